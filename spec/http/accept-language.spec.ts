import { negotiateLocale } from 'proviso/http';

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
    ['*', undefined],
    ['', undefined],
    [null, undefined],
    [undefined, undefined],
  ])('takes %j for %j', (header, locale) => {
    expect(negotiateLocale(header, ['en', 'de', 'de-AT', 'pt-BR', 'zh-CN'])).toBe(locale);
  });

  it('reads only the start of an endless header', () => {
    expect(negotiateLocale(`en;q=0.1,${'fr,'.repeat(10_000)}de`, ['en', 'de'])).toBe('en');
  });

  it('needs the locales', () => {
    expect(() => negotiateLocale('de', undefined)).toThrow(/array of locales/);
  });
});
