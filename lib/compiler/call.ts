import type { Settings } from '../run/settings.js';
import type { Fields } from '../support/objects.js';

/** What one set of options comes to. */
export interface Call<Code, Callee> {
  readonly callee: Callee;
  readonly settings: Settings;
  /** The options have a `state`, which differs from call to call, and is left out of the settings. */
  readonly hasState: boolean;
  /** Generated code for the settings, if there is any. */
  readonly code: Code | undefined;
}

/** Checks a call's options, and puts them on top of the settings that would hold without them. */
export type SettingsFor = (base: Settings, options: object | undefined) => Settings;

/** Undefined leaves it to the settings. */
export const stateOfCall = ({ hasState }: Call<unknown, unknown>, options: object | undefined): unknown =>
  hasState ? (options as Fields).state : undefined;
