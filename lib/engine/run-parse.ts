import { transformInput } from '../attributes/class-transformer.js';
import { expandForm, isForm } from '../attributes/form-keys.js';
import { isExhausted, Rejection } from '../attributes/reading.js';
import { readerOf } from '../attributes/record-reader.js';
import { Halt } from '../callbacks/abort.js';
import { chainOf, checkSkips } from '../callbacks/chain.js';
import { runChain } from '../callbacks/run-chain.js';
import { giveUp, wrongType } from '../errors/input-failures.js';
import { classInfo } from '../metadata/class-info.js';
import { isNil } from '../support/blank.js';
import { andThen, inOrder, type MaybePromise } from '../support/maybe-async.js';
import { classOf, NONE } from '../support/objects.js';
import { Frame } from './frame.js';
import { parseSettings } from './parse-options.js';
import { targetOf, type Target } from './parse-target.js';
import { prune } from './prune.js';
import { conclude, type Result } from './result.js';
import { scopeOf } from './scope.js';
import { checkOnly } from './selection.js';
import { Session } from './session.js';
import type { Settings } from './settings.js';
import { checkFrame } from './validate.js';

/** `syncRemedy` is undefined where promises are awaited. Even then the result comes at once if there are none. */
export function runParse<Value>(
  spec: unknown,
  input: unknown,
  settings: Settings,
  syncRemedy: string | undefined,
): MaybePromise<Result<Value>> {
  const target = targetOf(spec);
  const { reader } = target;
  if (
    reader === undefined ||
    settings.coerce ||
    !settings.checksPlainly ||
    settings.classTransformer ||
    settings.skipCallbacks.length > 0
  ) {
    return parseInFull(target, input, settings, syncRemedy);
  }
  const session = new Session(settings, syncRemedy);
  const value = reader.read(input, session, 0);
  if (isNil(value) || value instanceof Rejection) return parseInFull(target, input, settings, syncRemedy);
  if (session.notes !== undefined || session.uninitialized !== undefined || isExhausted(session))
    return checkRead(target, value, session);
  return conclude(new Frame(session, target.plan, value as object, 1, undefined, false), value, checkFrame);
}

/** A root that is rejected outright has run no user code, so the short way above may come here to read it again. */
function parseInFull<Value>(
  target: Target,
  given: unknown,
  options: Settings,
  syncRemedy: string | undefined,
): MaybePromise<Result<Value>> {
  const { infos } = target;
  if (options.only) checkOnly(infos, options.only);
  if (options.skipCallbacks.length > 0) checkSkips(infos[0]!, options.skipCallbacks);
  const isFormInput = isForm(given);
  const settings = isFormInput && options.coerce === undefined ? parseSettings(options, { coerce: true }) : options;
  const session = new Session(settings, syncRemedy);
  let input = isFormInput ? expandForm(given, (key) => infos.some((info) => readerOf(info).hasKey(key))) : given;
  if (settings.classTransformer)
    input = transformInput(
      target.type,
      input,
      session,
      settings.classTransformer === true ? undefined : settings.classTransformer,
    );
  const value = input instanceof Rejection ? input : target.cast(input, session, 0);
  return checkRead(target, value ?? new Rejection([wrongType(target.type.expected)], given), session);
}

function checkRead<Value>(
  { plan, reader, descend }: Target,
  read: unknown,
  session: Session,
): MaybePromise<Result<Value>> {
  const { only, partial } = session.settings;
  if (isExhausted(session)) giveUp(session);
  const rejection = read instanceof Rejection ? read : undefined;
  const value = rejection ? rejection.remains : read;
  const isRecord = reader !== undefined && !rejection;
  const root = new Frame(session, plan, isRecord ? (value as object) : {}, isRecord ? 1 : 0, only, partial);
  const check = () => {
    if (isRecord) return checkFrame(root);
    for (const failed of rejection?.failures ?? NONE) root.fail(failed, failed.below ?? NONE, true);
    return descend(value, root, NONE);
  };
  return conclude(root, rejection ? undefined : value, () =>
    andThen(initialize(root), (isReady) => isReady && andThen(check(), () => pruneAll(session))),
  );
}

/** Left to the very end, so that rules and callbacks never meet a record without its defaults. */
const pruneAll = (session: Session): void => session.selective?.forEach(prune);

/** Runs the after-initialize callbacks, and tells whether none of them halted. */
function initialize(root: Frame): MaybePromise<boolean> {
  const records = root.session.uninitialized ?? NONE;
  const scope = scopeOf(root.session.settings, root.syncRemedy);
  return inOrder(records.length, (index) => {
    const record = records[index]!;
    const outcome = runChain(chainOf(classInfo(classOf(record)), 'initialize'), record, scope, () => true);
    return andThen(outcome, (result) => !(result instanceof Halt) || (result.haltRun(root), false));
  });
}
