import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { toJsonSchema } from 'proviso/schema';

export const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'] as const;

// Strict about unknown keywords and formats, but not about keywords for a type that the value cannot have.
const OPTIONS = { strictTypes: false, addUsedSchema: false, code: { optimize: false } };
const modern = addFormats(new Ajv2020(OPTIONS));
const classic = addFormats(new Ajv(OPTIONS));

/** Ajv reads OpenAPI's `nullable`, but not its flags for exclusive bounds. */
function numericBounds(_, schema) {
  const copy = schema?.exclusiveMinimum === true || schema?.exclusiveMaximum === true ? { ...schema } : schema;
  for (const [flag, bound] of Object.entries({ exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' }))
    if (copy?.[flag] === true) copy[flag] = copy[bound];
  return copy;
}

/** Whether Ajv accepts a value, given the schema. */
export function compile(schema): (value: unknown) => boolean {
  const ajv = schema.$schema?.includes('2020') ? modern : classic;
  return ajv.compile(schema.$schema ? schema : JSON.parse(JSON.stringify(schema, numericBounds)));
}

export const acceptorOf = (spec, options?) => compile(toJsonSchema(spec, options));
