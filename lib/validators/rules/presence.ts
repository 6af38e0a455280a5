import { BLANK } from '../../errors/failure.js';
import type { Declaration } from '../../metadata/declaration.js';
import { whereIn } from '../../metadata/decorator.js';
import { isBlank, isNil } from '../../support/blank.js';
import { andThen, isThenable } from '../../support/maybe-async.js';
import { misuse } from '../../support/misuse.js';
import { isObject } from '../../support/objects.js';
import { ruleFrom } from '../define-rule.js';
import type { Check, RuleContext } from '../rule.js';
import type { Surely } from '../surely.js';
import { typingOf } from '../typing.js';

const PRESENT: Surely[] = [{ is: 'string', startsVisibly: true }, { is: 'number' }, { is: 'list', minLength: 1 }];

/** A relation that is not loaded, or is a lazy one's promise, is there if the store knows of its foreign key. */
const check =
  (_: object, { Class, attribute }: RuleContext): Check =>
  (value, record, run) => {
    const verdict = isBlank(value) ? BLANK : undefined;
    // The quick test of whether a value passes has no run.
    const store = run?.store;
    if (!store?.hasParent) return verdict;
    // In a save, one that is loaded may have had its key cleared.
    const isSave = run.settings.shownContext !== undefined;
    if (!isNil(value) && !isThenable(value) && !(isSave && isObject(value))) return verdict;
    const subject = { model: Class, declaredOn: Class, record, except: undefined, holders: run.visit.holders };
    const answer = store.hasParent(subject, attribute, run.syncRemedy === undefined);
    return andThen(answer, (has) => (has === undefined ? verdict : has ? undefined : BLANK));
  };

/** Refuses nil, `false`, text of spaces alone and empty collections. Code `blank`. */
export const Presence = ruleFrom({ kind: 'presence', surely: () => PRESENT, check }, (rule, use) => {
  const verify: Declaration['verify'] = (others, className) => {
    if (typingOf(others, rule.attribute)?.typeName !== 'boolean') return;
    misuse(whereIn(use, className), "false is blank. Use @Attribute('boolean', { required: true }).");
  };
  return [{ ...rule, verify }];
});
