import { readerOf } from '../attributes/reader.js';
import { stateOfCall } from '../compiler/call.js';
import { transformInput } from '../decoding/class-transformer.js';
import { expandForm, isForm } from '../decoding/form-keys.js';
import { decodeRoot } from '../decoding/rows.js';
import { wrongType } from '../errors/input-failures.js';
import { Rejection } from '../run/notes.js';
import { Run } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { modeOf } from '../types/mode.js';
import { castDecoded } from '../types/scalar.js';
import { checkParsed } from './check-parsed.js';
import { checkOnly } from './only.js';
import type { ParseOptions } from './parse-options.js';
import { callOf, type Target } from './parse-target.js';
import type { Result } from './result.js';

/** `syncRemedy` is undefined where promises are awaited. Even then the result comes at once if there are none. */
export function runParse<Value>(
  spec: unknown,
  input: unknown,
  base: Settings,
  syncRemedy: string | undefined,
  options?: ParseOptions,
): MaybePromise<Result<Value>> {
  const call = callOf(spec, base, options);
  const { settings, code } = call;
  const state = stateOfCall(call, options);
  const result =
    code?.(input, settings, syncRemedy, state) ?? parseInStages(call.callee, input, settings, syncRemedy, state);
  return result as MaybePromise<Result<Value>>;
}

/** Decodes, casts and checks. */
function parseInStages(
  { type, infos, checker }: Target,
  given: unknown,
  options: Settings,
  syncRemedy: string | undefined,
  state: unknown,
) {
  if (options.only) checkOnly(infos, options.only);
  const isFormInput = isForm(given);
  const settings = isFormInput && options.coerce === undefined ? { ...options, coerce: true } : options;
  const run = new Run(settings, syncRemedy, state);
  const mode = modeOf(settings);
  let input = isFormInput ? expandForm(given, (key) => infos.some((info) => readerOf(info).hasKey(key))) : given;
  if (mode.coercion) input = decodeRoot(type, input, mode.coercion);
  if (settings.classTransformer) input = transformInput(type, input, run, 0, settings.classTransformer, mode);
  const value = input instanceof Rejection ? input : castDecoded(type, input, run, 0, mode);
  return checkParsed(type, checker, value ?? new Rejection([wrongType(type.expected)], given), run);
}
