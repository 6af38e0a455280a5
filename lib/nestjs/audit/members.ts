import { attributesOf } from '../../attributes/attribute-info.js';
import { classInfo } from '../../metadata/class-info.js';
import { construct } from '../../metadata/construct.js';
import { isString, toList, type AnyClass } from '../../support/objects.js';
import { Ref } from '../../support/ref.js';
import { rulesOf, type RuleDeclaration } from '../../validators/rule.js';
import { isDto } from '../classes.js';
import { findingOn, type Finding } from '../finding.js';

const withInner = (rule: RuleDeclaration): RuleDeclaration[] => [rule, ...(rule.inner ?? []).flatMap(withInner)];

/** With those inside an `@Each`. */
export const allRulesOf = (Class: AnyClass): RuleDeclaration[] => rulesOf(classInfo(Class)).flatMap(withInner);

const namesIn = (options: { readonly if?: unknown; readonly unless?: unknown }): string[] => [
  ...[...toList(options.if), ...toList(options.unless)].filter(isString),
  ...Object.values(options).flatMap((option) => (option instanceof Ref ? (option as Ref).name : [])),
];

/** The guards and references of rules and attributes that name something which a new record does not have. */
export function unknownMembers(Class: AnyClass): Finding[] {
  const info = classInfo(Class);
  const uses = [
    ...allRulesOf(Class).map(({ attribute = 'base', validator }) => [attribute, validator.options] as const),
    ...attributesOf(info),
  ].flatMap(([attribute, options]) => namesIn(options).map((name) => ({ attribute, name })));
  const undeclared = uses.filter(({ name }) => !info.attributes.has(name) && !info.omitted.includes(name));
  if (undeclared.length === 0) return [];
  const record = construct(Class);
  // A callback could set the member before it is asked for.
  const isCertain = !info.declarations.some(({ kind }) => kind === 'callback' || kind === 'observer');
  return undeclared
    .filter(({ name }) => !(name in record))
    .map(({ attribute, name }) =>
      findingOn(
        Class,
        attribute,
        `"${name}" is no member of ${Class.name}. Use another name, declare it with @Attribute, or give it an initial value.`,
        isCertain && isDto(Class),
      ),
    );
}
