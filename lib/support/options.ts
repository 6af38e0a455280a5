import { misuse } from './misuse.js';
import { isArray, isBoolean, isFunction, isObject, isString, withoutUndefined } from './objects.js';

/** What an option may hold: the words for an error message, and the test. */
export type OptionType = readonly [expected: string, accepts: (value: unknown) => boolean];

export type OptionTypes = Readonly<Record<string, OptionType>>;

/** The options as written, refusing any that are not among the known ones. */
export type Exact<Options, Known> = Options & { readonly [Key in Exclude<keyof Options, keyof Known>]: never };

export const ANYTHING: OptionType = ['anything', () => true];
export const BOOLEAN: OptionType = ['true or false', isBoolean];
export const FUNCTION: OptionType = ['a function', isFunction];
export const STRING: OptionType = ['a string', isString];
export const NAME: OptionType = ['a name', (value) => isString(value) && value !== ''];

export const oneOrMany = ([expected, accepts]: OptionType): OptionType => [
  `${expected}, or an array of these`,
  (value) => (isArray(value) ? value.every(accepts) : accepts(value)),
];

export const oneOf = (...allowed: unknown[]): OptionType => [
  allowed.map((value) => JSON.stringify(value)).join(' or '),
  (value) => allowed.includes(value),
];

export const NAMES = oneOrMany(NAME);

export function checkOption(where: string, key: string, value: unknown, types: OptionTypes): void {
  if (!Object.hasOwn(types, key)) {
    misuse(where, `unknown option "${key}". Valid options: ${Object.keys(types).join(', ') || 'none'}.`);
  }
  const [expected, accepts] = types[key]!;
  if (value !== undefined && !accepts(value)) misuse(where, `option "${key}" must be ${expected}.`);
}

export function checkIsOptions(where: string, options: unknown): void {
  if (options !== undefined && !isObject(options)) misuse(where, 'the options must be an object.');
}

/** Returns a checked copy, without the options that are undefined. */
export function checkOptions<Options extends object>(
  where: string,
  options: Options | undefined,
  types: OptionTypes,
): Options {
  checkIsOptions(where, options);
  for (const [key, value] of Object.entries(options ?? {})) checkOption(where, key, value, types);
  return withoutUndefined(options ?? ({} as Options));
}
