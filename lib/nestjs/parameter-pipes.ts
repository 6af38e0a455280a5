import type { PipeTransform } from '@nestjs/common';
import { settingsLayer, type EngineOptions } from '../engine/engine-options.js';
import { checkSpec } from '../schema/spec.js';
import { schemaOf, type Schema } from '../schema/standard-schema.js';
import type { NestedSpec } from '../types/type-spec.js';
import { parserWith } from './argument-parser.js';
import { currentCall } from './current-call.js';
import { ownPipes } from './target.js';

const NO_OPTIONS = {};

/**
 * A pipe that parses one parameter as a list or union, or with options on top of the module's.
 * @example import(\@Body(parseAs([Line], { context: 'import' })) lines: Line[])
 */
export function parseAs(spec: NestedSpec, options?: EngineOptions): PipeTransform<unknown, Promise<unknown>> {
  checkSpec('parseAs', spec);
  settingsLayer('parseAs', options);
  const target = { spec, schema: schemaOf(spec, { ...options, normalized: true }) };
  const pipe: PipeTransform<unknown, Promise<unknown>> = {
    transform(value, metadata) {
      const call = currentCall();
      return parserWith(call?.application.options ?? NO_OPTIONS).parse(value, target, metadata, call);
    },
  };
  ownPipes.set(pipe, target);
  return pipe;
}

/**
 * Lets one parameter through as it came. It serves as a pipe, and in Nest 12 as a `schema` too.
 * @example receive(\@Body(unchecked) event: WebhookEvent)
 */
export const unchecked: PipeTransform<unknown, unknown> & {
  readonly '~standard': Omit<Schema['~standard'], 'jsonSchema'>;
} = {
  '~standard': { version: 1, vendor: 'proviso', validate: (value) => ({ value }) },
  transform: (value) => value,
};

ownPipes.set(unchecked, undefined);
