import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { Wording } from './message.js';
import type { Metadata, Registration } from './storage.js';

/** One registered constraint, as one decorator uses it. */
export class Constraint {
  /** Its key in `constraints` and `contexts`. */
  readonly key: string;
  readonly isAsync: boolean;
  /** Its class was made by `registerDecorator` around a plain object, as for every built-in decorator. */
  readonly isWrapper: boolean;
  readonly wording = new Wording();
  private wrapper: ValidatorConstraintInterface | undefined = undefined;
  private wrapperTest: ValidatorConstraintInterface['validate'] | undefined = undefined;

  constructor(
    private readonly registration: Registration,
    metadata: Metadata,
  ) {
    this.key = registration.name || metadata.type;
    this.isAsync = registration.async;
    this.isWrapper = isWrapper(registration, metadata);
  }

  /**
   * A user's class comes from the container at each use, which may have been set late or give a new instance each
   * time. A wrapper has no state and no dependencies, so it is asked for once.
   */
  get instance(): ValidatorConstraintInterface {
    if (this.wrapper) return this.wrapper;
    const { instance } = this.registration;
    if (this.isWrapper && Object.keys(instance).length === 0) {
      this.wrapper = instance;
      this.wrapperTest = instance.validate;
    }
    return instance;
  }

  test(value: unknown, args: ValidationArguments): unknown {
    // Each wrapper has a class of its own, so looking its method up would miss every inline cache.
    return this.wrapperTest ? this.wrapperTest.call(this.wrapper, value, args) : this.instance.validate(value, args);
  }
}

/** Where a minifier has renamed the class this says no, which costs only time. */
const isWrapper = ({ target, name }: Registration, metadata: Metadata): boolean =>
  target.name === 'CustomConstraint' &&
  target.length === 0 &&
  name === metadata.name &&
  Object.getPrototypeOf(target.prototype) === Object.prototype &&
  Object.getOwnPropertyNames(target.prototype).join() === 'constructor,validate,defaultMessage';
