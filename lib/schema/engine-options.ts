import { PARSE_OPTIONS, parseSettings, type ParseOptions } from '../engine/parse-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../engine/settings.js';
import { ValidatorEngine } from '../engine/validator-engine.js';
import { checkOptions, type OptionTypes } from '../support/options.js';

/** The options of `parse`, on top of an engine's defaults. */
export interface EngineOptions extends ParseOptions {
  /** Supplies defaults, such as `i18n` and `store`. */
  readonly engine?: ValidatorEngine;
}

const ENGINE_OPTIONS: OptionTypes = {
  ...PARSE_OPTIONS,
  engine: ['a ValidatorEngine', (value) => value instanceof ValidatorEngine],
};

/** Checks an integration's options, and gives what they do to the settings that would hold without them. */
export function settingsLayer(
  where: string,
  given: EngineOptions | undefined,
  own: OptionTypes,
): (base?: Settings) => Settings {
  const { engine, ...options } = checkOptions(where, given, { ...ENGINE_OPTIONS, ...own });
  const ofParse = Object.fromEntries(Object.entries(options).filter(([key]) => Object.hasOwn(PARSE_OPTIONS, key)));
  return (base = DEFAULT_SETTINGS) => parseSettings(engine?.settings ?? base, ofParse, where);
}
