import { Errors } from '../errors/errors.js';
import { misuse } from '../support/misuse.js';
import { isString } from '../support/objects.js';
import type { OptionType } from '../support/options.js';

export const TEXT: OptionType = ['a string', isString];
export const TEXT_OR_FALSE: OptionType = ['a string or false', (value) => isString(value) || value === false];

/** Anything else would look like a collection with nothing to show. */
export function checkErrors(where: string, errors: Errors): void {
  if (!(errors instanceof Errors)) misuse(where, 'give an error collection first, such as result.errors.');
}
