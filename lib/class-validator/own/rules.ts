import { attributesOf, type AttributeInfo } from '../../attributes/attribute-info.js';
import { perClass, type ClassInfo } from '../../metadata/class-info.js';
import { validators } from '../../validators/introspection.js';
import type { ValidatorInfo } from '../../validators/rule.js';

/** What proviso's decorators declare on a class, as far as it matters beside class-validator's. */
export interface OwnRules {
  readonly info: ClassInfo;
  /** The attributes that input may set. */
  readonly inputs: readonly string[];
  /** The attributes that hold records under `@Nested`. */
  readonly nested: readonly AttributeInfo[];
  /** The attributes with a `@Uniqueness`. */
  readonly unique: ReadonlySet<string>;
  /** Each `@Presence` with a guard or a context. */
  readonly guardedPresence: readonly ValidatorInfo[];
  /** It has callbacks, normalisers or rules about the whole record. */
  readonly actsOnWholeRecord: boolean;
}

const CONDITIONS = ['if', 'unless', 'on', 'exceptOn'];

/** The kinds of declaration that run code before or after a record's rules. A normaliser is a prelude. */
const AROUND_RULES = ['callback', 'observer', 'prelude'];

const describe = perClass((info): OwnRules => {
  const attributes = [...attributesOf(info).values()];
  const rules = validators(info.Class);
  const ofKind = (kind: string) => rules.filter((rule) => rule.kind === kind);
  const guarded = ofKind('presence').filter(({ options }) => CONDITIONS.some((name) => options[name] !== undefined));
  const ofOne = rules.filter((rule) => rule.attributes.length === 1);
  return {
    info,
    inputs: attributes.filter(({ input }) => input !== false).map(({ name }) => name),
    nested: attributes.filter(({ type }) => type?.classes?.length),
    unique: new Set(ofKind('uniqueness').flatMap((rule) => rule.attributes)),
    guardedPresence: guarded,
    actsOnWholeRecord: ofOne.length < rules.length || info.declarations.some(({ kind }) => AROUND_RULES.includes(kind)),
  };
});

export const ownRulesOf = (info: ClassInfo): OwnRules | undefined => (info.isDeclared ? describe(info) : undefined);
