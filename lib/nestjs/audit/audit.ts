import { ParseArrayPipe } from '@nestjs/common';
import type { ModuleRef } from '@nestjs/core';
import { parse } from '../../engine/parse.js';
import { dtoOptionsOf } from '../../metadata/dto.js';
import { GIVEN } from '../../run/settings.js';
import type { AnyClass } from '../../support/objects.js';
import type { NestedSpec } from '../../types/type-spec.js';
import { validators } from '../../validators/introspection.js';
import { parserWith } from '../argument-parser.js';
import { classesIn, isDeclared, isDto, nestedIn, unlessMisdeclared, withNested } from '../classes.js';
import { isMixed } from '../fallback.js';
import { findingOn, findingsFrom, type Finding } from '../finding.js';
import { argumentTypeOf } from '../graphql.js';
import type { Handler, Parameter } from '../handlers.js';
import type { ProvisoOptions } from '../options.js';
import { closureOf } from '../reflection.js';
import { isNamedClass, ownPipeOf, targetOf, whyUnchecked, type Target } from '../target.js';
import { isValidationPipe, standsAside, transforms, whitelists } from '../validation-pipes.js';
import { unavailableValidators } from './dependencies.js';
import { fallbackLosses, heldBy, holdingLosses, mappedTypeLosses, parsingLosses } from './losses.js';
import { unknownMembers } from './members.js';

/** A parameter, with the instances of all the pipes that get it. */
export interface Input {
  readonly handler: Handler;
  readonly parameter: Parameter;
  readonly pipes: readonly unknown[];
}

/** What holds for the whole application. */
export interface Setting {
  readonly options: ProvisoOptions;
  readonly container: ModuleRef;
  /** The fallback runs proviso's rules beside class-validator's. */
  readonly runsBoth: boolean;
}

/** What would lose input, skip a check or fail a request at this parameter. */
export function audit(input: Input, setting: Setting): Finding[] {
  const target = targetOf(input.parameter, input.handler);
  const isParsed = target && !(setting.runsBoth && isMixed(input.parameter, target));
  const work = () => (isParsed ? parsedFindings(input, target, setting) : unparsedFindings(input, setting));
  return findingsFrom(work, input.handler, false);
}

function parsedFindings(
  { handler, parameter, pipes }: Input,
  target: Target,
  { options, container }: Setting,
): Finding[] {
  const { classTransformer, given, store, resolve, only } = parserWith(options).settingsFor(target);
  const roots = unlessMisdeclared(() => classesIn(target.spec)) ?? [];
  const others = pipes
    .filter(isValidationPipe)
    .filter((pipe) => isNamedClass(parameter.metatype) && !standsAside(pipe, parameter, handler));
  const isSaid = classTransformer || options.classTransformer === false || given & GIVEN.classTransformer;
  const untransformed = new Set(isSaid || others.some(transforms) ? [] : silentOnTransformer(roots));
  const findingsOf = (Class: AnyClass): Finding[] => {
    const mistakes = mistakesIn(Class, Class, isDto(Class));
    if (mistakes.length > 0) return [...(unlessMisdeclared(() => mappedTypeLosses(Class)) ?? []), ...mistakes];
    return [
      ...mappedTypeLosses(Class),
      ...parsingLosses(Class, {
        isGraphql: handler.transport === 'graphql',
        runsClassValidator: others.length > 0,
        isWhitelisted: others.some(whitelists),
        forgetsClassTransformer: untransformed.has(Class),
      }),
      ...(store || options.forRequest ? [] : storelessRules(Class)),
      ...(resolve || options.forRequest ? [] : unavailableValidators(Class, container)),
      ...findingsFrom(() => unknownMembers(Class), Class, false),
    ];
  };
  return [
    ...mistakesIn(target.spec, roots[0] ?? handler, roots.some(isDto), only),
    ...withNested(roots).flatMap(findingsOf),
  ];
}

/** What a `@Dto` says of `classTransformer` holds for the classes nested in it too. */
function silentOnTransformer(roots: readonly AnyClass[]): AnyClass[] {
  const isSilent = (Class: AnyClass) => unlessMisdeclared(() => dtoOptionsOf(Class))?.classTransformer === undefined;
  return closureOf(roots.filter(isSilent), (Class) => nestedIn(Class).filter(isSilent));
}

/** Given null, `parse` prepares its classes and runs none of their rules or callbacks. Code is generated at the first request. */
const mistakesIn = (
  spec: unknown,
  subject: Finding['subject'],
  isFatal: boolean,
  only?: readonly string[],
): Finding[] => findingsFrom(() => void parse(spec as NestedSpec, null, { only, compile: false }), subject, isFatal);

/** One with a guard or a context may never run in a request. */
const storelessRules = (Class: AnyClass): Finding[] =>
  validators(Class)
    .filter(
      ({ kind, options }) =>
        kind === 'uniqueness' && !['exists', 'if', 'unless', 'on', 'exceptOn'].some((key) => key in options),
    )
    .map(({ attributes }) =>
      findingOn(
        Class,
        attributes.join(', '),
        '@Uniqueness has nowhere to look. Give the module a "store", or the rule an "exists" function.',
      ),
    );

function unparsedFindings({ handler, parameter }: Input, { options, runsBoth }: Setting): Finding[] {
  if (parameter.type === 'custom' || parameter.schema || ownPipeOf(parameter, handler)) return [];
  const onHandler = (problem: string, isFatal = false) => [
    { subject: handler, text: `${handler.where}: ${problem}`, isFatal },
  ];
  const items = parameter.pipes.map(itemsOf).find(isDeclared);
  if (items)
    return onHandler(
      `ParseArrayPipe does not run the rules of ${items.name}. Use parseAs([${items.name}]).`,
      isDto(items),
    );
  const type = (handler.transport === 'graphql' && argumentTypeOf(handler, parameter)?.type) || parameter.metatype;
  // A part of a path or query is text, which some other pipe turns into that class.
  const isBuilt = isNamedClass(type) && (parameter.type === 'body' || parameter.data === undefined);
  const classes = closureOf(isBuilt ? [type] : [], (Class) =>
    heldBy(Class).flatMap(([, Held]) => (isNamedClass(Held) && (runsBoth || !isDeclared(Held)) ? [Held] : [])),
  );
  const losses = classes.flatMap((Class) => [
    ...mappedTypeLosses(Class),
    ...(isDeclared(Class) ? fallbackLosses(Class) : []),
    ...holdingLosses(Class, runsBoth),
  ]);
  const problem =
    options.fallback && parameter.pipes.length > 0 ? undefined : whyUnchecked(parameter, handler, options);
  return losses.length > 0 || problem === undefined ? losses : onHandler(problem);
}

/** Its options are a protected member. */
const itemsOf = (pipe: unknown): unknown => pipe instanceof ParseArrayPipe && pipe['options'].items;
