import type { Result } from '../engine/result.js';
import { runValidate, validateSettings } from '../engine/validate.js';
import { ValidatorEngine } from '../engine/validator-engine.js';
import type { ValidateOptions } from '../run/options.js';
import { DEFAULT_SETTINGS, type Settings } from '../run/settings.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { misuse } from '../support/misuse.js';
import { classOf, isArray, isString, type OneOrMany } from '../support/objects.js';
import { isModel } from './is-model.js';
import { whileStarting } from './open-runs.js';

/** The defaults that a Model's class has chosen. */
export function settingsOf(record: object): Settings {
  const Class = classOf(record);
  const engine = isModel(record) ? (Class as { engine?: unknown }).engine : undefined;
  if (engine === undefined) return DEFAULT_SETTINGS;
  return engine instanceof ValidatorEngine
    ? engine.settings
    : misuse(`${Class.name}.engine`, 'it must be a ValidatorEngine.');
}

export function runModel<Subject extends object>(
  record: Subject,
  given: OneOrMany<string> | ValidateOptions | undefined,
  syncRemedy: string | undefined,
): MaybePromise<Result<Subject>> {
  const options = isString(given) || isArray(given) ? { context: given } : given;
  return whileStarting(record, () => runValidate(record, validateSettings(settingsOf(record), options), syncRemedy));
}
