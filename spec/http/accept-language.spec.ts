import { Hono } from 'hono';
import { validator } from 'hono/validator';
import { honoParser, negotiateLocale } from 'proviso/http';
import { Address, i18n } from './fixtures';

describe('negotiateLocale', () => {
  it.each([
    ['de', 'de'],
    ['DE-at', 'de-AT'],
    ['de-CH', 'de'],
    ['fr, de;q=0.5, en;q=0.8', 'en'],
    ['en;q=0.5, de;q=0.5', 'en'],
    ['de ; Q=0.9,en;q=0.1', 'de'],
    ['pt', 'pt-BR'],
    ['pt-PT, en;q=0.9', 'pt-BR'],
    ['zh-Hans', 'zh-CN'],
    ['zh-TW, en;q=0.1', 'en'],
    ['de-CH, de;q=0, en;q=0.1', 'en'],
    ['de;q=0, de-AT', 'de-AT'],
    ['de;q=2, ../x, __proto__, en;q=0.1', 'en'],
    ['de;q=0', undefined],
    ['fr', undefined],
    ['*', 'en'],
    ['fr, *;q=0.1', 'en'],
    ['*, pt', 'pt-BR'],
    ['*, en;q=0', 'de'],
    ['en;q=0.5, de;q=0, *', 'pt-BR'],
    ['de-CH, *;q=0', 'de'],
    ['fr, *;q=0', undefined],
    ['', undefined],
    [null, undefined],
    [undefined, undefined],
  ])('takes %j for %j', (header, locale) => {
    expect(negotiateLocale(header, ['en', 'de', 'de-AT', 'pt-BR', 'zh-CN'])).toBe(locale);
  });

  it.each([
    ['zh-TW', ['zh', 'zh-Hant'], 'zh-Hant'],
    ['zh-HK', ['zh', 'zh-TW'], 'zh-TW'],
    ['zh-HK', ['zh-TW', 'zh-Hant'], 'zh-Hant'],
    ['zh-Hant-HK', ['zh-Hant', 'zh-TW', 'zh-HK'], 'zh-HK'],
    ['zh-HK', ['zh-Hant', 'zh-Hant-HK'], 'zh-Hant-HK'],
    ['zh-Hans-HK', ['zh-HK', 'zh'], 'zh'],
    ['zh-CN', ['zh-Hant', 'zh'], 'zh'],
    ['zh', ['zh-Hant', 'zh-Hans'], 'zh-Hans'],
    ['zh-TW', ['en', 'zh'], 'zh'],
    ['sr-ME', ['sr', 'sr_Latn'], 'sr_Latn'],
    ['zh-Hant;q=0, *', ['zh-TW', 'zh-CN'], 'zh-CN'],
  ])('minds the script of %j among %j', (header, offered, locale) => {
    expect(negotiateLocale(header, offered)).toBe(locale);
  });

  it('reads only the start of an endless header', () => {
    expect(negotiateLocale(`en;q=0.1,${'fr,'.repeat(10_000)}de`, ['en', 'de'])).toBe('en');
  });

  it('needs the locales', () => {
    expect(() => negotiateLocale('de', undefined)).toThrow(/array of locales/);
  });
});

describe('an integration', () => {
  it.each([
    ['*', { locale: 'de' }, 'fehlt'],
    ['*', { locales: ['de', 'en'] }, "can't be blank"],
    ['de;q=0, *', { locale: 'de' }, "can't be blank"],
    ['en;q=0.5, *', {}, 'fehlt'],
  ])('answers %j under %j with %j', async (language, options, message) => {
    const app = new Hono().get('/', validator(...honoParser('query', Address, { i18n, ...options })));
    const response = await app.request('/', { headers: { 'accept-language': language } });
    expect(await response.json()).toMatchObject({ errors: [{ message }] });
  });
});
