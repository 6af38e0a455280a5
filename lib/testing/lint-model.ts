import { infoOf } from '../model/members.js';
import { modelName } from '../model/naming.js';
import { isNil } from '../support/blank.js';
import { misuse } from '../support/misuse.js';
import { isArray, isBoolean, isFunction, isInstance, isString, type Fields } from '../support/objects.js';
import { refuseSurplus } from '../support/surplus.js';
import { leavingAsFound, recordOf, type Call } from './trial.js';
import { verdict, type Verdict } from './verdict.js';

/** What forms, routes and tests may count on in a record. `Model` has all of it. */
export interface ModelLike {
  isValid(): boolean;
  readonly errors: { on(attribute: string): readonly string[]; fullMessages(): readonly string[] };
  isPersisted(): boolean;
  toKey(): readonly unknown[] | null | undefined;
  toParam(): string | null | undefined;
}

const isTexts = (value: unknown): value is string[] => isArray(value) && value.every(isString);

function withPersisted<T>(record: ModelLike, isPersisted: boolean, read: () => T): T {
  const own = Object.getOwnPropertyDescriptor(record, 'isPersisted');
  // A frozen record can only be seen as it is.
  if (!Reflect.defineProperty(record, 'isPersisted', { value: () => isPersisted, configurable: true })) return read();
  try {
    return read();
  } finally {
    if (own) Object.defineProperty(record, 'isPersisted', own);
    else delete (record as Partial<ModelLike>).isPersisted;
  }
}

const CHECKS: readonly [demand: string, isMet: (record: ModelLike) => boolean][] = [
  ['the class must have a name, or a @ModelName', (record) => modelName(record).name !== ''],
  ['isPersisted() must give true or false', (record) => isBoolean(record.isPersisted())],
  [
    'toKey() must give nil, or an array with every part of the key',
    (record) => {
      const key = record.toKey();
      return isNil(key) || (isArray(key) && key.length > 0 && !key.some(isNil));
    },
  ],
  [
    'toParam() must give nil while isPersisted() is false',
    (record) => withPersisted(record, false, () => record.isPersisted() || isNil(record.toParam())),
  ],
  [
    'toParam() must give a string once the record is persisted and has a key',
    (record) => !record.isPersisted() || isNil(record.toKey()) || isString(record.toParam()),
  ],
  [
    'errors.on(attribute) must give an empty array for an attribute without errors',
    ({ errors }) => ['noSuchAttribute', 'constructor'].every((name) => isTexts(errors.on(name)) && !errors.on(name)[0]),
  ],
  ['errors.fullMessages() must give an array of strings', ({ errors }) => isTexts(errors.fullMessages())],
  [
    'isValid() must give true or false, and true just when it leaves no errors',
    (record) => record.isValid() === (record.errors.fullMessages().length === 0),
  ],
  [
    'isValid() must replace the errors of the validation before, not add to them',
    (record) => {
      const count = () => (record.isValid(), record.errors.fullMessages().length);
      return count() === count();
    },
  ],
];

/** Where a record falls short of `ModelLike`, in shape or in behaviour. Try it on a valid and on an invalid one. */
export function lintModel(record: object, ...surplus: []): string[] {
  refuseSurplus('lintModel', surplus);
  if (!isInstance(record)) misuse('lintModel', 'give an instance of the class.');
  const missing = ['isValid', 'isPersisted', 'toKey', 'toParam']
    .filter((name) => !isFunction(record[name]))
    .map((name) => `it must have a method ${name}()`);
  const errors = record.errors as Fields | undefined;
  if (!isFunction(errors?.on) || !isFunction(errors.fullMessages))
    missing.push('it must have errors, with on(attribute) and fullMessages()');
  if (missing.length > 0) return missing;
  const problems = () =>
    CHECKS.flatMap(([demand, isMet]) => {
      try {
        return isMet(record as object as ModelLike) ? [] : [demand];
      } catch (error) {
        return [`${demand}, but it threw ${String(error)}`];
      }
    });
  return leavingAsFound([record], problems) as string[];
}

export function toBeModelLike(call: Call, subject: unknown): Verdict {
  const record = recordOf(subject, call);
  const problems = lintModel(record);
  const evidence = problems.map((problem) => `  ${problem}`).join('\n') || 'It meets every demand.';
  return verdict(problems.length === 0, call, infoOf(record).name, 'to be model-like', evidence);
}
