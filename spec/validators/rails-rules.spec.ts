import { decorate, range, ref, StrictValidationFailed, validate, validateAsync, Validates } from 'proviso';
import { build, readRecorded } from '../helpers';
import { asOurs } from '../helpers/differences.cjs';
import { reviverFor } from '../helpers/revive.cjs';

const declarations = readRecorded('rules.jsonl', reviverFor({ range, ref }));

const RUNS = {
  generated: (record, context) => validate(record, { context }),
  walked: (record, context) => validate(record, { context, compile: false }),
  async: (record, context) => validateAsync(record, { context }),
};

async function answer(run) {
  try {
    const { errors, valid } = await run();
    expect(valid).toBe(errors.isEmpty);
    return { errors: [...errors].map((error) => [error.attribute, error.code, error.fullMessage]) };
  } catch (error) {
    if (!(error instanceof StrictValidationFailed)) throw error;
    return { throws: error.message };
  }
}

const withUndefined = (attributes) =>
  Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, value ?? undefined]));

it('has every recorded case', () => {
  expect(declarations.flatMap(({ cases }) => cases)).toHaveLength(1397);
});

describe.each(declarations.map((line, index) => [index + 1, Object.keys(line.rules).join(), line]))(
  'line %i: %s',
  (_, __, { rules, shared, cases }) => {
    const Person = decorate(class Person {}, { nickName: [Validates(rules, shared)] });

    it.each(cases.map((each, index) => [index + 1, each]))(
      'case %i',
      async (_, { value, with: others, context, errors, throws }) => {
        const attributes = { nickName: value, ...others };
        for (const given of [attributes, withUndefined(attributes)]) {
          for (const [path, run] of Object.entries(RUNS)) {
            const actual = await answer(() => run(build(Person, given), context ?? undefined));
            expect({ path, ...actual }).toEqual(
              throws ? { path, throws } : { path, errors: asOurs(rules, { with: others, errors }) },
            );
          }
        }
      },
    );
  },
);

it('differs from a recorded answer only where that prints text which may be a secret', () => {
  const differing = declarations.flatMap(({ rules, cases }) =>
    cases.filter((each) => `${asOurs(rules, each)}` !== `${each.errors}`),
  );
  expect(differing).toHaveLength(4);
});
