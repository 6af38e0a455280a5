import * as theirs from 'class-validator';
import { IsInt, IsOptional, ValidateNested, ValidatePromise } from 'class-validator';
import { BeforeValidation, DefinitionError, Presence } from 'proviso';
import { createValidatorPackage, validate, validateSync } from 'proviso/class-validator';
import { build } from '../helpers/index.js';
import { keysOf } from './helpers.js';

class Link {
  @IsOptional() @IsInt() count;
  @ValidatePromise() @ValidateNested() next;
}

const chainOf = (length, Class = Link) => Array.from({ length }).reduce((next) => build(Class, { next }), undefined);
const withWrong = (length) => build(Link, { next: Array.from({ length }, () => build(Link, { count: 'x' })) });

describe("what class-validator can hold gets class-validator's answer", () => {
  test('300 levels', () => {
    expect(validateSync(chainOf(300))).toEqual(theirs.validateSync(chainOf(300)));
  });

  test('5,000 errors', () => {
    expect(keysOf(validateSync(withWrong(5000)))).toEqual(keysOf(theirs.validateSync(withWrong(5000))));
  });
});

describe('one error on base ends a run that', () => {
  test('goes past 1,000 levels', () => {
    expect(validateSync(chainOf(1000))).toEqual([]);
    expect(validateSync(chainOf(20_000))).toMatchObject([
      { property: 'base', constraints: { too_deep: 'the input is nested too deeply (maximum is 1000 levels)' } },
    ]);
  });

  test('goes through 20,000 arrays', () => {
    const next = Array.from({ length: 20_000 }).reduce((inner) => [inner], []);
    expect(keysOf(validateSync(build(Link, { next })))).toEqual(['base:too_deep']);
  });

  test('goes round a circle', async () => {
    const link = new Link();
    link.next = [link, link];
    expect(keysOf(await validate(link))).toEqual(['base:too_deep']);
  });

  test("goes past 100 levels of records with proviso's rules", async () => {
    class Mixed extends Link {
      @Presence() name;
      @BeforeValidation() setName() {
        this.name = 'a';
      }
    }
    expect(await validate(chainOf(100, Mixed))).toEqual([]);
    expect(keysOf(await validate(chainOf(5000, Mixed)))).toEqual(['base:too_deep']);
  });

  test('would read more than a million values', () => {
    const shared = Array.from({ length: 40 }).reduce((inner) => build(Link, { next: [inner, inner] }), new Link());
    expect(keysOf(validateSync(shared))).toEqual(['base:too_large']);
  });

  test('finds more than 100,000 errors, of which it keeps the first 1,000', () => {
    const keys = keysOf(validateSync(withWrong(150_000)));
    expect(keys).toHaveLength(1001);
    expect(keys.slice(-2)).toEqual(['next.999.count:isInt', 'base:too_many_errors']);
  });
});

describe('limits', () => {
  test.each([
    [{ maxDepth: 2 }, ['base:too_deep']],
    [{ maxValues: 7 }, ['next.0.count:isInt', 'base:too_large']],
    [{ maxErrors: 2 }, ['next.0.count:isInt', 'next.1.count:isInt', 'base:too_many_errors']],
    [{ maxErrors: 3 }, ['next.0.count:isInt', 'next.1.count:isInt', 'next.2.count:isInt']],
  ])('%j gives %j', (limits, keys) => {
    expect(keysOf(createValidatorPackage({ limits }).validateSync(withWrong(3)))).toEqual(keys);
  });

  test('maxValues counts a promise as five more', async () => {
    const keysWithin = async (maxValues) =>
      keysOf(await validate(build(Link, { next: Promise.resolve(undefined) }), { limits: { maxValues } }));
    expect([await keysWithin(7), await keysWithin(6)]).toEqual([[], ['base:too_large']]);
  });

  test('maxErrors counts forbidden keys', () => {
    const options = { whitelist: true, forbidNonWhitelisted: true, limits: { maxErrors: 1 } };
    expect(keysOf(validateSync(build(Link, { a: 1, b: 1, c: 1 }), options))).toEqual([
      'a:whitelistValidation',
      'base:too_many_errors',
    ]);
  });

  test('a misspelt one is refused', () => {
    expect(() => validateSync(new Link(), { limits: { depth: 3 } as never })).toThrow(DefinitionError);
  });
});
