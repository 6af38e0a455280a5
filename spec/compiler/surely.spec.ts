import fc from 'fast-check';
import {
  Absence,
  Acceptance,
  Attribute,
  Format,
  Inclusion,
  Length,
  Numericality,
  Presence,
  range,
  validate,
} from 'proviso';
import { Email, Url, Uuid } from 'proviso/formats';
import { Source } from '../../lib/compiler/source';
import { anySurely } from '../../lib/compiler/surely';
import { classInfo } from '../../lib/metadata/class-info';
import { planOf } from '../../lib/plan/plan';
import { build, check, holderOf } from '../helpers';

/** The conditions of a decorator's own step, as generated code tests them. */
function conditionOf(decorator) {
  const source = new Source();
  const { surely } = planOf(classInfo(holderOf(decorator)), false).steps.at(-1);
  return source.build('value', `return ${anySurely(source, surely, 'value')}`);
}

function expectImplied(cases, seed) {
  let met = 0;
  const property = fc.property(cases, ([make, values]) => {
    const decorator = make();
    const holds = conditionOf(decorator);
    const refused = values.filter(
      (value) => holds(value) && ++met && !check(decorator, value, {}, { compile: false }).valid,
    );
    expect(refused).toEqual([]);
  });
  fc.assert(property, { seed, numRuns: 150 });
  expect(met).toBeGreaterThan(50);
}

const count = fc.nat(5);
const bound = fc.constantFrom(-1, 0, 0.1, 1, 2, 1e21, Number.MIN_VALUE, Infinity, -Infinity);
const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\u00a0', '\u0085', '😀', '\ud800', '1'), maxLength: 7 });
const value = fc.oneof(
  text,
  text,
  bound,
  fc.constantFrom(null, undefined, true, false, NaN, -0, 1n, 2 ** 53, 0.1 + 2 ** -56, 1 + 2 ** -52, {}),
  fc.array(text, { maxLength: 4 }),
);
const some = (model) => fc.record(model, { requiredKeys: [] });
const using = (Rule, options) => options.map((given) => () => Rule(given));

it.each([
  ['Presence', fc.constant(Presence)],
  ['Absence', fc.constant(Absence)],
  ['Acceptance', using(Acceptance, some({ accept: fc.constantFrom('a', 1, [true, 'b']), allowNil: fc.boolean() }))],
  [
    'Length',
    using(
      Length,
      fc
        .tuple(count, count, fc.nat(4), some({ allowBlank: fc.boolean(), allowNil: fc.boolean() }))
        .map(([least, more, way, common]) => ({
          ...[
            { minimum: least },
            { maximum: 1 + more },
            { is: least },
            { in: range(least, least + more + 1, { exclusive: true }) },
            { minimum: least, tokenizer: (each) => each.split(' ') },
          ][way],
          ...common,
        })),
    ),
  ],
  [
    'Numericality',
    using(
      Numericality,
      some({
        greaterThan: bound,
        greaterThanOrEqualTo: bound,
        lessThan: bound,
        lessThanOrEqualTo: bound,
        onlyInteger: fc.boolean(),
        in: fc.constantFrom(range(0, 1), range(0, 1, { exclusive: true }), range(1, null)),
      }).map((options) => Object.fromEntries(Object.entries(options).slice(0, 2))),
    ),
  ],
  ['Format', using(Format, fc.constantFrom({ with: /a/g }, { with: /a/y }, { with: /^.$/u }, { without: /a/ }))],
  [
    'Inclusion',
    using(
      Inclusion,
      fc.array(value, { maxLength: 12 }).chain((list) => fc.constantFrom({ in: list }, { in: new Set(list) })),
    ),
  ],
  ['a type', using(Attribute, fc.constantFrom('string', 'number', 'integer', 'boolean', 'bigint'))],
])('takes in no value that %s refuses', (_, rules) => {
  expectImplied(fc.tuple(rules, fc.array(value, { minLength: 30, maxLength: 30 })), 1);
});

it.each([
  ['Email', Email, [{}, { requireTld: false }, { allowUnicode: true }]],
  ['Url', Url, [{}, { protocol: 'https', maxLength: 30 }, { protocol: 'ftp' }]],
  ['Uuid', Uuid, [{}, { version: 4 }, { version: [1, 7] }]],
])('takes in no text that %s refuses, of all that its pattern matches', (_, Rule, options) => {
  const [{ pattern }] = planOf(classInfo(holderOf(Rule())), false).steps.at(-1).surely;
  const matches = fc.stringMatching(new RegExp(pattern.source), { size: 'large' });
  expectImplied(
    fc.tuple(using(Rule, fc.constantFrom(...options)), fc.array(matches, { minLength: 20, maxLength: 20 })),
    2,
  );
});

it('follows a list that the program changes', () => {
  const roles = ['admin', 'editor'];
  const Holder = holderOf(Inclusion({ in: roles }));
  const passes = (role) => validate(build(Holder, { value: role })).valid;
  expect([passes('admin'), passes('guest')]).toEqual([true, false]);
  roles.splice(0, 2, 'guest');
  expect([passes('admin'), passes('guest'), passes(undefined)]).toEqual([false, true, false]);
});
