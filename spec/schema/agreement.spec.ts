import fc from 'fast-check';
import * as proviso from 'proviso';
import { Attribute, BeforeValidation, decorate, Each, mapOf, Nested, Normalizes } from 'proviso';
import { DefinitionError, parse, range, recordOf, ref } from 'proviso';
import { Email, Uuid } from 'proviso/formats';
import { PartialOf, schemaOf } from 'proviso/schema';
import { acceptorOf, compile, TARGETS } from './ajv';

// Declarations are generated as data, so that a counterexample can be read.

const RUNS = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 250) };
const pick = (...values): fc.Arbitrary<any> => fc.constantFrom(...values); // eslint-disable-line @typescript-eslint/no-explicit-any
const rule = (name, ...options) => fc.tuple(fc.constant(name), pick(...(options.length > 0 ? options : [{}])));

const TEXTS = [
  '',
  ' ',
  '\u00a0\t',
  '\ufeff',
  'a',
  'ab',
  'abc',
  'a b',
  'ABCD',
  '😀',
  '😀😀',
  '1',
  '12',
  ' 1.5e3 ',
  '1.',
];
const NUMBERS = [-3, -1, 0, 0.5, 1, 2, 2.5, 3, 10, 2 ** 53];
const DATES = ['2024-02-29', '2023-02-29', '2024-02-29T00:00:00.000Z', '2024-02-29T10:30:00+01:00', '2024-02-29T10:30'];
const ODDITIES = [null, true, false, [], {}, [null], [[]], { a: null }, 'x', 1];

const ANY_VALUE = [rule('Presence'), rule('Absence')];
const SIZE = rule('Length', { minimum: 2 }, { maximum: 2 }, { is: 1 }, { in: range(1, 3, { exclusive: true }) });
const MEMBERS = [{ in: ['a', '', 1, 2n, true] }, { in: new Set(['ab', null, 0.5, false]) }, { in: range(1, 3) }];
const LISTS = [rule('Inclusion', ...MEMBERS), rule('Exclusion', ...MEMBERS)];
const BOUNDS = [{ greaterThan: 1 }, { lessThanOrEqualTo: 2.5, otherThan: 0 }, { equalTo: 2 }, { lessThan: 3n }];
const FORMAT = rule('Format', { with: /^[a-z]+$/ }, { without: /\d/g }, { with: /^.{2}$/u }, { with: /b?/y });
const NUMERICALITY = rule('Numericality', ...BOUNDS, { odd: true }, { even: true }, { in: range('0', '2.5') });
const NUMERIC_TEXT = rule('Numericality', {}, { onlyInteger: true }, { onlyNumeric: true });
const ACCEPTANCE = rule('Acceptance', {}, { accept: ['a', 1, false] });

/** For each type: values to send, and the rules that JSON Schema can say in full. */
const SCALARS = {
  string: [TEXTS, [SIZE, FORMAT, NUMERIC_TEXT, ACCEPTANCE, ...LISTS, rule('Comparison', { otherThan: 'a' })]],
  number: [NUMBERS, [NUMERICALITY, NUMERIC_TEXT, ACCEPTANCE, ...LISTS, rule('Comparison', ...BOUNDS)]],
  integer: [NUMBERS, [NUMERICALITY, ...LISTS]],
  boolean: [
    [true, false],
    [ACCEPTANCE, ...LISTS, rule('Comparison', { equalTo: true })],
  ],
  bigint: [[...NUMBERS, '12', '-0', '1.5', '9'.repeat(30)], []],
  decimal: [[...NUMBERS.slice(0, -1), '1.50', '-2', '.5', '1e3'], [NUMERIC_TEXT]],
  date: [DATES, []],
  datetime: [DATES, []],
  json: [
    [...TEXTS, ...NUMBERS, ['a'], { a: 1 }],
    [...LISTS, NUMERIC_TEXT],
  ],
} as const;

const EVERY_RULE = [
  ...Object.values(SCALARS).flatMap(([, rules]) => [...rules]),
  rule('Length', { minimum: ref('a'), maximum: 2 }, { maximum: 1, tokenizer: (text) => text.split(' ') }),
  rule('Length', { minimum: () => 0, allowBlank: false }, { in: () => range(0, 9) }),
  rule('Format', { with: /^abcd$/i }, { with: /^.{2}$/ }, { without: /^.$/ }, { with: () => /a/ }),
  rule('Inclusion', { in: () => ['a', 1, null] }, { in: range('a', 'c') }, { in: [['a'], { a: 1 }, new Date(0)] }),
  rule('Numericality', { greaterThan: '0.49999999999999999999' }, { lessThan: ref('b') }, { onlyInteger: () => false }),
  rule('Comparison', { equalTo: '1.5' }, { greaterThan: new Date(0) }, { otherThan: ref('a') }),
  rule('Confirmation', {}, { required: true }),
  rule('Email'),
  rule('Uuid'),
];

const COMMON = [{}, {}, {}, { allowNil: true }, { allowBlank: true }, { allowNil: false }, { allowBlank: false }];
const CONDITIONS = [{ on: 'create' }, { exceptOn: ['create'] }, { warning: true }];

function declarations(isExact) {
  const common = pick(...COMMON, ...CONDITIONS, ...(isExact ? [] : [{ if: () => false }, { unless: 'a' }]));
  const rulesFrom = (exact) =>
    fc.array(fc.tuple(fc.oneof(...ANY_VALUE, ...(isExact ? exact : EVERY_RULE)), common), { maxLength: 2 });
  const options = pick({}, {}, { required: true }, { nullable: false }, { required: true, nullable: true });
  const scalar = pick(...Object.keys(SCALARS)).chain((type) => {
    const rules = rulesFrom(SCALARS[type][1]);
    const fallback = pick(undefined, undefined, undefined, null, ...(type === 'string' ? ['', 'abc'] : []));
    return fc.oneof(
      { weight: 2, arbitrary: fc.record({ type: pick(type), rules, options, fallback }) },
      fc.record({
        type: pick(type),
        holder: pick('list', 'record', 'map'),
        rules: rulesFrom([SIZE]),
        each: rules,
        options,
      }),
      fc.record({
        type: pick(type),
        holder: pick('list'),
        rules: rulesFrom(/^(string|number|boolean)$/.test(type) ? LISTS : []),
        options,
        fallback: pick(undefined, []),
      }),
    );
  });
  const classOf = (field) =>
    fc.record({
      a: field,
      b: field,
      group: pick(undefined, undefined, undefined, ...(isExact ? [] : ['AtLeastOneOf', 'ExactlyOneOf', 'AllOrNoneOf'])),
      twist: pick(undefined, undefined, 'from', 'PartialOf', ...(isExact ? [] : ['normalize', 'callback'])),
    });
  const nested = fc.record({
    members: fc.array(classOf(scalar), { minLength: 1, maxLength: 2 }),
    holder: pick(undefined, 'list', 'record'),
    rules: rulesFrom([]),
    options,
  });
  return classOf(fc.oneof({ weight: 3, arbitrary: scalar }, nested));
}

const HOLDERS = { list: (type) => [type], record: recordOf, map: mapOf };
const decoratorOf = ([[name, options], common]) => ({ ...proviso, Email, Uuid })[name]({ ...common, ...options });

function classFrom({ a, b, group, twist }) {
  const decoratorsOf = ({ type, members, holder, rules, each = [], options }, more = {}) => {
    const hold = HOLDERS[holder] ?? ((spec) => spec);
    const [one, two] = members?.map(classFrom) ?? [];
    const nested = two ? { discriminator: 'kind', types: () => ({ one, 2: two }) } : one;
    return [
      type ? Attribute(hold(type), { ...options, ...more }) : Nested(() => hold(nested), { ...options, ...more }),
      ...rules.map(decoratorOf),
      ...(each.length > 0 ? [Each(...each.map(decoratorOf))] : []),
    ];
  };
  // Types are described even where a callback would throw the whole nested record away, so this one never does.
  const rewrite = (record) => void (record.a = a.members ? (record.a ?? record.b) : record.b);
  const Class = decorate(
    class Sample {
      a = a.fallback;
      b = b.fallback;
    },
    {
      a: [...decoratorsOf(a), ...(twist === 'normalize' ? [Normalizes((value) => (value === 'a' ? null : 'ab'))] : [])],
      b: decoratorsOf(b, twist === 'from' ? { from: 'c' } : {}),
    },
    [...(group ? [proviso[group]('a', 'b')] : []), ...(twist === 'callback' ? [BeforeValidation(rewrite)] : [])],
  );
  return twist === 'PartialOf' ? PartialOf(Class) : Class;
}

function inputsFor({ a, b, twist }) {
  const valuesFor = ({ type, members, holder }) => {
    const one = type
      ? pick(...SCALARS[type][0])
      : fc
          .tuple(
            fc.oneof(...members.map(inputsFor)),
            members.length > 1 ? pick('one', 2, '2', 'three') : pick(undefined),
          )
          .map(([input, kind]) => ({ ...(input as object), kind }));
    const several = fc.array(one, { maxLength: 3 });
    const fitting = !holder ? one : holder === 'list' ? several : several.map((values) => ({ ...values }));
    return fc.oneof({ weight: 5, arbitrary: fitting }, pick(undefined, null), pick(...ODDITIES));
  };
  const stray = pick(1, ...Array(9).fill(undefined));
  return fc.record({ a: valuesFor(a), [twist === 'from' ? 'c' : 'b']: valuesFor(b), stray });
}

const OPTIONS = fc.record(
  {
    context: pick('create', ['other']),
    partial: fc.boolean(),
    unknown: pick('reject', 'drop'),
    only: pick(undefined, undefined, 'a'),
  },
  { requiredKeys: [] },
);

/** Calls `judge` with both verdicts on many inputs of many classes, and counts those of `parse`. */
function compare(isExact, judge) {
  const counts = { valid: 0, invalid: 0 };
  const cases = declarations(isExact).chain((declaration) =>
    fc.tuple(fc.constant(declaration), fc.array(inputsFor(declaration), { minLength: 30, maxLength: 30 })),
  );
  const property = fc.property(cases, OPTIONS, pick(...TARGETS), ([declaration, inputs], options, target) => {
    let Class;
    try {
      parse((Class = classFrom(declaration)), {});
    } catch (error) {
      // Such as Presence on a boolean.
      fc.pre(!(error instanceof DefinitionError));
      throw error;
    }
    const accepts = acceptorOf(Class, { ...options, target });
    for (const input of JSON.parse(JSON.stringify(inputs))) {
      const result = parse(Class, input, options);
      counts[result.valid ? 'valid' : 'invalid']++;
      judge({ input, accepted: accepts(input), result, declaration, Class, options, target });
    }
  });
  fc.assert(property, { ...RUNS, endOnFailure: true });
  return counts;
}

describe('Ajv, given our JSON Schema', () => {
  it('agrees with parse on declarations that JSON Schema can express', () => {
    const counts = compare(true, ({ input, accepted, result }) =>
      expect({ input, valid: accepted }).toEqual({ input, valid: result.valid }),
    );
    expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(1000);
  });

  it('never refuses what parse accepts, whatever is declared', () => {
    const counts = compare(false, ({ input, accepted, result }) => {
      if (result.valid) expect({ input, accepted }).toEqual({ input, accepted: true });
    });
    expect(counts.valid).toBeGreaterThan(1000);
  });

  it('accepts the JSON of what parse gives, by the output schema', () => {
    const acceptors = new Map();
    compare(true, ({ result, declaration, Class, options, target }) => {
      if (!result.valid || /bigint|'map'|"map"/.test(fc.stringify(declaration))) return;
      if (!acceptors.has(Class))
        acceptors.set(Class, compile(schemaOf(Class, options)['~standard'].jsonSchema.output({ target })));
      const output = JSON.parse(JSON.stringify(result.value));
      expect({ output, accepted: acceptors.get(Class)(output) }).toEqual({ output, accepted: true });
    });
    expect(acceptors.size).toBeGreaterThan(50);
  });

  it('never refuses text that a RegExp without the u flag allows', () => {
    const atom = pick('a', '@', '.', '\\S', '\\W', '[^@]', '\\d', '\\-', '[\\u0080-\\uffff]', '(?:.|a)', '(?!a)', '😀');
    const piece = fc.tuple(atom, pick('', '', '+', '*', '?', '{2}')).map((parts) => parts.join(''));
    const source = fc.tuple(pick('', '^'), fc.array(piece, { minLength: 1, maxLength: 3 }), pick('', '$', '\\B'));
    const texts = ['', 'a', '@', '-', '😀', 'a😀', '😀@😀', '😀a', 'aa', '😀😀', 'é1'];
    const property = fc.property(source, pick('with', 'without'), (parts, option) => {
      const format = proviso.Format({ [option]: new RegExp(parts.flat().join('')) });
      const Class = decorate(class Sample {}, { text: [Attribute('string'), format] });
      const accepts = acceptorOf(Class);
      expect(texts.filter((text) => parse(Class, { text }).valid && !accepts({ text }))).toEqual([]);
    });
    fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 2 });
  });
});
