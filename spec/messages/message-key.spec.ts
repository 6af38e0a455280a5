import { Errors, I18n, Length, messageKey, Presence } from 'proviso';
import { de } from 'proviso/locales/de';
import { check } from '../helpers';

const i18n = new I18n(de, {
  en: {
    errors: { messages: { needed: 'is needed', brief: { one: 'needs a letter', other: 'needs %{count} letters' } } },
  },
  de: { activemodel: { errors: { models: { holder: { attributes: { value: { needed: 'fehlt' } } } } } } },
});

const first = (rule, options = {}) => [...check(rule, '', {}, { i18n, ...options }).errors][0];

it('words an error by the key, and leaves its code', () => {
  const { code, fullMessage } = first(Presence({ message: messageKey('needed') }));
  expect([code, fullMessage]).toEqual(['blank', 'Value is needed']);
});

it("looks the key up in the locale, under the model's scopes too", () => {
  expect(first(Presence({ message: messageKey('needed') }), { locale: 'de' }).message).toBe('fehlt');
});

it('has the details and plural forms', () => {
  expect(first(Length({ minimum: 3, tooShort: messageKey('brief') })).message).toBe('needs 3 letters');
});

it('finds a built-in key without an I18n', () => {
  expect(new Errors().add('name', 'blank', { message: messageKey('empty') }).message).toBe("can't be empty");
});

it.each([undefined, 'mine'])("falls back on the rule's wording, with the code %s", (code) => {
  expect(first(Presence({ message: messageKey('nowhere'), code })).message).toBe("can't be blank");
});

it('takes text that looks like a key for text', () => {
  expect(first(Presence({ message: 'needed' })).message).toBe('needed');
});

it('refuses what is no key', () => {
  expect(() => messageKey('')).toThrow('messageKey: give the name of a key');
});
