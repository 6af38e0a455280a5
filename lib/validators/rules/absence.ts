import { failure } from '../../errors/failure.js';
import { isBlank } from '../../support/blank.js';
import { ruleFrom } from '../define-rule.js';
import { NULL, UNDEFINED } from '../surely.js';

const PRESENT = failure('present');

/** Accepts only what `@Presence` refuses. Code `present`. */
export const Absence = ruleFrom({
  kind: 'absence',
  surely: () => [UNDEFINED, NULL],
  check: () => (value) => (isBlank(value) ? undefined : PRESENT),
});
