import { failure } from '../../errors/failure.js';
import { isBlank } from '../../support/blank.js';
import { ruleFrom } from '../define-rule.js';

const PRESENT = failure('present');

/** Accepts only what `@Presence` refuses. Code `present`. */
export const Absence = ruleFrom({
  kind: 'absence',
  check: () => (value) => (isBlank(value) ? undefined : PRESENT),
});
