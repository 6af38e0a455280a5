import { attributesOf } from '../attributes/attribute-info.js';
import { isAssignable } from '../attributes/filled.js';
import { inputAttributesOf, knownType, type InputAttribute } from '../attributes/input-type.js';
import { normalizerOf } from '../attributes/normalizes.js';
import { chainIfAny, chainOf } from '../callbacks/chain.js';
import { nameOf } from '../messages/names.js';
import type { ClassInfo } from '../metadata/class-info.js';
import { construct } from '../metadata/construct.js';
import { dtoOf } from '../metadata/dto.js';
import { GIVEN, type Settings } from '../run/settings.js';
import { onlyWithin } from '../run/visit.js';
import { isBlank, isNil } from '../support/blank.js';
import { findDescriptor, toList } from '../support/objects.js';
import type { AttributeType } from '../types/attribute-type.js';
import { rulesOf, type RuleDeclaration } from '../validators/rule.js';
import { all, type Fragment, type JsonSchema } from './fragments.js';
import { Narrowing } from './narrowing.js';
import { anyOf, presentIn, schemaOfShape, type Form, type Shape } from './shape.js';

/** What a whole document describes. */
export interface Subject {
  readonly settings: Settings;
  /** What `parse` takes, or what `JSON.stringify` makes of what it gives. */
  readonly side: 'input' | 'output';
  readonly normalized: boolean | undefined;
}

/** What the place of a record changes about its schema. */
export interface Place {
  readonly partial: boolean;
  readonly only: readonly string[] | undefined;
  /** Code further up may change the record before its rules see it. */
  readonly isRewritten: boolean;
  /** Unknown keys are refused, unless the class says otherwise. */
  readonly isClosed: boolean;
  /** A union's tag that the class does not declare. */
  readonly tagKey?: string;
}

export type FormsOf = (type: AttributeType, place: Place, where: string) => readonly Form[];

interface Property {
  readonly name: string;
  readonly key: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
  /** Matches exactly the records in which it is not blank, where that can be said. */
  readonly presence: JsonSchema | undefined;
}

const GROUP_RULES: Record<string, (present: JsonSchema[]) => Fragment> = {
  atLeastOneOf: (present) => ({ anyOf: present }),
  exactlyOneOf: (present) => ({ oneOf: present }),
  allOrNoneOf: (present) => ({ anyOf: [{ allOf: present }, { not: { anyOf: present } }] }),
};

export function isClosedWithin(info: ClassInfo, { isClosed }: Place, { settings }: Subject): boolean {
  const own = settings.given & GIVEN.unknown ? undefined : dtoOf(info)?.unknown;
  return own ? own === 'reject' : isClosed;
}

export function recordSchema(info: ClassInfo, place: Place, subject: Subject, formsOf: FormsOf): JsonSchema {
  const isInput = subject.side === 'input';
  const mindsRewrites = isInput && !subject.normalized;
  const attributes = isInput ? inputAttributesOf(info) : outputAttributesOf(info);
  const isRewritten = place.isRewritten || (mindsRewrites && rewritesItself(info, attributes));
  const isClosed = isClosedWithin(info, place, subject);
  const narrowing = new Narrowing(info, toList(subject.settings.context));
  const rules = isRewritten ? [] : rulesOf(info).filter(narrowing.isBinding);
  // A `toJSON`, such as a Model's, may leave any attribute out.
  const mayOmit = !isInput && 'toJSON' in info.Class.prototype;
  const defaults = [0, 1].map(() => construct(info.Class));

  function propertyOf(attribute: InputAttribute): Property {
    const isBinding = narrowing.surelyApplies(attribute);
    const required = isBinding && !!attribute.required;
    const { name, nullable = !required } = attribute;
    const key = isInput ? attribute.key : name;
    const only = onlyWithin(place.only, name);
    if (only?.length === 0) return { name, key, schema: {}, isRequired: false, presence: undefined };
    const isNormalized = mindsRewrites && normalizerOf(info, attribute) !== undefined;
    const inside = { partial: place.partial, only, isClosed, isRewritten: isRewritten || isNormalized || !isBinding };
    const forms = formsOf(attribute.type, inside, `${info.name}.${name}`);
    const own = only ? [] : rules.filter((rule) => rule.attribute === name);
    const typed: Shape = { forms, takesNull: nullable || isRewritten };
    const narrowed = own.reduce((shape, rule) => narrowing.narrow(shape, rule), typed);

    const [fallback, again] = defaults.map((record) => record[name]);
    const isFixed = isBlank(fallback) || (fallback === again && typeof fallback !== 'object');
    const needsValue = fallback === undefined ? required && !isRewritten : fallback === null && !typed.takesNull;
    const isSkippable =
      place.partial || (isInput && attribute.aliases !== undefined) || attribute.isOptional || mayOmit;
    const failsUnsent = needsValue || (isFixed && own.some((rule) => narrowing.refuses(rule, fallback)));
    const isKnown = isFixed && !isSkippable && !isNormalized && !only && forms.every(({ seen }) => seen !== 'unknown');
    return {
      name,
      key,
      // A normaliser never gets nil, so what the rules say of that still holds.
      schema: schemaOfShape(isNormalized ? { ...narrowed, forms } : narrowed),
      isRequired: !isSkippable && (failsUnsent || (!isInput && !isNil(fallback))),
      presence: isKnown ? presenceOf(key, forms, isInput && !isBlank(fallback)) : undefined,
    };
  }

  const properties = attributes.map(propertyOf);
  const required = properties.filter(({ isRequired }) => isRequired).map(({ key }) => key);
  const isWhole = !place.partial && !place.only && !mayOmit && !attributes.some(({ isOptional }) => isOptional);
  const aboutRecord = rules.filter(({ attribute }) => attribute === undefined);
  const demands = all(aboutRecord.map((rule) => groupFragment(rule, properties) ?? (isWhole ? ownFragment(rule) : {})));
  return {
    title: nameOf(info),
    type: 'object',
    properties: Object.fromEntries([
      ...(place.tagKey === undefined ? [] : [[place.tagKey, {}]]),
      ...properties.map(({ key, schema }) => [key, schema]),
      ...(isInput && isClosed ? attributes.flatMap(({ aliases = [] }) => aliases.map((alias) => [alias, {}])) : []),
    ]),
    ...(required.length > 0 && { required }),
    ...(isInput && isClosed && { additionalProperties: false }),
    ...((!demands || Object.keys(demands).length > 0) && { allOf: [demands || { not: {} }] }),
  };
}

/** Callbacks and setters can change any attribute before the rules see it. */
const rewritesItself = (info: ClassInfo, attributes: readonly InputAttribute[]): boolean =>
  chainOf(info, 'validation').leading.length > 0 ||
  chainIfAny(info, 'initialize') !== undefined ||
  attributes.some(({ name }) => findDescriptor(info.Class.prototype, name)?.set);

/** `JSON.stringify` passes over accessors. */
const outputAttributesOf = (info: ClassInfo): InputAttribute[] =>
  [...attributesOf(info).values()].flatMap((attribute) => {
    const type = knownType(info, attribute);
    const isField = isAssignable(info, attribute.name) && !findDescriptor(info.Class.prototype, attribute.name)?.set;
    return type && isField ? { ...attribute, type } : [];
  });

function presenceOf(key: string, forms: readonly Form[], isPresentUnsent: boolean): JsonSchema {
  const present = anyOf(forms.map(({ seen, schema }) => ({ type: schema.type ?? 'object', ...presentIn(seen) })));
  return { properties: { [key]: present }, ...(!isPresentUnsent && { required: [key] }) };
}

function groupFragment({ definition, attributes }: RuleDeclaration, properties: readonly Property[]): Fragment {
  const present = attributes.flatMap<JsonSchema>(
    (name) => properties.find((other) => other.name === name)?.presence ?? [],
  );
  return definition.isBuiltIn && present.length === attributes.length
    ? GROUP_RULES[definition.kind]?.(present)
    : undefined;
}

/** Kept apart, since `properties` and its like mean something else beside another fragment's. */
function ownFragment({ definition, validator }: RuleDeclaration): Fragment {
  const fragment = definition.jsonSchema?.(validator.options);
  return fragment && { allOf: [fragment] };
}
