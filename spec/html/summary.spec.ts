import { DefinitionError, Errors, I18n, Length, ModelName, parse, Presence, validate } from 'proviso';
import { errorSummary } from 'proviso/html';
import { build } from '../helpers';

class Account {
  @Presence() name: string;
  @Length({ minimum: 3 }) login: string;
}

const errorsOf = (attributes = {}, options?) => validate(build(Account, attributes), options).errors;
const headerOf = (errors, options?) => errorSummary(errors, options).match(/<h2>(.*)<\/h2>/)[1];

describe('errorSummary', () => {
  it('has a header, a line and the full messages', () => {
    expect(errorSummary(errorsOf())).toBe(
      '<div id="error_explanation" class="error_explanation" role="alert">' +
        '<h2>2 errors prohibited this account from being saved</h2>' +
        '<p>There were problems with the following fields:</p>' +
        '<ul><li>Name can&#39;t be blank</li><li>Login is too short (minimum is 3 characters)</li></ul></div>',
    );
  });

  it('speaks of one error in the singular', () => {
    expect(headerOf(errorsOf({ name: 'Ada' }))).toBe('1 error prohibited this account from being saved');
  });

  it('is empty without errors', () => {
    expect(errorSummary(errorsOf({ name: 'Ada', login: 'ada' }))).toBe('');
    expect(errorSummary(new Errors())).toBe('');
  });

  it('names the model in words, or calls it a record', () => {
    @ModelName('BankAccount')
    class Minified extends Account {}
    const loose = new Errors();
    loose.addToBase('Try again');
    expect(headerOf(validate(new Minified()).errors)).toContain('this bank account from');
    expect(headerOf(parse(Account, null).errors)).toContain('this account from');
    expect(headerOf(loose)).toContain('this record from');
    expect(headerOf(loose, { model: 'order' })).toContain('this order from');
  });

  it('takes a header, a header tag, a message, an id and a class', () => {
    const options = {
      header: 'Mend %{count} in the %{model}',
      headerTag: 'h3',
      message: 'See:',
      id: 'a',
      class: 'b c',
    };
    expect(errorSummary(errorsOf({ login: 'ada' }), options as never)).toBe(
      '<div id="a" class="b c" role="alert"><h3>Mend 1 in the account</h3><p>See:</p>' +
        '<ul><li>Name can&#39;t be blank</li></ul></div>',
    );
  });

  it('leaves out what is false', () => {
    expect(errorSummary(errorsOf({ login: 'ada' }), { header: false, message: false, id: false, class: false })).toBe(
      '<div role="alert"><ul><li>Name can&#39;t be blank</li></ul></div>',
    );
  });

  it('links a message to its control', () => {
    const html = errorSummary(errorsOf(), { linkTo: ({ attribute }) => (attribute === 'name' ? 'a"b' : undefined) });
    expect(html).toContain('<li><a href="#a&quot;b">Name can&#39;t be blank</a></li><li>Login is');
  });

  it("takes its wording from Rails' keys, in the locale of the run", () => {
    const header = { one: '%{model}: %{count} błąd', few: '%{model}: %{count} błędy', many: '%{count} błędów' };
    const i18n = new I18n({
      pl: { errors: { template: { header, body: 'Popraw:' } }, activerecord: { models: { account: 'Konto' } } },
    });
    expect(errorSummary(errorsOf({}, { i18n, locale: 'pl' }))).toContain('<h2>Konto: 2 błędy</h2><p>Popraw:</p>');
    expect(headerOf(errorsOf({}, { i18n, locale: 'sv' }))).toBe('2 errors prohibited this account from being saved');
  });

  it("prefers the application's English, a model scope and the hook", () => {
    const i18n = new I18n({
      en: { errors: { template: { header: 'General', body: 'Body' } } },
      de: { errors: { template: { header: 'Allgemein' } }, activerecord: { errors: { template: { header: 'Eng' } } } },
    });
    expect(headerOf(errorsOf({}, { i18n }))).toBe('General');
    expect(errorSummary(errorsOf({}, { i18n, locale: 'de' }))).toContain('<h2>Eng</h2><p>Body</p>');
    i18n.translateWith(({ keys, values }) =>
      keys.includes('errors.template.header') ? `${values.count}!` : undefined,
    );
    expect(headerOf(errorsOf({}, { i18n }))).toBe('2!');
  });

  it('escapes every piece of text, and expands none twice', () => {
    const errors = new Errors();
    errors.addToBase('<b>$& %{count}</b>');
    expect(
      errorSummary(errors, { header: '<i>%{model}', model: '%{count}&', message: '<p>', id: '">', class: "'" }),
    ).toBe(
      '<div id="&quot;&gt;" class="&#39;" role="alert"><h2>&lt;i&gt;%{count}&amp;</h2><p>&lt;p&gt;</p>' +
        '<ul><li>&lt;b&gt;$&amp; %{count}&lt;/b&gt;</li></ul></div>',
    );
  });

  it.each([
    [{ heading: 'x' }, 'errorSummary: unknown option "heading"'],
    [{ headerTag: 'script' }, 'option "headerTag" must be "h1" or'],
    [{ id: 1 }, 'option "id" must be a string or false'],
  ])('refuses %j, with or without errors', (options, message) => {
    expect(() => errorSummary(new Errors(), options as never)).toThrow(message);
  });

  it('refuses a result in place of its errors', () => {
    expect(() => errorSummary(validate(new Account()) as never)).toThrow(DefinitionError);
  });
});
