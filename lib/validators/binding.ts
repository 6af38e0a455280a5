import { declaredAttributes } from '../errors/details.js';
import type { Run } from '../run/run.js';
import { isEqual } from '../support/compare.js';
import { admit, andThen, attempt, type MaybePromise } from '../support/maybe-async.js';
import { DefinitionError, misuse } from '../support/misuse.js';
import {
  classOf,
  isArray,
  isClass,
  isFunction,
  isObject,
  toList,
  type AnyClass,
  type Fields,
} from '../support/objects.js';
import { checkIsOptions, NAMES, type OptionTypes } from '../support/options.js';
import { optionTypesOf } from './rule.js';
import type { Resolve, Validator, ValidatorClass, ValidatorOptions } from './validator.js';

export const isValidatorClass = (value: unknown): value is ValidatorClass =>
  isClass(value) && (value as ValidatorClass).checks !== undefined;

export const isEachValidator = (Class: ValidatorClass): boolean => Class.checks === 'attribute';

/** Checks the class, and gives the types of its own options. */
export function optionTypesFor(
  Class: ValidatorClass,
  options: ValidatorOptions | undefined,
  where: string,
): OptionTypes {
  if (!isValidatorClass(Class)) misuse(where, 'give a class that extends Validator or EachValidator.');
  const method = isEachValidator(Class) ? 'validateEach' : 'validate';
  if (!isFunction((Class.prototype as Fields)[method])) misuse(where, `${Class.name} needs a ${method}() method.`);
  checkIsOptions(where, options);
  return { ...optionTypesOf({ options: Class.knownOptions ?? Object.keys(options ?? {}) }), attributes: NAMES };
}

export function checkHasAttributes(Class: ValidatorClass, options: ValidatorOptions, where: string): void {
  if (isEachValidator(Class) && toList(options.attributes).length === 0)
    misuse(where, `${Class.name} needs the "attributes" option here.`);
}

const adopted = new WeakSet<object>();

/** A validator class with its options, and its instances: a plain one, and one for each `resolve`. */
export class Binding {
  /** Absent where the constructor wants dependencies. */
  readonly plain: Validator | undefined;
  private readonly resolved = new WeakMap<Resolve, MaybePromise<Validator>>();
  private constructorError: unknown;
  private owner: AnyClass | undefined;

  constructor(
    private readonly Class: ValidatorClass,
    private readonly options: ValidatorOptions,
    private readonly where: string,
  ) {
    if (isArray(options.attributes)) declaredAttributes.add(options.attributes);
    const instance = this.construct();
    this.plain = instance && this.adopt(instance);
  }

  attach(owner: AnyClass): boolean {
    if (this.owner) return false;
    this.owner = owner;
    try {
      this.plain?.setup(owner);
    } catch (error) {
      // Otherwise a second use would pass where the first one threw.
      this.owner = undefined;
      throw error;
    }
    return true;
  }

  instanceFor(run: Run): MaybePromise<Validator> {
    const { resolve } = run.settings;
    if (!resolve) return this.plain ?? this.refuse();
    return admit(this.resolved.get(resolve) ?? this.resolveOnce(resolve, run), run, `resolve(${this.Class.name})`);
  }

  private resolveOnce(resolve: Resolve, run: Run): MaybePromise<Validator> {
    const remember = (instance: MaybePromise<Validator>) => (this.resolved.set(resolve, instance), instance);
    const prepare = (built: object | undefined) => {
      if (built === undefined) return remember(this.plain ?? this.refuse());
      if (!isObject(built) || !isValidatorClass(classOf(built)))
        misuse(this.where, `resolve gave no validator for ${this.Class.name}. Return an instance of it.`);
      const instance = this.adopt(built as object as Validator);
      if (this.owner) instance.setup(this.owner);
      return remember(instance);
    };
    const forget = (error: unknown): never => {
      this.resolved.delete(resolve);
      throw error;
    };
    return remember(
      attempt(
        () => andThen(admit(resolve(this.Class, this.options), run, `resolve(${this.Class.name})`), prepare),
        forget,
      ),
    );
  }

  /** A constructor either hands the options to `super`, or takes nothing, or takes dependencies. */
  private construct(): Validator | undefined {
    const Class = this.Class as AnyClass as new (options?: object) => Validator;
    try {
      const instance = new Class(this.options);
      if (instance.options === this.options) return instance;
    } catch (error) {
      if (error instanceof DefinitionError) throw error;
      this.constructorError = error;
    }
    return Class.length === 0 ? new Class() : undefined;
  }

  private adopt(built: Validator): Validator {
    // A container gives one instance to every declaration; each still has to see its own options.
    const instance: Validator =
      adopted.has(built) && !isEqual(built.options, this.options) ? Object.create(built) : built;
    adopted.add(built);
    Object.defineProperty(instance, 'options', { value: this.options, enumerable: true, configurable: true });
    try {
      instance.checkValidity();
    } catch (cause) {
      throw new DefinitionError(`${this.where}: ${(cause as Error).message}`, { cause });
    }
    return instance;
  }

  private refuse(): never {
    const problem = `${this.Class.name} takes constructor arguments. Give the engine a "resolve" function that builds it.`;
    throw new DefinitionError(`${this.where}: ${problem}`, { cause: this.constructorError });
  }
}
