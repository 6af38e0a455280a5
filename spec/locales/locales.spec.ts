import { Attribute, I18n, Length, Nested, parse } from 'proviso';
import { Email } from 'proviso/formats';
import { errorSummary } from 'proviso/html';
import * as shipped from 'proviso/locales';

class Line {
  @Attribute('string') @Length({ minimum: 1 }) sku;
}
class Order {
  @Attribute('string') @Email() email;
  @Nested(() => [Line]) lines;
}

const errorsIn = (i18n, locale) => parse(Order, { email: 'x', lines: [{ sku: '' }] }, { i18n, locale }).errors;

describe.each([
  [
    'de',
    'de',
    'Email ist keine gültige E-Mail-Adresse',
    'Lines Nr. 1 – sku muss mindestens 1 Zeichen lang sein',
    '2 Fehler haben',
  ],
  [
    'es',
    'es',
    'Email no es una dirección de correo electrónico válida',
    'Lines n.º 1 – sku necesita al menos 1 carácter',
    '2 errores',
  ],
  [
    'fr',
    'fr',
    'Email n’est pas une adresse e-mail valide',
    'Lines n°\u00a01 – sku doit compter au moins 1 caractère',
    '2 erreurs ont',
  ],
  [
    'pt-BR',
    'ptBR',
    'Email não é um endereço de e-mail válido',
    'Lines nº 1 – sku precisa ter pelo menos 1 caractere',
    '2 erros',
  ],
  [
    'ja',
    'ja',
    'Emailは有効なメールアドレスではありません',
    'Linesの1番目のskuが短すぎます（最小1文字）',
    '2件のエラー',
  ],
  ['zh-CN', 'zhCN', 'Email不是有效的电子邮件地址', 'Lines第1项的sku不能少于1个字符', '存在2处错误'],
])('%s', (locale, name, email, nested, header) => {
  it('can be imported alone', () => {
    expect({ ...jest.requireActual<object>(`proviso/locales/${locale}`) }).toEqual({ [name]: shipped[name] });
  });

  it('words errors and their summary', () => {
    const errors = errorsIn(new I18n(...Object.values(shipped)), locale);
    expect(errors.fullMessages()).toEqual([email, nested]);
    expect(errorSummary(errors)).toContain(`<h2>${header}`);
  });
});

it("yields to the application's own catalogue", () => {
  const own = { de: { attributes: { email: 'Absender' }, errors: { messages: { invalid_email: 'stimmt nicht' } } } };
  expect(errorsIn(new I18n(shipped.de, own), 'de-CH').fullMessagesFor('email')).toEqual(['Absender stimmt nicht']);
});

it('refuses the whole module in place of its catalogues', () => {
  expect(() => new I18n({ ...shipped })).toThrow('each locale once');
});
