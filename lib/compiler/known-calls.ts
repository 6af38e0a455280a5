import type { Settings } from '../run/settings.js';
import { isArray, isObject, isPlainObject, type Fields } from '../support/objects.js';
import type { Call, SettingsFor } from './call.js';

/** A class is called in a few ways: to create, to update, to list. */
const MAX_CALLS = 4;

const NO_OPTIONS = {};

interface KnownCall<Code> extends Call<Code> {
  readonly base: Settings;
  readonly keys: readonly string[];
  readonly values: readonly unknown[];
}

/** Remembers the calls of one class, so that options which are written out in each are checked and copied once. */
export class KnownCalls<Code> {
  private readonly calls: KnownCall<Code>[] = [];
  /** The latest one without options. */
  private plain: KnownCall<Code> | undefined = undefined;

  constructor(
    private readonly settingsFor: SettingsFor,
    private readonly codeFor: (settings: Settings) => Code | undefined,
  ) {}

  find(base: Settings, options: object | undefined): KnownCall<Code> {
    if (options === undefined) return this.plain?.base === base ? this.plain : this.search(base, NO_OPTIONS);
    return this.search(base, options);
  }

  private search(base: Settings, options: object): KnownCall<Code> {
    const { calls } = this;
    for (let index = 0; index < calls.length; index++) {
      const call = calls[index]!;
      if (call.base === base && isSameCall(call, options)) return call;
    }
    return this.learn(base, options);
  }

  private learn(base: Settings, options: object): KnownCall<Code> {
    const given = this.settingsFor(base, options === NO_OPTIONS ? undefined : options);
    const keys = Object.keys(options);
    const hasState = keys.includes('state');
    const settings = hasState ? { ...given, state: base.state } : given;
    const values = keys.map((key) => key !== 'state' && (options as Fields)[key]);
    const call = { base, keys, values, hasState, settings, code: this.codeFor(settings) };
    // A request's state must not outlive it, and what is inside an object or array may have changed by the next call.
    if (base.state !== undefined || values.some((value) => isArray(value) || isPlainObject(value))) return call;
    if (options === NO_OPTIONS) this.plain = call;
    if (this.calls.unshift(call) > MAX_CALLS) this.calls.pop();
    return call;
  }
}

function isSameCall({ keys, values }: KnownCall<unknown>, options: object): boolean {
  let count = 0;
  for (const key in options) {
    // Only own options count. In this spelling the test costs nothing inside `for…in`.
    if (!Object.prototype.hasOwnProperty.call(options, key)) continue;
    if (key !== keys[count] || (key !== 'state' && (options as Fields)[key] !== values[count])) return false;
    count++;
  }
  return count === keys.length && (count > 0 || isObject(options));
}
