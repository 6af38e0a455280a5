import { BLANK } from '../../errors/failure.js';
import type { Declaration } from '../../metadata/declaration.js';
import { attributeOf, createDecorator, whereIn, type Use } from '../../metadata/decorator.js';
import { isBlank } from '../../support/blank.js';
import { misuse } from '../../support/misuse.js';
import type { Rule } from '../define-rule.js';
import { declareRule, typingOf, type RuleDeclaration, type RuleDefinition } from '../rule.js';

const presence: RuleDefinition = {
  kind: 'presence',
  check: () => (value) => (isBlank(value) ? BLANK : undefined),
};

function declare(use: Use, options: object | undefined): RuleDeclaration {
  const attribute = attributeOf(use);
  const verify = (others: readonly Declaration[], className?: string) => {
    if (typingOf(others, attribute)?.typeName !== 'boolean') return;
    misuse(whereIn(use, className), "false is blank. Use @Attribute('boolean', { required: true }).");
  };
  return { ...declareRule(presence, use, options, attribute), verify };
}

/** Refuses nil, `false`, text of spaces alone and empty collections. Code `blank`. */
export const Presence: Rule = (options) => createDecorator('@Presence', (use) => [declare(use, options)], true);
