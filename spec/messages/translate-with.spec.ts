import { createInstance } from 'i18next';
import { Attribute, I18n, Length, Nested, parse, Presence } from 'proviso';
import { check } from '../helpers';
import { i18nOf, tree } from './helpers';

class Pet {
  @Attribute('string') @Presence() name;
}
class User {
  @Attribute('string') @Length({ minimum: 2, maximum: 5 }) nickName = 'Ada';
  @Attribute('integer') age;
  @Nested(() => Pet) pet;
}

const said = (i18n, locale, input) => parse(User, input, { i18n, locale }).errors.fullMessages();

describe('translateWith', () => {
  it("asks with Rails' keys, the locale as given, and the values", () => {
    const translate = jest.fn();
    said(new I18n().translateWith(translate), 'de_AT', { nickName: 'a' });
    expect(translate).toHaveBeenCalledWith({
      keys: [
        'activemodel.errors.models.user.attributes.nick_name.too_short',
        'activemodel.errors.models.user.too_short',
        'activemodel.errors.messages.too_short',
        'errors.attributes.nick_name.too_short',
        'errors.messages.too_short',
      ],
      locale: 'de_AT',
      values: { attribute: 'Nick name', model: 'User', value: 'a', count: 2 },
    });
  });

  it('comes before the catalogues, which answer what it leaves', () => {
    const i18n = i18nOf({ 'de.errors.messages': { too_short: 'kurz', too_long: 'lang' } });
    expect(said(i18n, 'de', { nickName: 'a' })).toEqual(['Nick name kurz']);
    i18n.translateWith(({ keys }) => (keys.includes('errors.messages.too_short') ? 'hooked %{count}' : undefined));
    expect(said(i18n, 'de', { nickName: 'a' })).toEqual(['Nick name hooked %{count}']);
    expect(said(i18n, 'de', { nickName: 'abcdef' })).toEqual(['Nick name lang']);
  });

  it('refuses what is no function, and a function that answers later', () => {
    expect(() => new I18n().translateWith({} as never)).toThrow('I18n.translateWith: give a function');
    const i18n = new I18n().translateWith((async () => 'late') as never);
    expect(() => check(Presence(), '', {}, { i18n }).errors.fullMessages()).toThrow(
      'I18n.translateWith: it must answer at once',
    );
  });
});

describe('with i18next', () => {
  async function setUp() {
    const i18next = createInstance();
    const translation = tree({
      'activemodel.attributes.user.nick_name': 'Pseudonim',
      'errors.format': '{{attribute}}: {{message}}',
      'errors.messages': {
        too_short_one: 'co najmniej {{count}} znak',
        too_short_few: 'co najmniej {{count}} znaki',
        too_long_many: '„{{value}}” ma ponad {{count}} znaków',
        invalid_type_integer: 'podaj liczbę',
        invalid: 'błąd',
      },
    });
    await i18next.init({
      fallbackLng: false,
      interpolation: { escapeValue: false },
      resources: { pl: { translation } },
    });
    const i18n = new I18n().translateWith(({ keys, locale, values }) => {
      const options = {
        lng: locale,
        replace: values,
        count: values.count as number,
        context: `${values.expected ?? ''}`,
      };
      return i18next.exists([...keys], options) ? i18next.t([...keys], options) : undefined;
    });
    return { i18next, i18n };
  }

  it.each([
    ['pl', { nickName: 'a' }, 'Pseudonim: co najmniej 2 znaki'],
    ['pl-PL', { nickName: '<Ada & co>' }, 'Pseudonim: „<Ada & co>” ma ponad 5 znaków'],
    ['pl', { age: 'x' }, 'Age: podaj liczbę'],
    ['pl', { pet: {} }, 'Pet name: błąd'],
    ['en', { nickName: 'a' }, 'Nick name is too short (minimum is 2 characters)'],
  ])('translates in %s the errors of %j', async (locale, input, message) => {
    expect(said((await setUp()).i18n, locale, input)).toEqual([message]);
  });

  it("expands nothing in a user's text", async () => {
    const nickName = '{{count}} $t(errors.messages.invalid) $& %{count}';
    expect(said((await setUp()).i18n, 'pl', { nickName })).toEqual([`Pseudonim: „${nickName}” ma ponad 5 znaków`]);
  });

  it('uses names that are loaded after first use', async () => {
    const { i18next, i18n } = await setUp();
    const input = { age: 'x', pet: {} };
    expect(said(i18n, 'pl', input)).toEqual(['Age: podaj liczbę', 'Pet name: błąd']);
    i18next.addResourceBundle('pl', 'translation', { attributes: { age: 'Wiek', pet: 'Zwierzę', name: 'imię' } }, true);
    expect(said(i18n, 'pl', input)).toEqual(['Wiek: podaj liczbę', 'Zwierzę imię: błąd']);
  });
});
