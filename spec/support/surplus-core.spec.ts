import * as proviso from 'proviso';
import * as classValidator from 'proviso/class-validator';
import {
  Attribute,
  decorate,
  DefinitionError,
  Errors,
  I18n,
  Presence,
  range,
  RunsCallbacks,
  Validate,
  validate,
  Validator,
  ValidatorEngine,
} from 'proviso';
import { holderOf } from '../helpers';

class Person {
  @Attribute('string') @Presence() name = 'Ann';
  @RunsCallbacks('save') save() {}
}

class Quiet extends Validator {
  validate() {}
}

const [person, nothing] = [new Person(), () => {}];
const error = new Errors().add('name');
const ODD = { stray: true };

/** Stands where a function's options go. */
const O = {};

const CALLBACKS = Object.keys(proviso).filter((name) => /^(Before|Around|After)./.test(name));

const ON_PROPERTY = {
  Absence: [O],
  Acceptance: [O],
  Associated: [O],
  Attribute: ['string', O],
  Comparison: [{ equalTo: 1 }],
  Confirmation: [O],
  Distinct: [O],
  Each: [Presence()],
  Exclusion: [{ in: [1] }],
  Format: [{ with: /a/ }],
  Inclusion: [{ in: [1] }],
  Integer: [O],
  Label: ['A'],
  Length: [{ is: 1 }],
  Max: [1, O],
  Min: [1, O],
  Nested: [() => Person, O],
  Normalizes: [nothing],
  Nullable: [],
  Numericality: [O],
  Optional: [],
  Presence: [O],
  Satisfies: [nothing, O],
  Uniqueness: [O],
  Upload: [{ maxSize: 1 }],
  Validates: [{ presence: true }, O],
  ValidatesEach: [nothing, O],
  ValidatesWith: [Object.assign(class extends Quiet {}, { knownOptions: [] }), O],
  withOptions: [{}, Presence()],
};

const ON_CLASS = {
  ...Object.fromEntries(CALLBACKS.map((name) => [name, [nothing, O]])),
  After: ['save', nothing, O],
  AllOrNoneOf: [['a', 'b'], O],
  Around: ['save', nothing, O],
  AtLeastOneOf: [['a', 'b'], O],
  Before: ['save', nothing, O],
  ClearCallbacks: ['save'],
  ClearValidators: [],
  DefineCallbacks: ['ship', O],
  Dto: [O],
  ExactlyOneOf: [['a', 'b'], O],
  ModelName: ['A'],
  OverrideValidator: ['presence', Quiet, {}],
  SkipCallback: ['before', 'save', 'a', O],
  Validate: [nothing, O],
};

const RUNS = { parse: [Person, {}, O], parseAsync: [Person, {}, O], validate: [person, O], validateAsync: [person, O] };

const FUNCTIONS = {
  ...RUNS,
  abort: ['why'],
  anyOf: ['string', 'number'],
  callWith: [person, {}],
  decorate: [class {}, {}, []],
  defineRule: [{ kind: 'a', check: () => nothing }],
  dynamic: [['anything', () => true]],
  failure: ['odd', {}, 'is odd'],
  humanAttributeName: [Person, 'name', O],
  mapOf: ['string'],
  messageKey: ['a'],
  nullable: ['string'],
  observe: [new Person(), { afterSave: nothing }],
  oneOf: ['a', 'b'],
  range: [1, 2, O],
  recordOf: ['string'],
  ref: ['name'],
  registerValidator: ['quiet', Quiet],
  runCallbacks: [person, 'save', nothing, O],
  runCallbacksAsync: [person, 'save', nothing, O],
  RunsCallbacks: ['save'],
  tuple: ['string'],
  validators: [Person],
  validatorsOn: [Person, 'name'],
};

const OF_ERRORS = {
  add: ['name', 'blank', {}],
  added: ['name', 'blank', {}],
  addToBase: ['blank', {}],
  clear: [],
  delete: ['name', 'blank', {}],
  details: [],
  fullMessage: ['name', 'is odd'],
  fullMessages: [],
  fullMessagesFor: ['name'],
  groupByAttribute: [],
  has: ['name'],
  import: [error, O],
  merge: [[]],
  messages: [],
  on: ['name'],
  toJSON: [],
  where: ['name', 'blank', {}],
};

/** A type is looked at when it is declared. */
const use = (made) => (made?.constructor.name === 'Composed' ? holderOf(Attribute(made)) : made);

async function settle(call) {
  const outcome = call();
  if (outcome instanceof Promise) await outcome;
}

const rows = (owner, calls: object, then = use) =>
  Object.entries(calls).map(([name, args]) => [name, args, (...given) => settle(() => then(owner[name](...given)))]);

const construct = (Class) => ({ [Class.name]: (...args) => new Class(...args) });

const inRun = (...args) =>
  validate(
    new (decorate(
      class {},
      {},
      Validate((_, run) => run.validateWith(...(args as [never]))),
    ))(),
  );

it('has a call for every function of proviso', () => {
  const names = Object.keys(proviso).filter((name) => !/^class\b/.test(`${proviso[name]}`));
  expect(Object.keys({ ...ON_PROPERTY, ...ON_CLASS, ...FUNCTIONS }).sort()).toEqual(names.sort());
});

it('has a call for every method of Errors', () => {
  const internal = ['constructor', 'draft', 'edit', 'isEmpty', 'ledger', 'size'];
  const names = Object.getOwnPropertyNames(Errors.prototype).filter((name) => !internal.includes(name));
  expect(Object.keys(OF_ERRORS).sort()).toEqual(names.sort());
});

describe.each([
  ...rows(proviso, ON_PROPERTY, holderOf),
  ...rows(proviso, ON_CLASS, (decorator) => decorate(class {}, {}, decorator)),
  ...rows(proviso, FUNCTIONS),
  ...rows(new Errors(), OF_ERRORS),
  ...rows(new ValidatorEngine(), RUNS),
  ...rows(construct(ValidatorEngine), { ValidatorEngine: [O] }),
  ...rows(construct(Errors), { Errors: [person, O] }),
  ...rows(new I18n(), { translateWith: [nothing] }),
  ...rows(error, { toJSON: [] }),
  ...rows(validate(person), { orThrow: [] }),
  ...rows(range(1, 2), { covers: [1] }),
  ...rows({ validateWith: inRun }, { validateWith: [Quiet, {}] }),
  ...rows(classValidator, {
    createValidatorPackage: [O],
    getMetadataStorage: [],
    validate: [person, {}],
    validateOrReject: [person, {}],
    validateSync: ['schema', person, {}],
  }),
])('%s', (name, args, call) => {
  if (name !== 'abort') it('takes its own arguments', () => expect(call(...args)).resolves.toBeUndefined());

  it('refuses options past its last argument', () => expect(call(...args, ODD)).rejects.toThrow(DefinitionError));

  if (args.at(-1) === O)
    it('refuses an unknown option', () =>
      expect(call(...args.slice(0, -1), ODD)).rejects.toThrow('unknown option "stray"'));
});

it('refuses an unknown key in the definition of a rule', () => {
  expect(() => proviso.defineRule({ kind: 'a', check: () => nothing, ...ODD })).toThrow('unknown option "stray"');
});

it('refuses options where callWith is given them', () => {
  expect(() => proviso.callWith(person, ODD as never).save()).toThrow('unknown option "stray"');
});

it("warns once of an option that neither class-validator nor Nest's pipes have", () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(nothing);
  for (const options of [ODD, ODD, { whitelist: true, items: Person }])
    classValidator.validateSync(new Person(), options as never);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('unknown option "stray" has no effect')]]);
  warn.mockRestore();
});
