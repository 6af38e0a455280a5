import { toNestedType } from '../engine/nested-types.js';
import { checkOnly } from '../engine/only.js';
import { PARSE_OPTIONS, parseSettings, type ParseOptions } from '../engine/parse-options.js';
import { classInfo } from '../metadata/class-info.js';
import { DEFAULT_SETTINGS } from '../run/settings.js';
import { BOOLEAN, checkOptions, oneOf, type OptionTypes } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { NestedSpec } from '../types/type-spec.js';
import { Definitions } from './definitions.js';
import type { JsonSchema } from './fragments.js';
import { toOpenApi } from './openapi.js';
import type { Subject } from './record-schema.js';

/** Options of `toJsonSchema`. Those that `parse` has too mean the same here. */
export interface JsonSchemaOptions extends Pick<ParseOptions, 'context' | 'partial' | 'only' | 'unknown'> {
  /** `'draft-2020-12'` by default. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0';
  /**
   * Describes input that normalisers and callbacks would leave as it is, and so keeps the rules that they
   * otherwise hide. Such a schema documents more, but may refuse input that `parse` would have tidied.
   */
  readonly normalized?: boolean;
}

const TARGETS: Record<string, { uri?: string; keyword: string }> = {
  'draft-2020-12': { uri: 'https://json-schema.org/draft/2020-12/schema', keyword: '$defs' },
  'draft-07': { uri: 'http://json-schema.org/draft-07/schema#', keyword: 'definitions' },
  'openapi-3.0': { keyword: 'definitions' },
};

const TARGET = oneOf(...Object.keys(TARGETS));

const OPTIONS: OptionTypes = {
  target: TARGET,
  normalized: BOOLEAN,
  ...Object.fromEntries(['context', 'partial', 'only', 'unknown'].map((key) => [key, PARSE_OPTIONS[key]!])),
};

/**
 * Describes the JSON that `parse` accepts. A rule that JSON Schema cannot say is left out,
 * so the schema may accept more than `parse` does, but not less.
 * @example toJsonSchema(Signup, { target: 'openapi-3.0', context: 'create' })
 */
export function toJsonSchema(spec: NestedSpec, options?: JsonSchemaOptions, ...surplus: []): JsonSchema {
  refuseSurplus('toJsonSchema', surplus);
  const { target, normalized, ...ofParse } = checkOptions('toJsonSchema', options, OPTIONS);
  const settings = parseSettings(DEFAULT_SETTINGS, ofParse);
  return documentOf('toJsonSchema', spec, target, { settings, side: 'input', normalized });
}

export function documentOf(where: string, spec: unknown, target: string | undefined, subject: Subject): JsonSchema {
  checkOptions(where, { target }, { target: TARGET });
  const { uri, keyword } = TARGETS[target ?? 'draft-2020-12']!;
  const type = toNestedType(spec, where);
  if (subject.settings.only) checkOnly(type.classes!.map(classInfo), subject.settings.only);
  const definitions = new Definitions(subject, keyword, uri === undefined);
  const document = definitions.root(type, where);
  if (definitions.schemas.size > 0) document[keyword] = Object.fromEntries(definitions.schemas);
  // A copy, since fragments are shared and tools edit what they are given.
  return JSON.parse(JSON.stringify(uri ? { $schema: uri, ...document } : toOpenApi(document))) as JsonSchema;
}
