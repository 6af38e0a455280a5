import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import * as proviso from 'proviso';
import { PartialOf, toJsonSchema } from 'proviso/schema';
import { diceOf } from '../helpers/dice';

const { Attribute, Nested, parse } = proviso;

const JUNK = [null, null, undefined, 0, 2.5, 7, '', 'a', 'abcd', true, [], [null], ['a', 'a'], [1, 'a'], {}, { a: 1 }];
const isText = (value) => typeof value === 'string';

/** Each type comes with a test of its own for TypeScript's type, and with input that is mostly good. */
function randomDto(seed) {
  const { below, chance, pick, some, part } = diceOf(seed);
  const mostly = (draw) => () => (chance(0.04) ? pick(JUNK) : draw());
  const from = (...values) => mostly(() => pick(values));
  const scalars = [
    {
      spec: 'string',
      fits: isText,
      draw: from('a', 'ab', 'abc'),
      rules: () => [proviso.Length({ minimum: 1, maximum: 3 })],
    },
    { spec: 'integer', fits: Number.isInteger, draw: from(1, 2, 3), rules: () => [proviso.Min(1), proviso.Max(5)] },
    { spec: 'number', fits: Number.isFinite, draw: from(1, 2.5), rules: () => [proviso.Max(5)] },
    { spec: 'boolean', fits: (value) => typeof value === 'boolean', draw: from(true, false) },
    { spec: 'date', fits: (value) => value instanceof Date, draw: from('2024-02-29', '2024-03-01'), isBuilt: true },
    { spec: proviso.oneOf('a', 7), fits: (value) => value === 'a' || value === 7, draw: from('a', 7) },
    {
      spec: proviso.anyOf('string', 'integer'),
      fits: (value) => isText(value) || Number.isInteger(value),
      draw: from('a', 1),
    },
  ];

  function inCollections(type, depth) {
    if (depth === 0 || chance(0.5)) return type;
    const inner = inCollections(type, depth - 1);
    const element = chance(0.3)
      ? {
          ...inner,
          spec: proviso.nullable(inner.spec),
          fits: (value) => value === null || inner.fits(value),
          draw: () => (chance(0.3) ? null : inner.draw()),
        }
      : inner;
    const { spec, fits, draw, isBuilt, isRecord } = element;
    const list = {
      spec: [spec],
      fits: (value) => Array.isArray(value) && value.every(fits),
      draw: mostly(() => some(2, draw)),
      rules: () => [proviso.Length({ maximum: 2 }), ...(isBuilt ? [] : [proviso.Distinct()])],
    };
    const record = {
      spec: proviso.recordOf(spec),
      fits: (value) => !!value && Object.values(value).every(fits),
      draw: mostly(() => ({ k: draw() })),
    };
    const pair = {
      spec: proviso.tuple(spec, 'boolean'),
      fits: (value) => value?.length === 2 && fits(value[0]),
      draw: mostly(() => [draw(), true]),
    };
    return { isBuilt, isRecord, ...pick(isRecord ? [list, record] : [list, list, record, pair]) };
  }

  function dto(depth) {
    const options = part({ keys: 'snake_case', unknown: pick(['drop', 'reject']) }, 0.4);
    const fields = Array.from({ length: 1 + below(3) }, (_, index) => {
      const type = inCollections(depth > 0 && chance(0.3) ? dto(depth - 1) : pick(scalars), 2);
      const fallback = type.spec === 'integer' && chance(0.5) ? 2 : undefined;
      const name = `myField${index}`;
      return {
        ...type,
        name,
        key: options.keys ? `my_field${index}` : name,
        fallback,
        isOptional: !fallback && chance(0.3),
        isNullable: chance(0.3),
      };
    });
    class Form {
      constructor() {
        for (const { name, fallback } of fields) this[name] = fallback;
      }
    }
    const decoratorsOf = ({ spec, isRecord, isOptional, isNullable, rules }) => [
      ...(isOptional ? [proviso.Optional()] : []),
      ...(isNullable ? [proviso.Nullable()] : []),
      isRecord ? Nested(() => spec) : Attribute(spec),
      ...(rules?.() ?? []).filter(() => chance(0.6)),
    ];
    proviso.decorate(Form, Object.fromEntries(fields.map((field) => [field.name, decoratorsOf(field)])), [
      proviso.Dto(options),
    ]);
    const isPartial = chance(0.1);
    const fitsField = (value, { fits, isOptional, isNullable }) =>
      value === undefined ? isOptional || isPartial : (value === null && isNullable) || fits(value);
    return {
      spec: isPartial ? PartialOf(Form) : Form,
      isRecord: true,
      isBuilt: true,
      fits: (record) => record instanceof Form && fields.every((field) => fitsField(record[field.name], field)),
      draw: mostly(() => ({
        ...Object.fromEntries(
          fields.filter(() => chance(0.93)).map(({ key, draw }) => [key, chance(0.05) ? null : draw()]),
        ),
        ...part({ stray: 1 }, 0.05),
      })),
    };
  }
  return dto(2);
}

it('gives valid results that fit the declared types, and Ajv agrees with every verdict', () => {
  const verdicts = [];
  for (let seed = 1; seed <= 250; seed++) {
    const { spec, fits, draw } = randomDto(seed);
    const accepts = addFormats(new Ajv({ strict: false, validateSchema: false })).compile(toJsonSchema(spec));
    for (let count = 0; count < 30; count++) {
      const json = JSON.stringify(draw() ?? null);
      const { valid, value } = parse(spec, JSON.parse(json), { compile: count % 2 === 0 });
      const isSound = !valid || (fits(value) && proviso.validate(value).valid);
      expect({ seed, json, isSound, ajv: accepts(JSON.parse(json)) }).toEqual({
        seed,
        json,
        isSound: true,
        ajv: valid,
      });
      verdicts.push(valid);
    }
  }
  expect([true, false].map((verdict) => verdicts.filter((each) => each === verdict).length > 2000)).toEqual([
    true,
    true,
  ]);
});
