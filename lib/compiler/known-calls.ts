import type { Settings } from '../run/settings.js';
import { isArray, isObject, isPlainObject, NONE, type Fields } from '../support/objects.js';
import type { Call, SettingsFor } from './call.js';

/** A class is called in a few ways: to create, to update, to list. */
const MAX_CALLS = 4;

export interface KnownCall<Code, Callee> extends Call<Code, Callee> {
  readonly base: Settings;
  readonly keys: readonly string[];
  readonly values: readonly unknown[];
  /** It holds for any later call with the same options. */
  readonly isLasting: boolean;
  /** The class that it is kept on, if any, and as of when. */
  keptOn: object | undefined;
  revision: number;
}

/** Remembers the calls of one class, so that options which are written out in each are checked and copied once. */
export class KnownCalls<Code, Callee> {
  private readonly calls: KnownCall<Code, Callee>[] = [];

  constructor(
    private readonly callee: Callee,
    private readonly settingsFor: SettingsFor,
    private readonly codeFor: (settings: Settings) => Code | undefined,
  ) {}

  find(base: Settings, options: object | undefined): KnownCall<Code, Callee> {
    const { calls } = this;
    for (let index = 0; index < calls.length; index++)
      if (isSameCall(calls[index]!, base, options)) return calls[index]!;
    return this.learn(base, options);
  }

  private learn(base: Settings, options: object | undefined): KnownCall<Code, Callee> {
    const given = this.settingsFor(base, options);
    const keys: readonly string[] = options === undefined ? NONE : Object.keys(options);
    const hasState = keys.includes('state');
    const settings = hasState ? { ...given, state: base.state } : given;
    const values = keys.map((key) => key !== 'state' && (options as Fields)[key]);
    // A request's state must not outlive it, and what is inside an object or array may have changed by the next call.
    const isLasting = base.state === undefined && !values.some((value) => isArray(value) || isPlainObject(value));
    const code = this.codeFor(settings);
    const call = {
      keptOn: undefined,
      revision: 0,
      base,
      keys,
      code,
      settings,
      hasState,
      values,
      isLasting,
      callee: this.callee,
    };
    if (isLasting && this.calls.unshift(call) > MAX_CALLS) this.calls.pop();
    return call;
  }
}

export const isSameCall = (call: KnownCall<unknown, unknown>, base: Settings, options: object | undefined): boolean =>
  call.base === base && (options === undefined ? call.keys === NONE : hasSameOptions(call, options));

function hasSameOptions({ keys, values }: KnownCall<unknown, unknown>, options: object): boolean {
  let count = 0;
  for (const key in options) {
    // Only own options count. In this spelling the test costs nothing inside `for…in`.
    if (!Object.prototype.hasOwnProperty.call(options, key)) continue;
    if (key !== keys[count] || (key !== 'state' && (options as Fields)[key] !== values[count])) return false;
    count++;
  }
  return count === keys.length && (count > 0 || isObject(options));
}
