import type { ValidateOptions } from '../run/options.js';
import { asDefaults, DEFAULT_SETTINGS, type Settings } from '../run/settings.js';
import type { Exact } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { NestedSpec } from '../types/type-spec.js';
import { parseSettings, type ParseOptions } from './parse-options.js';
import type { Parsed } from './parse.js';
import type { Result } from './result.js';
import { runParse } from './run-parse.js';
import { runValidate, USE_ASYNC } from './validate.js';

/**
 * The four ways to run, with defaults of your own. Engines share their plans, so making one is cheap.
 * @example new ValidatorEngine({ i18n, unknown: 'reject' }).parse(Signup, body, { locale: 'de' })
 */
export class ValidatorEngine {
  /** @internal */
  readonly settings: Settings;

  constructor(defaults?: ParseOptions, ...surplus: []) {
    refuseSurplus('ValidatorEngine', surplus);
    this.settings = asDefaults(parseSettings(DEFAULT_SETTINGS, defaults, 'ValidatorEngine'));
  }

  /** As the function `validate`. */
  validate<Model extends object>(record: Model, options?: ValidateOptions, ...surplus: []): Result<Model> {
    if (surplus.length > 0) refuseSurplus('validate', surplus);
    return runValidate(record, this.settings, USE_ASYNC, options) as Result<Model>;
  }

  /** As the function `validateAsync`. */
  async validateAsync<Model extends object>(
    record: Model,
    options?: ValidateOptions,
    ...surplus: []
  ): Promise<Result<Model>> {
    if (surplus.length > 0) refuseSurplus('validateAsync', surplus);
    return runValidate(record, this.settings, undefined, options);
  }

  /** As the function `parse`. */
  parse<const Spec extends NestedSpec, const Options extends ParseOptions = Record<never, never>>(
    spec: Spec,
    input: unknown,
    options?: Exact<Options, ParseOptions>,
    ...surplus: []
  ): Result<Parsed<Spec, Options>> {
    if (surplus.length > 0) refuseSurplus('parse', surplus);
    return runParse(spec, input, this.settings, USE_ASYNC, options) as Result<never>;
  }

  /** As the function `parseAsync`. */
  async parseAsync<const Spec extends NestedSpec, const Options extends ParseOptions = Record<never, never>>(
    spec: Spec,
    input: unknown,
    options?: Exact<Options, ParseOptions>,
    ...surplus: []
  ): Promise<Result<Parsed<Spec, Options>>> {
    if (surplus.length > 0) refuseSurplus('parseAsync', surplus);
    return runParse<never>(spec, input, this.settings, undefined, options);
  }
}
