import type { ValidationArguments } from 'class-validator';
import { isArray, isFunction, isString } from '../support/objects.js';
import { quirks } from './quirks.js';

/** `$constraint1` and so on, each made once. */
const TOKENS: string[] = [];

const put = (text: string, token: string, replacement: string): string =>
  text.includes(token) ? text.replaceAll(token, replacement) : text;

const show = (constraint: unknown): string =>
  isArray(constraint)
    ? constraint.join(', ')
    : `${typeof constraint === 'symbol' ? constraint.description : constraint}`;

const isShown = (value: unknown): boolean =>
  isString(value) || ((typeof value === 'number' || typeof value === 'boolean') && quirks().showsAnyScalar);

/**
 * Fills in `$constraint1`, `$value`, `$property` and `$target`. As in class-validator, they are replaced one after the
 * other and `$&` in a replacement is a pattern, and a message that is neither text nor a function gives undefined.
 */
export function fillMessage(message: unknown, args: ValidationArguments): string {
  let text = (isFunction(message) ? message(args) : isString(message) ? message : undefined) as string;
  if (!text) return text;
  const { constraints, value } = args;
  if (isArray(constraints))
    for (let index = 0; index < constraints.length; index++)
      if (index in constraints)
        text = put(text, (TOKENS[index] ??= `$constraint${index + 1}`), show(constraints[index]));
  if (text.includes('$value') && isShown(value)) text = put(text, '$value', value);
  return put(put(text, '$property', args.property), '$target', args.targetName);
}
