import { misuse } from '../support/misuse.js';
import { isArray, isObject, toList, type Fields } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { isModel } from './is-model.js';
import { modelName } from './naming.js';
import { overridesOf, visitOf, type Override, type Trace } from './overrides.js';
import { PlainData, type Settings } from './plain-data.js';
import { choiceOf, intersect, SERIALIZE_OPTIONS, type Choice, type SerializeOptions } from './serialize-options.js';

interface Request extends Settings {
  readonly choice: Choice;
  readonly root: SerializeOptions['root'];
}

function requestOf(options: SerializeOptions | undefined): Request {
  const { root, groups, version, ...selection } = checkOptions('serialize', options, SERIALIZE_OPTIONS);
  return { root, groups: groups === undefined ? undefined : [...toList(groups)], version, choice: choiceOf(selection) };
}

const rooted = (record: object, { root }: Request, output: unknown) =>
  (root ? { [root === true ? modelName(record).singular : root]: output } : output) as Fields;

/** Another class's `toJSON` has no `super` to build on, so it is likely to be the very caller. */
const pendingFor = (record: object): readonly Override[] =>
  visitOf(record)?.pending ?? (isModel(record) ? overridesOf(record) : []);

/** Where an override is the caller, what it asks for is added to what was asked of it. */
function show(record: object, request: Request, pending: readonly Override[], trace: Trace = {}) {
  const outer = visitOf(record);
  const { groups = outer?.options.groups, version = outer?.options.version, bigintsAsText } = request;
  // The outer `only` and `except` are applied to what the override gives, as it may read a member that they leave out.
  const choice = outer ? intersect(request.choice, { ...outer.choice, only: undefined, except: [] }) : request.choice;
  const data = new PlainData({ groups, version, bigintsAsText }, outer?.enclosing);
  return data.ofRecord(record, choice, pending, outer?.trace ?? trace);
}

/**
 * An override that is built on the function `serialize` may be the function's caller, and must not be applied twice.
 * So once one shows itself to be such, it is passed over, and only its selection is kept.
 */
function showAlone(record: object, request: Request, pending = pendingFor(record)): unknown {
  const outer = visitOf(record);
  outer?.trace.onSelfCall?.(request.choice, outer.pending);
  const selfCalls: [Choice, readonly Override[]][] = [];
  const output = show(record, request, pending, { onSelfCall: (...call) => selfCalls.push(call) });
  if (!selfCalls[0]) return output;
  const [selection, remaining] = selfCalls[0];
  const choice = selfCalls.length === 1 ? intersect(request.choice, selection) : request.choice;
  return showAlone(record, { ...request, choice }, remaining);
}

/** Each of the records as plain data, with the same options. */
export function serialize<Subject extends object>(
  records: readonly Subject[],
  options?: SerializeOptions<Subject>,
): Record<string, unknown>[];
/**
 * A record as plain data, through class-transformer: `@Exclude`, `@Expose`, `@Transform` and groups hold.
 * Confirmations, undefined values and references back to an enclosing record are left out.
 * @example serialize(post, { only: ['title'], methods: 'slug', include: { author: { only: 'name' } } })
 */
export function serialize<Subject extends object>(
  record: Subject,
  options?: SerializeOptions<Subject>,
): Record<string, unknown>;
export function serialize(subject: object, options?: SerializeOptions, ...surplus: []): unknown {
  refuseSurplus('serialize', surplus);
  const request = requestOf(options);
  const serializeOne = (record: unknown) => {
    if (!isObject(record)) misuse('serialize', 'give a record, or an array of records.');
    const output = record === subject ? showAlone(record, request) : show(record, request, pendingFor(record));
    return rooted(record, request, output);
  };
  return isArray(subject) ? subject.map(serializeOne) : serializeOne(subject);
}

/** `Model`'s own `serialize`, on which every override rests. */
export function serializeFields(record: object, options: SerializeOptions | undefined): Fields {
  const request = requestOf(options);
  return rooted(record, request, show(record, request, []));
}

/** `Model`'s own `toJSON`. `JSON.stringify` throws on a bigint, and `parse` reads one back from text. */
export function serializeForJson(record: object): Fields {
  const pending = pendingFor(record).filter((name) => name !== 'toJSON');
  return show(record, { ...requestOf(undefined), bigintsAsText: true }, pending) as Fields;
}
