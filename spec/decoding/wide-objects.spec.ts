import { Transform } from 'class-transformer';
import { Attribute, decorate, Nested, parse } from 'proviso';

const padded = (record) => ({
  ...Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`key${at}`, at])),
  ...record,
});
const transformed = (spec, input) => parse(spec, input, { classTransformer: true }).orThrow();

class Line {
  @Transform(({ value }) => value.toUpperCase()) @Attribute('string') sku;
  @Transform(({ obj }) => Object.keys(obj).length) @Attribute('integer') shown;
}

const Order = decorate(class {}, { lines: [Nested(() => [Line])], tags: [Attribute(['string'])] });

it("shows class-transformer only a wide record's declared keys", () => {
  expect(transformed(Line, padded({ sku: 'a', shown: 0 }))).toEqual({ sku: 'A', shown: 2 });
});

it('shows it all the keys of an ordinary record', () => {
  expect(transformed(Line, { sku: 'a', shown: 0, stray: 1 })).toEqual({ sku: 'A', shown: 3 });
});

it('narrows a wide record in a list, and leaves the rest as it was', () => {
  const input = { lines: [{ sku: 'a' }, padded({ sku: 'b', shown: 0 })], tags: ['x'] };
  expect(transformed(Order, input)).toEqual({ lines: [{ sku: 'A' }, { sku: 'B', shown: 2 }], tags: ['x'] });
});

it("shows it a wide record's tag", () => {
  const union = { discriminator: 'kind', types: () => ({ line: Line }) };
  expect(transformed(union, padded({ kind: 'line', shown: 0 }))).toEqual({ kind: 'line', shown: 2 });
});
