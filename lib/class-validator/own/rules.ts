import { attributesOf, type AttributeInfo } from '../../attributes/attribute-info.js';
import { perClass, type ClassInfo } from '../../metadata/class-info.js';
import { validators } from '../../validators/introspection.js';

/** What proviso's decorators declare on a class, as far as it matters beside class-validator's. */
export interface OwnRules {
  readonly info: ClassInfo;
  /** The attributes that input may set. */
  readonly inputs: readonly string[];
  /** The attributes that hold records under `@Nested`. */
  readonly nested: readonly AttributeInfo[];
  /** The attributes with a rule or a type of their own. */
  readonly ruled: ReadonlySet<string>;
  /** The attributes with a `@Uniqueness`. */
  readonly unique: ReadonlySet<string>;
  /** For each attribute whose `@Presence` has a guard or a context, the code that it gives. */
  readonly guardedPresence: ReadonlyMap<string, unknown>;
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
    ruled: new Set([
      ...ofOne.flatMap((rule) => rule.attributes),
      ...attributes
        .filter(({ type, required, nullable }) => type || required || nullable === false)
        .map(({ name }) => name),
    ]),
    unique: new Set(ofKind('uniqueness').flatMap((rule) => rule.attributes)),
    guardedPresence: new Map(guarded.map((rule) => [rule.attributes[0]!, rule.options.code ?? 'blank'])),
    actsOnWholeRecord: ofOne.length < rules.length || info.declarations.some(({ kind }) => AROUND_RULES.includes(kind)),
  };
});

export const ownRulesOf = (info: ClassInfo): OwnRules | undefined => (info.isDeclared ? describe(info) : undefined);
