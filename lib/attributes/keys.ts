import type { ClassInfo } from '../metadata/class-info.js';
import { checkAttributeName } from '../metadata/decorator.js';
import { dtoOf } from '../metadata/dto.js';
import { snakeCase } from '../support/inflection.js';
import { isString } from '../support/objects.js';
import { typeOptionsOf } from '../validators/typing.js';
import type { AttributeOptions } from './attribute-info.js';

const SPELLINGS = { snake_case: snakeCase, 'kebab-case': (name: string) => snakeCase(name).replaceAll('_', '-') };

/** An attribute's key as its `from`, or else its class's `keys`, has it. */
export function declaredKeyOf(info: ClassInfo, name: string): string {
  const { from } = typeOptionsOf<AttributeOptions>(info.declarations, name);
  const keys = dtoOf(info)?.keys;
  if (from !== undefined || keys === undefined) return from ?? name;
  return checkAttributeName(`"keys" of ${info.name}`, (isString(keys) ? SPELLINGS[keys] : keys)(name));
}
