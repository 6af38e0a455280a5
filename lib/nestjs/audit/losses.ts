// Where a class says one thing to another library, and a request would get a 2xx without it being done.
import { attributesOf } from '../../attributes/attribute-info.js';
import { isAssignable } from '../../attributes/filled.js';
import { inputAttributesOf } from '../../attributes/input-type.js';
import { classInfo } from '../../metadata/class-info.js';
import { designType } from '../../metadata/dialects.js';
import { isClass, type AnyClass } from '../../support/objects.js';
import { rewriterOf, typedPropertiesOf } from '../class-transformer.js';
import { classValidatorPropertiesOf, validatesNested } from '../class-validator.js';
import { isDeclared, isDto, unlessMisdeclared, withNested } from '../classes.js';
import { findingOn, type Finding } from '../finding.js';
import { inputFieldsOf } from '../graphql.js';
import { decoratedOf, generatedOf } from '../openapi/written.js';
import { mappedAttributesOf } from './mapped-types.js';

/** What happens to a class at one parameter. */
export interface Circumstances {
  readonly isGraphql: boolean;
  /** A `ValidationPipe` checks it too. */
  readonly runsClassValidator: boolean;
  /** That pipe has `whitelist`. */
  readonly isWhitelisted: boolean;
  /** Whether class-transformer runs is neither said nor left to that pipe. */
  readonly forgetsClassTransformer: boolean;
}

export function mappedTypeLosses(Class: AnyClass): Finding[] {
  const lost = [...mappedAttributesOf(Class)].filter(([name]) => !isSpokenFor(Class, name));
  return [...new Set(lost.map(([, Source]) => Source))].map((Source) =>
    findingOn(
      Class,
      lost.flatMap(([name, other]) => (other === Source ? name : [])).join(', '),
      `Nest's mapped types, such as PartialType, do not copy what ${Source.name} declares. Extend PartialOf(${Source.name}), PickOf or OmitOf from proviso/schema.`,
      isDto(Class) || isDto(Source),
    ),
  );
}

/** The class fills it, or says that input does not. A label alone does neither. */
function isSpokenFor(Class: AnyClass, name: string): boolean {
  const info = classInfo(Class);
  const isFilled =
    unlessMisdeclared(() => inputAttributesOf(info).some((each) => each.name === name)) ?? info.attributes.has(name);
  return isFilled || attributesOf(info).get(name)?.input === false || info.omitted.includes(name);
}

/** For a class that proviso parses. */
export const parsingLosses = (Class: AnyClass, circumstances: Circumstances): Finding[] => [
  ...droppedProperties(Class, circumstances),
  ...(circumstances.runsClassValidator ? [] : skippedConstraints(Class)),
  ...skippedDecorators(Class, circumstances),
];

function droppedProperties(Class: AnyClass, { isGraphql }: Circumstances): Finding[] {
  const documented = new Map([...generatedOf(Class), ...decoratedOf(Class)]);
  const marks = new Map([
    ...[...documented].flatMap(([name, { readOnly }]) => (readOnly ? [] : [[name, '@ApiProperty'] as const])),
    ...[...(isGraphql ? inputFieldsOf(Class).keys() : [])].map((name) => [name, '@Field'] as const),
    ...[...classValidatorPropertiesOf(Class).keys()].map((name) => [name, 'class-validator'] as const),
  ]);
  const mapped = mappedAttributesOf(Class);
  return [...marks]
    .filter(([name]) => !isSpokenFor(Class, name) && !mapped.has(name) && isAssignable(classInfo(Class), name))
    .map(([name, mark]) =>
      findingOn(
        Class,
        name,
        `only ${mark} knows it, so its value is dropped. Add a rule or @Attribute(), or @Attribute({ input: false }) if input never sets it.`,
      ),
    );
}

function skippedConstraints(Class: AnyClass): Finding[] {
  const info = classInfo(Class);
  const isKept = (name: string) =>
    !info.omitted.includes(name) && (isSpokenFor(Class, name) || !isAssignable(info, name));
  const problem =
    'class-validator\'s decorators do not run on a class that proviso parses. Replace them with rules, or give the module a "fallback" whose validatorPackage is proviso/class-validator.';
  return [...classValidatorPropertiesOf(Class)].flatMap(([name, checks]) =>
    checks && isKept(name) ? findingOn(Class, name, problem) : [],
  );
}

function skippedDecorators(Class: AnyClass, circumstances: Circumstances): Finding[] {
  const { isWhitelisted, forgetsClassTransformer } = circumstances;
  const constrained = classValidatorPropertiesOf(Class);
  return inputAttributesOf(classInfo(Class)).flatMap(({ name, key }) => {
    const rewriter = forgetsClassTransformer && rewriterOf(Class, name, key);
    const problems = [
      isWhitelisted &&
        !constrained.has(name) &&
        'a ValidationPipe with whitelist removes it. Make that pipe the module\'s "fallback", and replace the class\'s class-validator decorators with rules.',
      rewriter &&
        `its ${rewriter} does not run. Give @Dto or the module "classTransformer": true, or false if that is meant.`,
    ];
    return problems.flatMap((problem) => (problem ? findingOn(Class, name, problem) : []));
  });
}

/** The classes that other libraries take a class to hold, by property. */
export function heldBy(Class: AnyClass): (readonly [string, AnyClass])[] {
  const constrained = [...classValidatorPropertiesOf(Class).keys()].map(
    (name) => [name, designType(Class, name)] as const,
  );
  const fields = [...inputFieldsOf(Class)].map(([name, { Held }]) => [name, Held] as const);
  const held = new Map<string, unknown>([...constrained, ...typedPropertiesOf(Class), ...fields]);
  return [...held].flatMap(([name, type]) => (isClass(type) ? [[name, type] as const] : []));
}

/** For a class with both libraries' decorators, which the fallback builds and checks. */
export function fallbackLosses(Class: AnyClass): Finding[] {
  return [...attributesOf(classInfo(Class)).values()].flatMap(({ name, key, type }) => {
    const Theirs = withNested(type?.classes ?? []).find((Held) => classValidatorPropertiesOf(Held).size > 0);
    const problems = [
      key !== name &&
        `the fallback builds this class, and does not read "${key}". Use the property's name as its key, or replace class-validator's decorators with rules.`,
      Theirs && `${Theirs.name} has class-validator's decorators. Use @ValidateNested and @Type in place of @Nested.`,
    ];
    return problems.flatMap((problem) => (problem ? findingOn(Class, name, problem) : []));
  });
}

/** For a class that proviso does not parse. `runsBoth` tells that its `@ValidateNested` would run proviso's rules. */
export const holdingLosses = (Class: AnyClass, runsBoth: boolean): Finding[] =>
  heldBy(Class)
    .filter(([name, Held]) => isDeclared(Held) && !(runsBoth && validatesNested(Class, name)))
    .filter(([name]) => !attributesOf(classInfo(Class)).get(name)?.type?.classes)
    .map(([name, { name: held }]) =>
      findingOn(
        Class,
        name,
        runsBoth
          ? `the rules of ${held} do not run. Add @ValidateNested.`
          : `the rules of ${held} do not run, as ${Class.name} has no declarations. Add @Nested for it, and declare the other properties.`,
      ),
    );
