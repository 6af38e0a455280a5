import { BLANK } from '../../errors/failure.js';
import type { Declaration } from '../../metadata/declaration.js';
import { whereIn } from '../../metadata/decorator.js';
import { isBlank } from '../../support/blank.js';
import { misuse } from '../../support/misuse.js';
import { ruleFrom } from '../define-rule.js';
import type { Check, RuleContext } from '../rule.js';
import type { Surely } from '../surely.js';
import { typingOf } from '../typing.js';

const PRESENT: Surely[] = [{ is: 'string', startsVisibly: true }, { is: 'number' }, { is: 'list', minLength: 1 }];

/** A relation that is not loaded may be there all the same. The quick test of whether a value passes has no run. */
const check =
  (_: object, context: RuleContext): Check =>
  (value, record, run) => {
    const verdict = isBlank(value) ? BLANK : undefined;
    return run?.store?.judgePresence ? run.store.judgePresence(verdict, value, context, run) : verdict;
  };

/** Refuses nil, `false`, text of spaces alone and empty collections. Code `blank`. */
export const Presence = ruleFrom({ kind: 'presence', surely: () => PRESENT, check }, (rule, use) => {
  const verify: Declaration['verify'] = (others, className) => {
    if (typingOf(others, rule.attribute)?.typeName !== 'boolean') return;
    misuse(whereIn(use, className), "false is blank. Use @Attribute('boolean', { required: true }).");
  };
  return [{ ...rule, verify }];
});
