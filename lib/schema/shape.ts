import { SPACE_CHARACTERS } from '../support/blank.js';
import { both, type Fragment, type JsonSchema } from './fragments.js';

/** What a rule gets, once input of one JSON type has been cast. */
export type Seen =
  | 'text'
  | 'number'
  | 'boolean'
  | 'list'
  | 'dictionary'
  | 'decimalText'
  /** Decimal text that was sent as a number. */
  | 'decimalNumber'
  /** A date, an instance or a bigint from text: never blank, and not what was sent. */
  | 'built'
  /** Whatever a custom cast gives. */
  | 'unknown';

/** One way to write a value. */
export interface Form {
  readonly seen: Seen;
  readonly schema: Readonly<JsonSchema>;
  /** Of a list or dictionary; any JSON if absent. */
  readonly element?: Shape;
  /** Its elements are of a `nullable` type, so that their rules are skipped for null. */
  readonly hasHoles?: boolean;
  /** Rules get exactly what was sent. */
  readonly isVerbatim?: boolean;
}

/** Every way to write a value. Rules narrow it form by form. */
export interface Shape {
  readonly forms: readonly Form[];
  readonly takesNull: boolean;
}

export const verbatim = (seen: Seen, schema: JsonSchema): Form => ({ seen, schema, isVerbatim: true });

export const ANY_JSON: Shape = {
  takesNull: true,
  forms: [
    verbatim('text', { type: 'string' }),
    verbatim('number', { type: 'number' }),
    verbatim('boolean', { type: 'boolean' }),
    verbatim('list', { type: 'array' }),
    verbatim('dictionary', { type: 'object' }),
  ],
};

const BLANKNESS: Partial<Record<Seen, readonly [blank: Fragment, present: Fragment]>> = {
  text: [{ pattern: `^[${SPACE_CHARACTERS}]*$` }, { minLength: 1, pattern: `[^${SPACE_CHARACTERS}]` }],
  boolean: [{ enum: [false] }, { enum: [true] }],
  list: [{ maxItems: 0 }, { minItems: 1 }],
  dictionary: [{ maxProperties: 0 }, { minProperties: 1 }],
};

export const blankIn = (seen: Seen): Fragment => (seen === 'unknown' ? undefined : (BLANKNESS[seen]?.[0] ?? false));

export const presentIn = (seen: Seen): Fragment => BLANKNESS[seen]?.[1];

/** The form with one more demand, or no form if nothing is left of it. */
export function restrict(form: Form, fragment: Fragment): Form[] {
  const schema = both(form.schema, fragment);
  return schema ? [{ ...form, schema }] : [];
}

/** Keywords that would judge null too. */
const APPLIES_TO_ALL = ['const', 'not', 'allOf', 'anyOf', 'oneOf', 'if', '$ref'];

export function schemaOfShape({ forms, takesNull }: Shape): JsonSchema {
  const schemas = forms.map(schemaOfForm);
  const isAnything = ANY_JSON.forms.every(({ schema: { type } }) =>
    schemas.some((schema) => schema.type === type && Object.keys(schema).length === 1),
  );
  if (isAnything) return takesNull ? {} : { not: { enum: [null] } };
  if (!takesNull) return anyOf(schemas);
  const [only] = schemas;
  if (schemas.length !== 1 || typeof only?.type !== 'string' || APPLIES_TO_ALL.some((keyword) => keyword in only))
    return anyOf([...schemas, { type: 'null' }]);
  return { ...only, type: [only.type, 'null'], ...('enum' in only && { enum: [...(only.enum as unknown[]), null] }) };
}

export const anyOf = (schemas: readonly JsonSchema[]): JsonSchema =>
  schemas.length > 1 ? { anyOf: schemas } : (schemas[0] ?? { not: {} });

function schemaOfForm({ seen, schema, element }: Form): JsonSchema {
  if (!element) return { ...schema };
  const keyword = seen === 'list' ? 'items' : 'additionalProperties';
  return both({ type: schema.type, [keyword]: schemaOfShape(element) }, schema) as JsonSchema;
}
