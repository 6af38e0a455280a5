import type { Run } from '../run/run.js';
import { snakeCase } from '../support/inflection.js';
import { admit, inOrder, type MaybePromise } from '../support/maybe-async.js';
import { toList, type AnyClass, type Fields, type OneOrMany } from '../support/objects.js';
import { exemptionOf, type CommonOptions } from './common-options.js';
import { validateWith } from './validate-with.js';

/** What a validator class is given: the common options, the attributes to check, and its own. */
export interface ValidatorOptions<Model = unknown, Name extends string = never> extends CommonOptions<Model, Name> {
  readonly attributes?: OneOrMany<string>;
  readonly [option: string]: unknown;
}

/** A subclass of `Validator` or `EachValidator`. If it lists `knownOptions`, any other option is refused. */
export type ValidatorClass = (new (...args: never) => Validator<never, object>) & {
  readonly knownOptions?: readonly string[];
  /** @internal */
  readonly checks: 'record' | 'attribute';
  /** @internal */
  runIn(run: Run, options: ValidatorOptions | undefined): MaybePromise<void>;
};

/** Builds a validator class, usually from a dependency container. `undefined` leaves it to be constructed plainly. */
export type Resolve = (
  Class: ValidatorClass,
  options: ValidatorOptions,
) => object | undefined | PromiseLike<object | undefined>;

/** A reusable rule about a whole record, for `@ValidatesWith`. An instance serves many runs, so keep no state of a run on it. */
export abstract class Validator<Model = object, Options extends object = Readonly<Record<string, unknown>>> {
  /** The options of the declaration. They are set after construction where the constructor takes dependencies. */
  readonly options: Options & CommonOptions & Pick<ValidatorOptions, 'attributes'>;
  /** `EmailValidator` is of kind `'email'`. */
  declare readonly kind: string;

  constructor(options?: Options) {
    this.options = options ?? ({} as Options);
    if (!('kind' in (this as object))) this.kind = kindOf(new.target);
  }

  /** @internal */
  static readonly checks: ValidatorClass['checks'] = 'record';

  /** @internal The run knows nothing of rules, so `run.validateWith` asks the class. */
  static runIn(this: ValidatorClass, run: Run, options: ValidatorOptions | undefined): MaybePromise<void> {
    return validateWith(run, this, options);
  }

  /** The attributes that it was declared on. */
  get attributes(): readonly string[] {
    // A copy, which unlike the option itself may go into an error's details.
    return [...toList(this.options.attributes)];
  }

  /** Throw here to refuse the options. */
  checkValidity(): void {}

  /** Called once with the class that declared the validator. */
  setup(_Class: AnyClass): void {}

  /** A JSON Schema fragment that every value which passes also matches. */
  jsonSchema?(): Readonly<Record<string, unknown>> | undefined;

  /** Adds to `run.errors`. May be async. */
  abstract validate(record: Model, run: Run): unknown;
}

/** A reusable rule about one attribute at a time. `allowNil` and `allowBlank` are taken care of. */
export abstract class EachValidator<
  Model = object,
  Options extends object = Readonly<Record<string, unknown>>,
> extends Validator<Model, Options> {
  /** @internal */
  static override readonly checks = 'attribute';

  validate(record: Model, run: Run): unknown {
    const { attributes } = this;
    return inOrder(attributes.length, (index) => {
      const attribute = attributes[index]!;
      const value = (record as Fields)[attribute];
      if (exemptionOf(this.options)?.(value)) return undefined;
      const result = admit(this.validateEach(record, attribute, value, run), run, this.constructor.name);
      return result instanceof Promise ? result.then(() => {}) : undefined;
    });
  }

  /** Adds to `run.errors`. May be async. */
  abstract validateEach(record: Model, attribute: string, value: unknown, run: Run): unknown;
}

export const kindOf = (Class: { readonly name: string }): string =>
  snakeCase(Class.name.replace(/(?<=.)Validator$/, ''));
