import { Attribute, DefinitionError, Errors, humanAttributeName, Presence } from 'proviso';
import * as html from 'proviso/html';
import * as http from 'proviso/http';
import * as model from 'proviso/model';
import * as schema from 'proviso/schema';
import * as testing from 'proviso/testing';

expect.extend(testing.matchers);

class Person extends model.Model {
  @Attribute('string') @Presence() name = 'Ann';
  id = 1;
}

const [person, errors] = [new Person(), new Errors()];
const functionsOf = (object) =>
  Object.getOwnPropertyNames(object).filter(
    (name) => !['constructor', 'Model', 'errors', 'warnings'].includes(name) && typeof object[name] === 'function',
  );

/** Every argument that each function takes. `{}` stands where its options go. */
const CALLS: [owner: object, listed: object, calls: Record<string, unknown[]>][] = [
  [
    html,
    html,
    {
      ariaAttributes: [errors, 'name', {}],
      errorSummary: [errors, {}],
      errorsToXml: [errors, {}],
      escapeHtml: ['a'],
      fieldErrors: [errors, 'name', {}],
      wrapField: [errors, 'name', '', {}],
    },
  ],
  [
    http,
    http,
    {
      expressErrorHandler: [{}],
      expressParser: [{ body: Person }, {}],
      fastifyParser: [{ body: Person }, {}],
      honoParser: ['json', Person, {}],
      negotiateLocale: ['de', ['de']],
      problemDetails: [errors, {}],
    },
  ],
  [
    model,
    model,
    {
      attributeMethods: [Person, { prefix: 'clear', attributes: ['name'] }, () => {}],
      isPersisted: [person],
      modelName: [Person, {}],
      rawValue: [person, 'name'],
      serialize: [person, {}],
      toKey: [person],
      toParam: [person],
      withModel: [class {}],
    },
  ],
  [
    schema,
    schema,
    {
      OmitOf: [Person, ['name']],
      PartialOf: [Person],
      PickOf: [Person, ['name']],
      schemaOf: [Person, {}],
      toJsonSchema: [Person, {}],
    },
  ],
  [
    testing,
    testing,
    {
      lintModel: [person],
      storeConformance: [() => {}],
      validateValue: [Presence(), 'a', {}],
      validateValueAsync: [Presence(), 'a', {}],
    },
  ],
  [Person, model.Model, { build: [{ name: 'Bob' }, {}] }],
  [
    person,
    model.Model.prototype,
    {
      assign: [{ name: 'Bob' }, {}],
      attributes: [],
      changed: [],
      changes: [],
      changesApplied: [],
      hasChanged: ['name', {}],
      isPersisted: [],
      isValid: [{}],
      isValidAsync: [{}],
      previousChanges: [],
      rawValue: ['name'],
      restore: ['name'],
      serialize: [{}],
      toJSON: [],
      toKey: [],
      toParam: [],
      validateOrThrow: [{}],
      validateOrThrowAsync: [{}],
      was: ['name'],
    },
  ],
  [{ humanAttributeName }, { humanAttributeName }, { humanAttributeName: [Person, 'name', {}] }],
];

const takesOptions = (args: unknown[]) => JSON.stringify(args.at(-1)) === '{}';

it.each(CALLS)('has a call for every function %#', (_, listed, calls) => {
  expect(Object.keys(calls).sort()).toEqual(functionsOf(listed).sort());
});

describe.each(
  CALLS.flatMap(([owner, , calls]) => Object.entries(calls).map(([name, args]) => [name, owner, args] as const)),
)('%s', (name, owner, args) => {
  const call = async (...given) => void (await owner[name](...given));

  it('refuses options past its last argument', () =>
    expect(call(...args, { odd: true })).rejects.toThrow('unknown option "odd"'));

  it('lets an index and an array follow', () => expect(call(...args, 0, [{ odd: true }])).resolves.toBeUndefined());

  if (takesOptions(args))
    it('refuses an unknown option', () =>
      expect(call(...args.slice(0, -1), { odd: true })).rejects.toThrow('unknown option "odd"'));
});

it.each([
  ['toBeValid', [{}]],
  ['toBeValidAsync', [{}]],
  ['toBeModelLike', []],
  ['toHaveErrorOn', ['name', 'blank', {}]],
  ['toAllowValue', ['name', 'a', 'blank']],
  ['toAllowValues', ['name', ['a'], {}]],
  ['toValidatePresenceOf', ['name', {}]],
])('%s refuses options past its last argument', async (name, args) => {
  await expect(async () => expect(Person)[name](...args, { context: 'create' })).rejects.toThrow(DefinitionError);
});

it('refuses an option of parse outside the libraryOptions of a Standard Schema', () => {
  const { validate } = schema.schemaOf(Person)['~standard'];
  expect(() => validate({}, { context: 'create' } as never)).toThrow('{ libraryOptions: { context } }');
});

it('lets JSON.stringify give toJSON its key', () => {
  expect(JSON.stringify({ owner: new Person() })).toBe('{"owner":{"name":"Ann","id":1}}');
});
