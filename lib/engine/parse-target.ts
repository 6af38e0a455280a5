import { readerOf } from '../attributes/reader.js';
import { checkSkipsOf } from '../callbacks/runner.js';
import { keptOnClasses, KnownCalls, parseChooser } from '../compiler/index.js';
import type { ParseFunction } from '../compiler/read.js';
import { declaredClassInfo, type ClassInfo } from '../metadata/class-info.js';
import { revision } from '../metadata/store.js';
import type { Run } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { isArray, isFunction, type AnyClass } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { checkParsed } from './check-parsed.js';
import { checkerOf, type Checker } from './checker.js';
import { conclude } from './conclude.js';
import { toNestedType } from './nested-types.js';
import { parseSettings, type ParseOptions } from './parse-options.js';
import { passed, type Result } from './result.js';

type Parse = ParseFunction<MaybePromise<Result<unknown>>>;

/** What `parse` was asked for, ready to run. */
export class Target {
  readonly revision = revision.current;
  readonly infos: readonly ClassInfo[];
  /** Of the class; or, to name things in messages, of the first one in a list or union. */
  readonly checker: Checker;
  readonly calls: KnownCalls<Parse, Target>;

  constructor(readonly type: AttributeType) {
    this.infos = type.classes!.map(declaredClassInfo);
    checkReachable(type.classes!, new Set());
    this.checker = checkerOf(this.infos[0]!, true);
    // Those of a union's classes apply as each record is read.
    const defaults = this.infos.length === 1 ? readerOf(this.infos[0]!).defaults : undefined;
    const settingsFor = (base: Settings, options: ParseOptions | undefined) => {
      const settings = parseSettings(base, options);
      if (settings.skipCallbacks.length > 0) checkSkipsOf(this.infos[0]!, settings.skipCallbacks);
      return defaults ? defaults.applyTo(settings) : settings;
    };
    const { checker } = this;
    const check = (value: unknown, run: Run) => checkParsed(type, checker, value, run);
    this.calls = new KnownCalls<Parse, Target>(
      this,
      settingsFor,
      parseChooser(type, { pass: passed, check, conclude }),
    );
  }
}

const targets = new WeakMap<object, Target>();
/** `[Line]` is a new array at every call, so its target goes by the class too. */
const listTargets = new WeakMap<object, Target>();

export function targetOf(spec: unknown): Target {
  const isList = isArray(spec) && spec.length === 1 && isFunction(spec[0]);
  const [known, key] = isList ? [listTargets, spec[0] as object] : [targets, spec as object];
  if (known.get(key)?.revision !== revision.current) known.set(key, new Target(toNestedType(spec, 'parse')));
  return known.get(key)!;
}

export const callOf = /* @__PURE__ */ keptOnClasses<Parse, Target>(targetOf);

/** A class that lacks a type fails at the first call, and not once some input happens to reach it. */
function checkReachable(classes: readonly AnyClass[], seen: Set<AnyClass>): void {
  for (const Class of classes) {
    if (seen.has(Class)) continue;
    seen.add(Class);
    for (const { type } of readerOf(declaredClassInfo(Class)).attributes) checkReachable(type.classes ?? [], seen);
  }
}
