import { isArray, isPlainObject, type Fields } from '../support/objects.js';
import { Unclear } from '../types/scalar.js';

/** `lines[0][sku]`, `lines[0].sku` or `tags[]`. */
const STEP = /\[([^[\]]*)\]|(?:^|\.)([^.[\]]+)/y;
const NEEDS_READING = /[.[{]|^\s|\s$/;
/** A JSON body that was sent as a form has become a key, which must not be quoted back. */
const JSON_TEXT = /^[\s[]*\{.*:/s;
/** What comes before the first `[]` of `lines[][sku]`. */
const BEFORE_APPEND = /^.*?(?=\[\].)/;
const INDEX = /^\d+$/;

type IsLiteral = (key: string) => boolean;

/** An empty step stands for `[]`. A key that is not well formed is one step. */
function stepsOf(key: string): string[] {
  const steps: string[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < key.length;) {
    const match = STEP.exec(key);
    if (!match) return [key];
    steps.push(match[1] ?? match[2]!);
  }
  return steps[0] ? steps : [key];
}

/**
 * Builds the tree that a form's keys describe. Indexes stay object keys, so that a huge one allocates
 * nothing. Values that compete for one place become an array, so that none is lost.
 */
export function expandForm(entries: Iterable<readonly [string, unknown]>, isLiteral: IsLiteral): Fields | Unclear {
  const built = new Set<unknown>();
  const own = <T>(container: T): T => (built.add(container), container);
  const newNode = (): Fields => own(Object.create(null));
  const isNode = (value: unknown): value is Fields => built.has(value) && !isArray(value);
  const listAt = (node: Fields, key: string): unknown[] => {
    const present = node[key];
    return (
      built.has(present) && isArray(present)
        ? present
        : (node[key] = own(present === undefined ? [] : [present].flat()))
    ) as unknown[];
  };
  const root = newNode();

  for (const [written, value] of entries) {
    // Trimming also takes the byte-order mark off a spreadsheet's first heading.
    const key = isLiteral(written) ? written : written.trim();
    if (JSON_TEXT.test(key) && !isLiteral(key)) return new Unclear('json_as_form');
    const steps = isLiteral(key) ? [key] : stepsOf(key);
    let node = root;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]!;
      const isAppend = steps[index + 1] === '';
      if (isAppend) index++;
      if (index === steps.length - 1) {
        if (isAppend && isArray(value)) for (const each of value) listAt(node, step).push(each);
        else if (isAppend || step in node) listAt(node, step).push(value);
        else node[step] = value;
      } else if (!isAppend && isNode(node[step])) {
        node = node[step];
      } else if (!isAppend && !built.has(node[step]) && (!(step in node) || isContainer(node[step]))) {
        // A framework may have built a part of the tree, which is copied and carried on.
        node = node[step] = Object.assign(newNode(), node[step]);
      } else {
        // `lines[][sku]` fills the last element, until one of its keys comes again.
        const list = listAt(node, step);
        const last = list.at(-1);
        node =
          isNode(last) && !(isAppend && holds(last, steps, index + 1))
            ? last
            : (list[list.push(newNode()) - 1] as Fields);
      }
    }
  }
  return root;

  function holds(node: Fields, steps: readonly string[], from: number): boolean {
    let current: unknown = node;
    for (let index = from; index < steps.length; index++) {
      if (!isNode(current) || !(steps[index]! in current)) return false;
      current = current[steps[index]!];
    }
    return true;
  }
}

export const isContainer = (value: unknown): value is Fields => isArray(value) || isPlainObject(value);

/** For a row of a spreadsheet, or a query that a framework has left flat. */
export function expandFlatKeys(input: Fields, isLiteral: IsLiteral): Fields | Unclear {
  const isFlat = (key: string) => NEEDS_READING.test(key) && !isLiteral(key);
  const keys = Object.keys(input);
  if (!keys.some(isFlat)) return input;
  // The values of `lines[][sku]` come as a column. Only columns of one length still tell which row each value is of.
  const heights = new Map<string | undefined, number>();
  const listOf = (key: string) => (isFlat(key) ? BEFORE_APPEND.exec(key)?.[0] : undefined);
  for (const key of keys) {
    const height = isArray(input[key]) && !key.endsWith('[]') ? input[key].length : 1;
    heights.set(listOf(key), (heights.get(listOf(key)) ?? height) === height ? height : 0);
  }
  const entries = keys
    .sort((a, b) => Number(isFlat(a)) - Number(isFlat(b)))
    .flatMap((key): [string, unknown][] =>
      listOf(key) && heights.get(listOf(key))! > 1
        ? (input[key] as unknown[]).map((value, row) => [key.replace('[]', `[${row}]`), value])
        : [[key, input[key]]],
    );
  return expandForm(entries, isLiteral);
}

/** Takes one value for a list, and numbered keys in the order of their numbers, with the gaps closed. */
export function listFromForm(input: unknown): readonly unknown[] {
  // A framework may have left gaps, and a huge one must cost nothing.
  if (isArray(input)) return Object.values(input);
  const keys = isPlainObject(input) ? Object.keys(input) : [];
  if (keys.length === 0 || !keys.every((key) => INDEX.test(key))) return [input];
  return keys.sort((a, b) => Number(a) - Number(b) || 0).map((key) => (input as Fields)[key]);
}

/** Told by their tag, as a framework may bring its own classes. */
export const isForm = (input: unknown): input is Iterable<[string, unknown]> =>
  ['URLSearchParams', 'FormData'].includes((input as Fields | undefined)?.[Symbol.toStringTag] as string);
