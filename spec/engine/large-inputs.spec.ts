import { Expose, Transform } from 'class-transformer';
import { Attribute, decorate, Each, Inclusion, Nested, parse, Presence, recordOf, ref, validate } from 'proviso';
import { build, found, holderOf, PATHS } from '../helpers';

const keys = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`key${index}`, index]));

describe('an object with very many keys, under classTransformer', () => {
  class Wide {
    @Expose({ name: 'the_title' }) @Attribute('string') title;
    @Transform(({ value, obj }) => `${value} ${obj.key999}`) @Attribute('string') note;
    @Transform(({ value }) => ({ ...value, count: Object.keys(value).length })) @Attribute('json') data;
    @Attribute(recordOf('integer')) counts;
  }
  const transformed = (input, options?) => parse(Wide, input, { classTransformer: true, ...options });

  it('still has its exposed keys, and shows the others to a transform', () => {
    expect(transformed({ ...keys(1000), the_title: 'a', note: 'b' }).orThrow()).toMatchObject({
      title: 'a',
      note: 'b 999',
    });
  });

  it('loses no key of free-form data', () => {
    const { data, counts } = transformed({ data: { ...keys(1000), inner: keys(1000) }, counts: keys(1000) }).orThrow();
    expect(data).toStrictEqual({ ...keys(1000), inner: keys(1000), count: 1001 });
    expect(counts).toStrictEqual(keys(1000));
  });

  it('has each unknown key reported', () => {
    expect(transformed({ ...keys(500), note: 'b' }, { unknown: 'reject' }).errors.size).toBe(500);
  });
});

describe.each(PATHS)('with %o', (options) => {
  it('reads a list from the record once for all elements', () => {
    const list = jest.fn(() => ['a']);
    const record = build(holderOf(Each(Inclusion({ in: list }))), { value: ['a', 'b', 'a'] });
    expect(found(validate(record, options))).toEqual(['value[1]:inclusion']);
    expect(list).toHaveBeenCalledTimes(1);
  });

  it.each([
    ['text', (index) => `word${index}`],
    ['dates', (index) => new Date(index)],
    ['objects', (index) => ({ id: index, tags: [index] })],
  ])('finds %s in a long list from the record as in a short one', (_, make) => {
    const Choice = decorate(class {}, { chosen: [Each(Inclusion({ in: ref('offered') }))] });
    const offered = Array.from({ length: 40 }, (_, index) => make(index));
    const chosen = Array.from({ length: 41 }, (_, index) => make(index));
    expect(found(validate(build(Choice, { offered, chosen }), options))).toEqual(['chosen[40]:inclusion']);
  });

  it('gives a strict failure in a nested record its full path', () => {
    const Line = decorate(class Line {}, { sku: [Attribute('string'), Presence({ strict: true })] });
    const Order = decorate(class Order {}, { lines: [Nested(() => [Line])] });
    const error = expect.objectContaining({ attribute: 'lines[1].sku', path: ['lines', 1, 'sku'] });
    expect(() => parse(Order, { lines: [{ sku: 'a' }, {}] }, options)).toThrow(
      expect.objectContaining({ message: "Lines #2 sku can't be blank", error }),
    );
  });
});
