import { BLANK } from '../../errors/failure.js';
import type { Declaration } from '../../metadata/declaration.js';
import { whereIn } from '../../metadata/decorator.js';
import { isBlank } from '../../support/blank.js';
import { misuse } from '../../support/misuse.js';
import { ruleFrom } from '../define-rule.js';
import { typingOf } from '../rule.js';
import type { Surely } from '../surely.js';

const PRESENT: Surely[] = [{ is: 'string', startsVisibly: true }, { is: 'number' }, { is: 'list', minLength: 1 }];

/** Refuses nil, `false`, text of spaces alone and empty collections. Code `blank`. */
export const Presence = ruleFrom(
  { kind: 'presence', surely: () => PRESENT, check: () => (value) => (isBlank(value) ? BLANK : undefined) },
  (rule, use) => {
    const verify: Declaration['verify'] = (others, className) => {
      if (typingOf(others, rule.attribute)?.typeName !== 'boolean') return;
      misuse(whereIn(use, className), "false is blank. Use @Attribute('boolean', { required: true }).");
    };
    return [{ ...rule, verify }];
  },
);
