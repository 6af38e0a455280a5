import type { Errors } from '../errors/errors.js';
import { isString } from '../support/objects.js';
import { BOOLEAN, checkOptions, type OptionTypes } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { checkErrors } from './arguments.js';
import { escapeXml } from './escape.js';

/** Options of `errorsToXml`. */
export interface XmlOptions {
  /** The name of the outer element; `errors` by default. */
  readonly root?: string;
  /** The spaces before each error; 2 by default. With 0 the document is one line. */
  readonly indent?: number;
  /** Leaves out `<?xml … ?>`, for a fragment of another document. */
  readonly skipInstruct?: boolean;
}

// A name cannot be escaped. These are XML 1.0's, short of the rarest characters.
const XML_NAME = /^(?!.*[ªµº])[\p{L}_][\p{L}\d_.-]*(?::[\p{L}_][\p{L}\d_.-]*)?$/u;

const OPTIONS: OptionTypes = {
  root: ['the name of an XML element', (value) => isString(value) && XML_NAME.test(value)],
  indent: ['a whole number from 0', (value) => Number.isInteger(value) && (value as number) >= 0],
  skipInstruct: BOOLEAN,
};

/** An XML document with an `<error attribute="name" code="blank">` for each full message. */
export function errorsToXml(errors: Errors, options?: XmlOptions): string;
/** As the callback of `map`, whose index is no options. */
export function errorsToXml(errors: Errors): string;
export function errorsToXml(errors: Errors, given?: XmlOptions | number, ...surplus: []): string {
  checkErrors('errorsToXml', errors);
  refuseSurplus('errorsToXml', surplus);
  const options = checkOptions('errorsToXml', typeof given === 'number' ? undefined : given, OPTIONS);
  const { root = 'errors', indent = 2, skipInstruct } = options;
  const margin = ' '.repeat(indent);
  return [
    ...(skipInstruct ? [] : ['<?xml version="1.0" encoding="UTF-8"?>']),
    errors.truncated ? `<${root} truncated="true">` : `<${root}>`,
    ...[...errors].map(
      ({ attribute, code, fullMessage }) =>
        `${margin}<error attribute="${escapeXml(attribute)}" code="${escapeXml(code)}">${escapeXml(fullMessage)}</error>`,
    ),
    `</${root}>`,
    '',
  ].join(indent > 0 ? '\n' : '');
}
