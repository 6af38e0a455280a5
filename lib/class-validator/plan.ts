import { classInfo, type ClassInfo } from '../metadata/class-info.js';
import { isClass, isFunction, type AnyClass } from '../support/objects.js';
import { Constraint } from './constraint.js';
import { partialProperties, warnOfLostRules } from './own/derived.js';
import { ownRulesOf, type OwnRules } from './own/rules.js';
import { isSameSelection, type Selection } from './selection.js';
import { metadataByClass, storage, TYPES, watch, type Metadata } from './storage.js';
import { Whitelist } from './whitelist.js';

/** A decorator that tests a value. */
export interface Rule {
  readonly metadata: Metadata;
  /** One as a rule, and none where its class was never registered. */
  readonly constraints: readonly Constraint[];
}

/** A decorator's `context`, which goes into `contexts` where the error has a message under `key`. */
export interface Context {
  readonly key: string;
  readonly metadata: Metadata;
}

/** The decorators of one property, by the stage at which they act. */
export interface Property {
  readonly name: string;
  readonly awaitsPromise: boolean;
  readonly conditions: readonly Pick<Metadata, 'constraints'>[];
  /** `@IsDefined`, which no option skips. */
  readonly definedRules: readonly Rule[];
  readonly definedContexts: readonly Context[];
  readonly rules: readonly Rule[];
  readonly nested: readonly Metadata[];
  readonly contexts: readonly Context[];
  /** What `@ValidateNested` asks of each element of a collection, where that is less than of the property. */
  readonly element: Property | undefined;
}

/** All that checking an object of one class takes, under one selection. */
export interface Plan {
  readonly selection: Selection;
  readonly info: ClassInfo | undefined;
  readonly className: string;
  readonly metadata: readonly Metadata[];
  readonly properties: readonly Property[];
  readonly own: OwnRules | undefined;
  readonly whitelist: Whitelist;
  readonly isUnchanged: () => boolean;
}

/** Groups may come from a request, so a class keeps only so many plans. */
const MAX_PLANS = 32;

const WHEN_SENT = { constraints: [(_: object, value: unknown) => value !== undefined] };

const plans = new WeakMap<object, Plan[]>();

/** `Class` is whatever an object's `constructor` holds, and so may be data. */
export function planOf(Class: unknown, selection: Selection): Plan {
  const known = plans.get(Class as object);
  if (known !== undefined)
    for (const plan of known) if (isSameSelection(plan.selection, selection) && isCurrent(plan)) return plan;
  const plan = buildPlan(Class as AnyClass, selection);
  if (isFunction(Class)) plans.set(Class, [...(known ?? []).filter(isCurrent).slice(1 - MAX_PLANS), plan]);
  return plan;
}

const isCurrent = ({ isUnchanged, info }: Plan): boolean => isUnchanged() && (!info || info === classInfo(info.Class));

function buildPlan(Class: AnyClass, selection: Selection): Plan {
  const { always, strictGroups, groups } = selection;
  // The storage itself settles groups and inheritance, which is the scan of all classes that a plan saves.
  const metadata = storage.getTargetValidationMetadatas(Class, '', always, strictGroups, groups);
  const info = isClass(Class) ? classInfo(Class) : undefined;
  const own = info && ownRulesOf(info);
  const partial = partialProperties(info, metadata);
  // Beside `@Nested`, `@ValidateNested` would check the same records a second time.
  const isNeeded = ({ type, propertyName }: Metadata) =>
    type !== TYPES.nested || !own?.nested.some(({ name }) => name === propertyName);
  const properties = Object.entries(storage.groupByPropertyName(metadata)).map(([name, decorators]) =>
    propertyOf(name, decorators.filter(isNeeded), partial.has(name)),
  );
  if (info) warnOfLostRules(info, metadata);
  const lineage = [...metadataByClass].filter(
    ([Other]) => Other === Class || Class.prototype instanceof (Other as AnyClass),
  );
  const registrations = properties
    .flatMap(({ rules }) => rules)
    .filter(({ constraints }) => !constraints[0]?.isWrapper)
    .map(({ metadata }) => storage.getTargetValidatorConstraints(metadata.constraintCls));
  return {
    selection,
    info,
    className: Class?.name,
    metadata,
    properties,
    own,
    whitelist: new Whitelist([...properties.map(({ name }) => name), ...(own?.inputs ?? [])]),
    isUnchanged: watch([...lineage.map(([, list]) => list), ...registrations]),
  };
}

function propertyOf(name: string, decorators: readonly Metadata[], isPartial: boolean): Property {
  const ofType = (type: string) => decorators.filter((metadata) => metadata.type === type);
  const others = decorators.filter(({ type }) => type !== TYPES.defined && type !== TYPES.whitelist);
  const nested = ofType(TYPES.nested);
  const isOnlyNested = nested.length === decorators.length && !isPartial;
  return {
    name,
    awaitsPromise: ofType(TYPES.promise).length > 0,
    conditions: [...ofType(TYPES.conditional), ...(isPartial ? [WHEN_SENT] : [])],
    definedRules: ofType(TYPES.defined).map(ruleOf),
    definedContexts: contextsOf(ofType(TYPES.defined)),
    rules: ofType(TYPES.custom).map(ruleOf),
    nested,
    contexts: contextsOf([...others, ...ofType(TYPES.custom)]),
    element: nested.length === 0 || isOnlyNested ? undefined : propertyOf(name, nested, false),
  };
}

const ruleOf = (metadata: Metadata): Rule => ({
  metadata,
  constraints: storage
    .getTargetValidatorConstraints(metadata.constraintCls)
    .map((registration) => new Constraint(registration, metadata)),
});

const contextsOf = (decorators: readonly Metadata[]): Context[] =>
  decorators
    .filter(({ context }) => context)
    .map((metadata) => ({
      metadata,
      key: (metadata.type === TYPES.custom && ruleOf(metadata).constraints[0]?.key) || metadata.type,
    }));
