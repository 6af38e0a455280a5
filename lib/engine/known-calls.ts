import type { Settings } from '../run/settings.js';
import { isArray, isObject, isPlainObject, NONE, type Fields } from '../support/objects.js';

/** A class is called in a few ways: to create, to update, to list. */
const MAX_CALLS = 4;

const NO_OPTIONS = {};

/** What one set of options comes to. `state`, which differs from call to call, is left out of its settings. */
export interface Call<Code> {
  readonly base: Settings;
  readonly keys: readonly string[];
  readonly values: readonly unknown[];
  readonly hasState: boolean;
  readonly settings: Settings;
  /** Generated code for the settings, if there is any. */
  readonly code: Code | undefined;
}

/** Remembers the calls of one class, so that options which are written out in each are checked and copied once. */
export class KnownCalls<Code> {
  private readonly calls: Call<Code>[] = [];
  /** The latest one without options. */
  private plain: Call<Code> | undefined = undefined;

  constructor(
    private readonly settingsFor: (base: Settings, options: object | undefined) => Settings,
    private readonly codeFor: (settings: Settings) => Code | undefined,
  ) {}

  find(base: Settings, options: object | undefined): Call<Code> {
    if (options === undefined) return this.plain?.base === base ? this.plain : this.search(base, NO_OPTIONS);
    return this.search(base, options);
  }

  private search(base: Settings, options: object): Call<Code> {
    const { calls } = this;
    for (let index = 0; index < calls.length; index++) {
      const call = calls[index]!;
      if (call.base === base && isSameCall(call, options)) return call;
    }
    return this.learn(base, options);
  }

  private learn(base: Settings, options: object): Call<Code> {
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

function isSameCall({ keys, values }: Call<unknown>, options: object): boolean {
  let count = 0;
  for (const key in options) {
    if (key !== keys[count] || (key !== 'state' && (options as Fields)[key] !== values[count])) return false;
    count++;
  }
  return count === keys.length && (count > 0 || isObject(options));
}

export function stateOfCall({ hasState, base }: Call<unknown>, options: object | undefined): unknown {
  const state = hasState ? (options as Fields).state : undefined;
  return state === undefined ? base.state : state;
}
