import { readerOf } from '../attributes/reader.js';
import { checkSkipsOf } from '../callbacks/runner.js';
import { transformInput } from '../decoding/class-transformer.js';
import { expandForm, isForm } from '../decoding/form-keys.js';
import { decodeValue } from '../decoding/values.js';
import { wrongType } from '../errors/input-failures.js';
import { Rejection } from '../run/notes.js';
import { Run } from '../run/run.js';
import type { Settings } from '../run/settings.js';
import type { MaybePromise } from '../support/maybe-async.js';
import { modeOf } from '../types/mode.js';
import { checkParsed } from './check-parsed.js';
import { checkOnly } from './only.js';
import { targetOf, type Target } from './parse-target.js';
import type { Result } from './result.js';

/** `syncRemedy` is undefined where promises are awaited. Even then the result comes at once if there are none. */
export function runParse<Value>(
  spec: unknown,
  input: unknown,
  given: Settings,
  syncRemedy: string | undefined,
): MaybePromise<Result<Value>> {
  const target = targetOf(spec);
  const settings = target.settingsFrom(given);
  if (settings.skipCallbacks.length > 0) checkSkipsOf(target.infos[0]!, settings.skipCallbacks);
  const result =
    target.generatedParse(settings)?.(input, settings, syncRemedy) ??
    parseInStages(target, input, settings, syncRemedy);
  return result as MaybePromise<Result<Value>>;
}

/** Decodes, casts and checks. */
function parseInStages(
  { type, infos, checker }: Target,
  given: unknown,
  options: Settings,
  syncRemedy: string | undefined,
) {
  if (options.only) checkOnly(infos, options.only);
  const isFormInput = isForm(given);
  const settings = isFormInput && options.coerce === undefined ? { ...options, coerce: true } : options;
  const run = new Run(settings, syncRemedy);
  const mode = modeOf(settings);
  let input = isFormInput ? expandForm(given, (key) => infos.some((info) => readerOf(info).hasKey(key))) : given;
  if (settings.classTransformer) input = transformInput(type, input, run, 0, settings.classTransformer, mode);
  if (mode.coercion && !(input instanceof Rejection)) input = decodeValue(type, input);
  const value = input instanceof Rejection ? input : type.cast(input, run, 0, mode);
  return checkParsed(type, checker, value ?? new Rejection([wrongType(type.expected)], given), run);
}
