import { isArray, toList } from '../support/objects.js';

/** A JSON Schema, as plain data. */
export type JsonSchema = Record<string, unknown>;

/** A demand on a value: `false` where nothing meets it, and `undefined` where there is none or it cannot be said. */
export type Fragment = Readonly<JsonSchema> | false | undefined;

const LOWER_BOUND = /^(min(imum|Length|Items|Properties)|exclusiveMinimum)$/;
const UPPER_BOUND = /^(max(imum|Length|Items|Properties)|exclusiveMaximum)$/;

/** Both at once, as flat as that can be written. */
export function both(schema: Readonly<JsonSchema>, fragment: Fragment): JsonSchema | false {
  if (fragment === false) return false;
  const merged = { ...schema };
  const { type, ...rest } = fragment ?? {};
  if (type !== undefined && (merged.type = commonType(schema.type ?? type, type)) === undefined) return false;
  const narrowed = { ...merged };
  for (const [keyword, value] of Object.entries(rest)) {
    const tighter = keyword in schema ? tighten(keyword, schema[keyword], value) : value;
    if (tighter === undefined && value !== undefined) return { ...narrowed, allOf: [...toList(schema.allOf), rest] };
    if (keyword === 'enum' && isArray(tighter) && tighter.length === 0) return false;
    merged[keyword] = tighter;
  }
  return merged;
}

export const all = (fragments: readonly Fragment[]): JsonSchema | false =>
  fragments.reduce<JsonSchema | false>((schema, fragment) => schema && both(schema, fragment), {});

export function either(first: Fragment, second: Fragment): Fragment {
  if (first === false || second === false) return first === false ? second : first;
  return [first, second].every((each) => Object.keys(each ?? {}).length > 0) ? { anyOf: [first, second] } : undefined;
}

export const oneOfValues = (values: readonly unknown[]): Fragment =>
  values.length > 0 && { enum: [...new Set(values)] };

export const not = (fragment: Fragment): Fragment => (fragment ? { not: fragment } : undefined);

function commonType(own: unknown, wanted: unknown): unknown {
  const types = toList(wanted);
  if (own === wanted || types.includes(own) || (own === 'integer' && types.includes('number'))) return own;
  return own === 'number' && types.includes('integer') ? 'integer' : undefined;
}

/** Undefined where one keyword cannot say both. */
function tighten(keyword: string, first: unknown, second: unknown): unknown {
  if (first === second) return first;
  if (LOWER_BOUND.test(keyword)) return Math.max(first as number, second as number);
  if (UPPER_BOUND.test(keyword)) return Math.min(first as number, second as number);
  if (keyword !== 'enum' || (first as unknown[]).some((value) => typeof value === 'object')) return undefined;
  return (first as unknown[]).filter((value) => (second as unknown[]).includes(value));
}
