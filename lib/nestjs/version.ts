import * as common from '@nestjs/common';
import type { PipeTransform } from '@nestjs/common';
import { misuse } from '../support/misuse.js';

// Looked up, since an import by name would fail before Nest 12.
const SchemaPipe = Reflect.get(common, 'StandardSchemaValidationPipe') as (new () => object) | undefined;

export const isSchemaPipe = (pipe: PipeTransform): boolean => SchemaPipe !== undefined && pipe instanceof SchemaPipe;

/** How to say what a list holds, and how to let a parameter through, in the Nest that is installed. */
export const ADVICE = SchemaPipe
  ? { list: '{ schema: schemaOf([Class]) }', unchecked: '{ schema: unchecked }' }
  : { list: 'parseAs([Class])', unchecked: 'unchecked' };

/** The peer range is open, so that no version of Nest keeps anyone from installing the core. */
export function checkNestVersion(): void {
  // Nest 10 moved this to a package of its own.
  if (!SchemaPipe && Reflect.has(common, 'CacheModule'))
    misuse('proviso/nestjs', 'it needs NestJS 10 or later. Upgrade Nest, or call parse from a pipe of your own.');
}
