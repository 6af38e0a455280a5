import {
  DefinitionError,
  Errors,
  ValidationError,
  I18n,
  Length,
  ModelName,
  Presence,
  validate,
  validateAsync,
  Validate,
  ValidatorEngine,
} from 'proviso';
import { check, tick } from '../helpers';
import { i18nOf, tree, wordingOf } from './helpers';

class User {
  @Presence() firstName;
}
class SiteAdmin extends User {}

const firstError = (record, i18n, locale?) => [...validate(record, { i18n, locale }).errors][0];

/** Gives each key its own name as text, and takes away the winner one after another. */
function winners(keys: string[], read: (i18n: I18n) => string) {
  return keys.map((_, from) =>
    read(
      i18nOf(
        Object.fromEntries(
          keys
            .slice(from)
            .reverse()
            .map((key) => [key, key]),
        ),
      ),
    ),
  );
}

describe.each(['activemodel', 'activerecord', 'activeModel', 'active_record'])('under %s', (scope) => {
  it("a message is looked up in Rails' order", () => {
    const keys = [
      `de.${scope}.errors.models.site_admin.attributes.first_name.blank`,
      `de.${scope}.errors.models.site_admin.blank`,
      `de.${scope}.errors.models.user.attributes.first_name.blank`,
      `de.${scope}.errors.models.user.blank`,
      `de.${scope}.errors.messages.blank`,
      'de.errors.attributes.first_name.blank',
      'de.errors.messages.blank',
    ];
    expect(winners(keys, (i18n) => firstError(new SiteAdmin(), i18n, 'de').message)).toEqual(keys);
  });

  it('so is the format of a full message', () => {
    const keys = [
      `de.${scope}.errors.models.site_admin.attributes.first_name.format`,
      `de.${scope}.errors.models.site_admin.format`,
      `de.${scope}.errors.models.user.attributes.first_name.format`,
      `de.${scope}.errors.models.user.format`,
      'de.errors.format',
      'en.errors.format',
    ];
    expect(winners(keys, (i18n) => firstError(new SiteAdmin(), i18n, 'de').fullMessage)).toEqual(keys);
  });
});

describe('keys', () => {
  it('may be in camelCase', () => {
    const i18n = i18nOf({
      'en.activemodel.errors.models.siteAdmin.attributes.firstName.blank': 'found',
      'en.errors.messages.tooShort': 'short',
    });
    expect(firstError(new SiteAdmin(), i18n).message).toBe('found');
    expect(wordingOf(i18n, 'en', 'too_short', { count: 1 })).toBe('short');
  });

  it("of a subclass leave its parent's messages alone", () => {
    const i18n = i18nOf({ 'en.activemodel.errors.models.site_admin.blank': 'found' });
    expect(firstError(new User(), i18n).message).toBe("can't be blank");
  });

  it('follow @ModelName', () => {
    @ModelName('Customer')
    class A extends User {}
    expect(firstError(new A(), i18nOf({ 'en.activemodel.errors.models.customer.blank': 'found' })).message).toBe(
      'found',
    );
  });

  it('find nothing on a prototype, and write nothing to one', () => {
    const i18n = new I18n(JSON.parse('{"en":{"__proto__":{"leak":"x"},"errors":{"__proto__":{"leak":"x"}}}}'));
    expect(wordingOf(i18n, 'constructor', 'constructor')).toBe('is invalid');
    expect({}).not.toHaveProperty('leak');
  });
});

describe('fallbacks', () => {
  it('go from the region to the language, to its "invalid", and only then to English', () => {
    const keys = [
      'de-AT.activemodel.errors.models.user.blank',
      // As in Rails, the model's keys are tried in every fallback before the general ones.
      'de.activemodel.errors.models.user.blank',
      'de-AT.errors.messages.blank',
      'de.errors.messages.blank',
      'de-AT.errors.messages.invalid',
      'de.errors.messages.invalid',
      'en.activemodel.errors.models.user.blank',
      'en.errors.messages.blank',
    ];
    expect(winners(keys, (i18n) => firstError(new User(), i18n, 'de-AT').message)).toEqual(keys);
  });

  it.each(['pt-BR', 'pt_BR', 'PT-br', 'pt-BR-u-nu-latn'])('read %s as pt-BR', (locale) => {
    expect(wordingOf(i18nOf({ 'pt_BR.errors.messages.blank': 'falta' }), locale, 'blank')).toBe('falta');
  });

  it.each(['sv', '', '*', '__proto__', 'x-'.repeat(1000)])('give English for an unknown locale %#', (locale) => {
    const i18n = i18nOf({ 'de.errors.messages.invalid': 'falsch' });
    expect(wordingOf(i18n, locale, 'too_short', { count: 1 })).toBe('is too short (minimum is 1 character)');
  });

  it('keep exact English for a regional English', () => {
    expect(wordingOf(i18nOf({ 'en-GB.errors.messages.invalid': 'is rubbish' }), 'en-GB', 'blank')).toBe(
      "can't be blank",
    );
  });

  it('give "invalid" for a code that nobody has, or a branch in place of text', () => {
    const i18n = i18nOf({ 'de.errors.messages.invalid': 'falsch', 'de.errors.messages.odd': { a: { b: 'c' } } });
    expect(wordingOf(i18n, 'en', 'sold_out')).toBe('is invalid');
    expect(wordingOf(i18n, 'de', 'sold_out')).toBe('falsch');
    expect(wordingOf(i18n, 'de', 'odd')).toBe('falsch');
  });

  it("give the rule's own wording for a `code` that has none", () => {
    const message = (i18n) => check(Presence({ code: 'name_missing' }), '', {}, { i18n }).errors.on('value');
    expect(message(new I18n())).toEqual(["can't be blank"]);
    expect(message(i18nOf({ 'en.errors.messages.name_missing': 'is missing' }))).toEqual(['is missing']);
  });
});

describe("a rule's message", () => {
  class Post {
    @Presence({ message: 'own' }) title;
  }

  it('yields only to a translation for that very model and attribute, as in Rails', () => {
    const under = (key) =>
      firstError(new Post(), i18nOf({ [`de.activemodel.errors.models.${key}`]: 'translated' }), 'de').message;
    expect([under('post.attributes.title.blank'), under('post.blank')]).toEqual(['translated', 'own']);
  });
});

describe('plurals', () => {
  const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other'];
  const formsIn = (locale, counts, categories = CATEGORIES.slice(1)) => {
    const i18n = i18nOf({
      [`${locale}.errors.messages.too_short`]: Object.fromEntries(categories.map((each) => [each, each])),
    });
    return counts.map((count) => wordingOf(i18n, locale, 'too_short', { count })).join(' ');
  };

  it.each([
    ['ru', [1, 2, 5, 11, 21, 22, 0, 1.5], 'one few many many one few many other'],
    ['pl', [1, 2, 5, 12, 21, 22], 'one few many many many few'],
    ['ar', [1, 2, 3, 11, 100], 'one two few many other'],
    ['fr', [0, 1, 2], 'one one other'],
    ['pt-BR', [0], 'one'],
    ['pt-PT', [0], 'other'],
    ['ja', [1, 2], 'other other'],
    ['pirate', [1, 2], 'one other'],
    ['en', [1n, 2n, '1', NaN, undefined], 'one other other other other'],
  ])('follow the rules of %s', (locale, counts, forms) => {
    expect(formsIn(locale, counts)).toBe(forms);
  });

  it('take `zero` in any language, and `other` for a missing form', () => {
    expect(formsIn('de', [0, 1], CATEGORIES)).toBe('zero one');
    expect(formsIn('ru', [2], ['one', 'other'])).toBe('other');
  });

  it('follow the language that the text is in, not the one that was asked for', () => {
    expect(wordingOf(i18nOf({ 'ru.errors.format': '%{message}' }), 'ru', 'too_long', { count: 21 })).toBe(
      'is too long (maximum is 21 characters)',
    );
  });

  it('stay right past what is remembered', () => {
    const counts = Array.from({ length: 600 }, (_, count) => count);
    const rules = new Intl.PluralRules('ru');
    expect(formsIn('ru', counts)).toBe(counts.map((count) => rules.select(count)).join(' '));
  });
});

describe('variants', () => {
  const i18n = i18nOf({
    'de.errors.messages.invalid_type': {
      missingOffset: 'reason',
      datetime: 'expected',
      MoneyAmount: 'money',
      other: 'other',
    },
  });

  it.each([
    [{ expected: 'datetime', reason: 'missing_offset' }, 'reason'],
    [{ expected: 'datetime', reason: 'skipped_time' }, 'expected'],
    [{ expected: 'MoneyAmount' }, 'money'],
    [{ expected: 'list' }, 'other'],
    [{ expected: Symbol() }, 'other'],
  ])('are picked by %j', (details, message) => {
    expect(wordingOf(i18n, 'de', 'invalid_type', details)).toBe(message);
  });
});

describe('merging', () => {
  const de = (messages) => ({ de: { errors: { messages } } });

  it('overrides key by key, and changes no other I18n', () => {
    const i18n = new I18n(
      de({ blank: 'a', taken: 'b' }),
      de({ blank: 'c' }),
      tree({ 'en.errors.messages.blank': 'd' }),
    );
    expect(['blank', 'taken'].map((code) => wordingOf(i18n, 'de', code))).toEqual(['c', 'b']);
    expect(['blank', 'taken'].map((code) => wordingOf(i18n, 'en', code))).toEqual(['d', 'has already been taken']);
    expect(wordingOf(new I18n(), 'en', 'blank')).toBe("can't be blank");
    expect(i18n.locales).toEqual(['en', 'de']);
  });

  it('takes effect after first use, also on errors found before', () => {
    const i18n = new I18n();
    const error = firstError(new User(), i18n, 'de');
    expect(error.fullMessage).toBe("First name can't be blank");
    i18n.merge(de({ blank: 'fehlt' }), tree({ 'de.attributes.first_name': 'Vorname' }));
    expect(error.fullMessage).toBe('Vorname fehlt');
  });

  it('keeps plain text as `other` when forms are added to it', () => {
    const i18n = new I18n(tree({ 'en.errors.messages.greater_than': { zero: 'must be positive' } }));
    expect([0, 5].map((count) => wordingOf(i18n, 'en', 'greater_than', { count }))).toEqual([
      'must be positive',
      'must be greater than 5',
    ]);
  });

  it('passes over the lists, numbers and nulls of a Rails file', () => {
    const i18n = new I18n({
      de: { date: { day_names: [null, 'Mo'] }, precision: 2, ...de({ blank: 'a', taken: null }).de },
    });
    expect(['blank', 'taken'].map((code) => wordingOf(i18n, 'de', code))).toEqual(['a', 'has already been taken']);
  });

  it.each([
    [undefined],
    ['de: {}'],
    [[de({})]],
    [{ de: 'text' }],
    [{ errors: { messages: {} } }],
    [{ activerecord: { attributes: {} } }],
    [{ attributes: { name: 'Name' } }],
    [{ de: de({ blank: 'a' }) }],
    [{ ptBR: { 'pt-BR': { errors: {} } } }],
  ])('refuses %j, which would translate nothing', (catalogue) => {
    expect(() => new I18n(catalogue as never)).toThrow(DefinitionError);
  });
});

describe('the locale of a run', () => {
  const i18n = i18nOf({ 'de.errors.messages.too_short': 'kurz', 'fr.errors.messages.too_short': 'court' });

  it("is the engine's unless the run has its own", () => {
    const engine = new ValidatorEngine({ i18n, locale: 'de' });
    class Post {
      @Length({ minimum: 1 }) title = '';
    }
    expect(engine.validate(new Post(), { locale: 'fr' }).errors.on('title')).toEqual(['court']);
    expect(engine.validate(new Post()).errors.on('title')).toEqual(['kurz']);
  });

  it('never mixes with that of a concurrent run on the same record', async () => {
    class Post {
      @Validate()
      async slowly({ errors, state }) {
        await tick(state);
        errors.add('title', 'too_short', { count: 2 });
      }
    }
    const post = new Post();
    const expected = { de: 'kurz', fr: 'court', en: 'is too short (minimum is 2 characters)' };
    // More locales than are remembered.
    const locales = Array.from({ length: 450 }, (_, index) => `${['de', 'fr', 'en'][index % 3]}-x-${index}`);
    const results = await Promise.all(
      locales.map((locale, index) => validateAsync(post, { i18n, locale, state: (index * 7) % 5 })),
    );
    expect(results.map(({ errors }) => errors.on('title')[0])).toEqual(
      locales.map((locale) => expected[locale.slice(0, 2)]),
    );
  });
});

describe('the message of a ValidationError', () => {
  const thrownIn = (entries, locale?) => {
    try {
      validate(new User(), { i18n: i18nOf(entries), locale }).orThrow();
    } catch (error) {
      return error.message;
    }
  };

  it("comes from either of Rails' keys", () => {
    expect(thrownIn({})).toBe("Validation failed: First name can't be blank");
    expect(thrownIn({ 'de.errors.messages.model_invalid': 'Nein: %{errors}' }, 'de')).toBe(
      "Nein: First name can't be blank",
    );
    expect(thrownIn({ 'en.activerecord.errors.messages.record_invalid': 'No: %{errors}' })).toBe(
      "No: First name can't be blank",
    );
  });

  it('keeps a colon that ends a message', () => {
    expect(thrownIn({ 'en.errors.messages.blank': 'must end in :' })).toBe(
      'Validation failed: First name must end in :',
    );
  });

  it('has no dangling colon where there are no errors', () => {
    const i18n = i18nOf({ 'fr.errors.messages.model_invalid': 'Échec\u00a0: %{errors}' });
    expect(new ValidationError(new Errors()).message).toBe('Validation failed');
    expect(new ValidationError(new Errors(undefined, { i18n, locale: 'fr' })).message).toBe('Échec');
  });
});
