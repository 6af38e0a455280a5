import type { Errors } from '../errors/errors.js';
import { checkErrors } from './arguments.js';
import { escapeXml } from './escape.js';

/** An XML document with an `<error attribute="name" code="blank">` for each full message. */
export function errorsToXml(errors: Errors): string {
  checkErrors('errorsToXml', errors);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    errors.truncated ? '<errors truncated="true">' : '<errors>',
    ...[...errors].map(
      ({ attribute, code, fullMessage }) =>
        `  <error attribute="${escapeXml(attribute)}" code="${escapeXml(code)}">${escapeXml(fullMessage)}</error>`,
    ),
    '</errors>\n',
  ].join('\n');
}
