import { DEFAULT_SETTINGS, type Settings } from '../run/settings.js';
import { misuse } from '../support/misuse.js';
import { checkOptions, type OptionType, type OptionTypes } from '../support/options.js';
import { PARSE_OPTIONS, parseSettings, type ParseOptions } from './parse-options.js';
import { ValidatorEngine } from './validator-engine.js';

/** The options of `parse`, on top of an engine's defaults. */
export interface EngineOptions extends ParseOptions {
  /** Supplies defaults, such as `i18n` and `store`. */
  readonly engine?: ValidatorEngine;
}

export const ENGINE: OptionType = ['a ValidatorEngine', (value) => value instanceof ValidatorEngine];

/** Checks an integration's options, and gives what they do to the settings that would hold without them. */
export function settingsLayer(
  where: string,
  given: EngineOptions | undefined,
  own?: OptionTypes,
): (base?: Settings) => Settings {
  if (given instanceof ValidatorEngine) misuse(where, 'give the engine as an option: { engine }.');
  const { engine, ...options } = checkOptions(where, given, { ...PARSE_OPTIONS, engine: ENGINE, ...own });
  const ofParse = Object.fromEntries(Object.entries(options).filter(([key]) => Object.hasOwn(PARSE_OPTIONS, key)));
  return (base = DEFAULT_SETTINGS) => parseSettings(engine?.settings ?? base, ofParse, where);
}
