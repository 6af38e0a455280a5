import { isArray, isPlainObject, toList } from '../support/objects.js';
import type { JsonSchema } from './fragments.js';

const HOLDS_SCHEMAS = ['items', 'additionalProperties', 'not', 'allOf', 'anyOf', 'oneOf'];
const HOLDS_NAMED_SCHEMAS = ['properties', 'definitions'];

const convert = (value: unknown): unknown =>
  isArray(value) ? value.map(convert) : isPlainObject(value) ? toOpenApi(value) : value;

/** Rewrites a schema in OpenAPI 3.0's dialect, which has no null type, no `const`, and flags for exclusive bounds. */
export function toOpenApi(source: JsonSchema): JsonSchema {
  const { const: constant, ...schema } = source;
  if (constant !== undefined) schema.enum = [constant];
  for (const keyword of HOLDS_SCHEMAS) if (keyword in schema) schema[keyword] = convert(schema[keyword]);
  for (const keyword of HOLDS_NAMED_SCHEMAS) {
    const named = schema[keyword];
    if (isPlainObject(named))
      schema[keyword] = Object.fromEntries(Object.entries(named).map(([name, each]) => [name, convert(each)]));
  }
  flagBound(schema, 'minimum', 'exclusiveMinimum', Math.max);
  flagBound(schema, 'maximum', 'exclusiveMaximum', Math.min);
  const types = toList(schema.type);
  const [type, ...others] = types.filter((each) => each !== 'null');
  if (others.length > 0) {
    const { type: _, ...rest } = schema;
    return { ...rest, allOf: [...toList(schema.allOf), { anyOf: types.map((each) => toOpenApi({ type: each })) }] };
  }
  if (type === 'array') schema.items ??= {};
  if (!types.includes('null')) return schema;
  // `nullable` counts only beside a type.
  return type ? { ...schema, type, nullable: true } : { ...schema, type: 'object', nullable: true, enum: [null] };
}

function flagBound(schema: JsonSchema, inclusive: string, exclusive: string, tighter: typeof Math.max): void {
  const bound = schema[exclusive];
  if (typeof bound !== 'number') return;
  if (tighter(bound, (schema[inclusive] as number | undefined) ?? bound) !== bound) delete schema[exclusive];
  else Object.assign(schema, { [inclusive]: bound, [exclusive]: true });
}
