import { failure } from '../../errors/failure.js';
import { isBlank } from '../../support/blank.js';
import { defineRule } from '../define-rule.js';

const PRESENT = failure('present');

/** Accepts only what `@Presence` refuses. Code `present`. */
export const Absence = defineRule({
  kind: 'absence',
  pure: true,
  check: () => (value) => (isBlank(value) ? undefined : PRESENT),
});
