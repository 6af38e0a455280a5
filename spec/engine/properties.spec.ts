import fc from 'fast-check';
import {
  AtLeastOneOf,
  Attribute,
  BeforeValidation,
  Confirmation,
  decorate,
  Each,
  Format,
  Inclusion,
  Length,
  mapOf,
  Nested,
  Normalizes,
  Numericality,
  parse,
  parseAsync,
  Presence,
  recordOf,
  Satisfies,
  Validate,
  validate,
} from 'proviso';
import { build, found } from '../helpers';

let calls = [];

class Line {
  @Format({ with: /^\w*$/ }) sku: string;
  @Attribute('integer') @Numericality({ greaterThan: 0, allowNil: true }) quantity;
}

class Gift {
  @Length({ maximum: 3, warning: true }) note: string;
}

@AtLeastOneOf(['name', 'tags', 'lines'], { on: 'create' })
class Order {
  @Normalizes((name) => name.trim()) @Confirmation() @Length({ maximum: 8 }) @Attribute('string') name;
  @Attribute('number') @Presence({ if: 'rush' }) total;
  @Attribute('boolean', { nullable: false }) rush;
  @Attribute('bigint') big;
  @Attribute('decimal') price;
  @Attribute('date') day;
  @Attribute('datetime') at;
  @Attribute('json') extra;
  @Attribute(['string']) @Each(Inclusion({ in: ['a', 'b'] })) tags;
  @Attribute(recordOf('integer')) counts;
  @Nested(() => [Line]) @Satisfies((lines) => calls.push('satisfies') && (lines?.length ?? 0) < 4) lines;
  @Nested(() => mapOf(Line)) byName;
  @Nested({ discriminator: 'kind', types: () => ({ line: Line, gift: Gift }) }) first;
  @Nested(() => Order) parent;
  @BeforeValidation() before() {
    calls.push('before');
  }
  @Validate() check({ errors }) {
    if (calls.push('check') && this.name === 'no') errors.addToBase('No');
  }
}

const KEYS = [
  'name',
  'nameConfirmation',
  'total',
  'rush',
  'big',
  'price',
  'day',
  'at',
  'extra',
  'tags',
  'counts',
  'lines',
  'byName',
  'first',
  'parent',
  'sku',
  'kind',
  '__proto__',
  'constructor',
  'toString',
  'lines[0].sku',
  '0',
];
const scalar = fc.oneof(
  fc.constantFrom(null, true, '', 'a', ' b ', 'no', 'line', '1.5', '7', '2024-02-29', '2024-02-29T10:00:00Z'),
  fc.integer({ min: -1, max: 3 }),
);
const { junk } = fc.letrec((tie) => ({
  junk: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.jsonValue({ maxDepth: 1 }),
    fc.array(tie('junk'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom(...KEYS), tie('junk'), { maxKeys: 4 }),
  ),
}));
const mostly = (good) => fc.oneof({ arbitrary: good, weight: 15 }, { arbitrary: junk, weight: 1 });
const some = (model) => fc.record(model, { requiredKeys: [] });
const line = mostly(some({ sku: mostly(fc.constantFrom('a', 'b', 'c', '!')), quantity: mostly(fc.nat(9)) }));
const { order } = fc.letrec((tie) => ({
  order: some({
    name: mostly(fc.string({ maxLength: 9 })),
    total: mostly(fc.nat()),
    rush: mostly(fc.boolean()),
    big: mostly(fc.constant('12')),
    price: mostly(fc.constantFrom('1.50', 2)),
    day: mostly(fc.constant('2024-02-29')),
    at: mostly(fc.constant('2024-02-29T10:00:00+01:00')),
    extra: junk,
    tags: mostly(fc.array(mostly(fc.constantFrom('a', 'b')), { maxLength: 2 })),
    counts: mostly(fc.dictionary(fc.constantFrom(...KEYS), mostly(fc.nat()), { maxKeys: 2 })),
    lines: mostly(fc.array(line, { maxLength: 4 })),
    byName: mostly(some({ x: line })),
    first: mostly(fc.constantFrom({ kind: 'line', sku: 'a' }, { kind: 'gift', note: 'long' })),
    parent: fc.option(tie('order'), { maxDepth: 2, freq: 2 }),
  }),
}));

const inputs = fc.oneof(order, order, junk, fc.jsonValue()).map((value) => JSON.stringify(value));
const options = some({
  context: fc.constant('create'),
  coerce: fc.boolean(),
  partial: fc.boolean(),
  classTransformer: fc.boolean(),
  unknown: fc.constantFrom('drop', 'reject'),
  stopAtFirstError: fc.constantFrom(false, true, 'attribute'),
  limits: fc.constantFrom({}, {}, { maxErrors: 2 }, { maxDepth: 2 }, { maxValues: 8 }),
});
const anyOptions = fc.oneof(fc.constant({}), options);
const deepFreeze = (value) =>
  typeof value === 'object' && value ? (Object.values(value).forEach(deepFreeze), Object.freeze(value)) : value;

async function observed(run) {
  calls = [];
  const result = await run();
  return {
    ...result.toJSON(),
    errors: result.errors.toJSON(),
    warnings: result.warnings.toJSON(),
    truncated: result.errors.truncated,
    calls,
  };
}

it('never throws, and never changes its input', () => {
  const property = fc.property(inputs, anyOptions, (json, given) => {
    const input = deepFreeze(JSON.parse(json));
    const result = parse(Order, input, given);
    expect(result.valid).toBe(result.errors.fullMessages().length === 0);
    expect(JSON.stringify(input)).toBe(json);
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});

it('gives valid results the declared types, and they pass validate', () => {
  let valid = 0;
  const isNilOr = (value, test) => value === undefined || value === null || test(value);
  const property = fc.property(inputs, anyOptions, (json, given) => {
    const result = parse(Order, JSON.parse(json), given);
    if (!result.valid) return;
    valid++;
    const { name, total, big, price, day, tags, lines, byName, parent } = result.value;
    expect([
      isNilOr(name, (text) => text === text.trim()),
      isNilOr(total, Number.isFinite),
      isNilOr(big, (value) => typeof value === 'bigint'),
      isNilOr(price, (text) => /^-?[\d.]+$/.test(text)),
      isNilOr(day, (date) => date.getUTCHours() === 0),
      isNilOr(tags, (list) => list.every((tag) => typeof tag === 'string')),
      isNilOr(lines, (list) => list.every((each) => each instanceof Line)),
      isNilOr(byName, (map) => map instanceof Map),
      isNilOr(parent, (each) => each instanceof Order),
    ]).not.toContain(false);
    expect(found(validate(result.value, { context: given.context, partial: given.partial }))).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 2000 });
  expect(valid).toBeGreaterThan(200);
});

it('gives one answer, and calls user code alike, whether generated, walked or async', async () => {
  const property = fc.asyncProperty(inputs, anyOptions, async (json, given) => {
    const generated = await observed(() => parse(Order, JSON.parse(json), given));
    expect(await observed(() => parse(Order, JSON.parse(json), { ...given, compile: false }))).toEqual(generated);
    expect(await observed(() => parseAsync(Order, JSON.parse(json), given))).toEqual(generated);
  });
  await fc.assert(property, { seed: 5, numRuns: 1000 });
});

it('validates alike on both paths', async () => {
  const property = fc.asyncProperty(order, async (attributes) => {
    const record = () => {
      const copy = JSON.parse(JSON.stringify(attributes));
      return build(Order, {
        ...copy,
        lines: copy.lines?.map?.((each) =>
          each?.sku ? build(Line, { sku: each.sku, quantity: each.quantity }) : each,
        ),
      });
    };
    expect(await observed(() => validate(record(), { compile: false }))).toEqual(
      await observed(() => validate(record())),
    );
  });
  await fc.assert(property, { seed: 6, numRuns: 500 });
});

it('takes any property name for text in generated code', () => {
  const hostile = fc.constantFrom(
    '"];throw 1;//',
    '${process.exit()}',
    '\\',
    '\u2028',
    '*/',
    "'",
    '`',
    'a.b',
    '0',
    'toString',
    'hasOwnProperty',
  );
  const property = fc.property(fc.oneof(hostile, fc.string({ minLength: 1, unit: 'binary' })), (name) => {
    fc.pre(!['__proto__', 'constructor', 'prototype'].includes(name));
    const Odd = decorate(class {}, {
      value: [Attribute('string', { from: name }), Inclusion({ in: [name], message: name })],
    });
    expect(parse(Odd, { [name]: name }).valid).toBe(true);
    expect(parse(Odd, {}).errors.toJSON()).toMatchObject([{ path: [name], code: 'inclusion' }]);
    if (name in {}) return;
    const Named = decorate(class {}, { [name]: [Attribute('string'), Presence()] });
    expect([parse(Named, { [name]: 'a' }).valid, found(validate(new Named()))]).toEqual([true, [`${name}:blank`]]);
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});
