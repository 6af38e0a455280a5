export { OmitOf, PartialOf, PickOf } from './derived-classes.js';
export type { JsonSchema } from './fragments.js';
export { toJsonSchema, type JsonSchemaOptions } from './json-schema.js';
export { schemaOf, type Schema, type SchemaOptions } from './standard-schema.js';
