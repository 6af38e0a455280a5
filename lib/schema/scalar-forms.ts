import type { AttributeType } from '../types/attribute-type.js';
import { TIME_TEXT } from '../types/dates.js';
import { DECIMAL_TEXT, INTEGER_TEXT, MAX_DIGITS } from '../types/numbers.js';
import { oneOfValues, type JsonSchema } from './fragments.js';
import { ANY_JSON, restrict, verbatim, type Form } from './shape.js';

type Forms = Readonly<Record<string, readonly Form[]>>;

const SAFE_INTEGER = { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
const MIDNIGHT_UTC = '[Tt]00:00:00(\\.(0{1,2}|000\\d{0,6}))?([Zz]|[+-]00:00)$';

const digits = ({ source }: RegExp) => ({ type: 'string', pattern: source, maxLength: MAX_DIGITS });
const built = (schema: JsonSchema): Form => ({ seen: 'built', schema });

const DATE = built({ type: 'string', format: 'date' });
const DATE_TIME = built({ type: 'string', format: 'date-time' });
const DECIMAL = verbatim('decimalText', digits(DECIMAL_TEXT));

const SHARED: Forms = {
  string: [verbatim('text', { type: 'string' })],
  number: [verbatim('number', { type: 'number' })],
  integer: [verbatim('number', SAFE_INTEGER)],
  boolean: [verbatim('boolean', { type: 'boolean' })],
  datetime: [DATE_TIME],
  time: [verbatim('text', { type: 'string', pattern: TIME_TEXT.source })],
  file: [built({ type: 'string', format: 'binary' })],
  json: ANY_JSON.forms,
  unknown: ANY_JSON.forms,
};

const FORMS: Record<'input' | 'output', Forms> = {
  input: {
    ...SHARED,
    bigint: [built(digits(INTEGER_TEXT)), { seen: 'number', schema: SAFE_INTEGER }],
    decimal: [DECIMAL, { seen: 'decimalNumber', schema: { type: 'number' } }],
    date: [DATE, built({ ...DATE_TIME.schema, pattern: MIDNIGHT_UTC })],
    dateOrDatetime: [DATE_TIME, DATE],
  },
  output: { ...SHARED, decimal: [DECIMAL], date: [DATE_TIME], dateOrDatetime: [DATE_TIME] },
};

const CHOICE_FORMS = [SHARED.string!, SHARED.number!, SHARED.boolean!].flat();

const UNKNOWN = ANY_JSON.forms.map(({ schema }): Form => ({ seen: 'unknown', schema }));

/** Undefined for a type whose values JSON cannot hold. */
export function scalarForms(
  { name, jsonSchema, choices }: AttributeType,
  side: 'input' | 'output',
): readonly Form[] | undefined {
  if (choices)
    return CHOICE_FORMS.flatMap((form) =>
      restrict(form, oneOfValues(choices.filter((choice) => typeof choice === form.schema.type))),
    );
  if (name !== 'custom') return FORMS[side][name];
  return jsonSchema && side === 'input' ? [{ seen: 'unknown', schema: jsonSchema }] : UNKNOWN;
}
