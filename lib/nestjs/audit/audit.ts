import { ParseArrayPipe } from '@nestjs/common';
import { parse } from '../../engine/parse.js';
import { dtoOptionsOf } from '../../metadata/dto.js';
import type { AnyClass } from '../../support/objects.js';
import type { NestedSpec } from '../../types/type-spec.js';
import { validators } from '../../validators/introspection.js';
import { parserWith } from '../argument-parser.js';
import { classesIn, isDeclared, isDto, unlessMisdeclared, withNested } from '../classes.js';
import type { Application } from '../current-call.js';
import { findingOn, findingsFrom, type Finding } from '../finding.js';
import { argumentTypeOf } from '../graphql.js';
import type { Handler, Parameter } from '../handlers.js';
import { closureOf } from '../reflection.js';
import { isNamedClass, ownPipeOf, targetOf, whyUnchecked, type Target } from '../target.js';
import { isValidationPipe, standsAside, transforms, whitelists } from '../validation-pipes.js';
import { heldBy, holdingLosses, mappedTypeLosses, parsingLosses } from './losses.js';

/** A parameter, with the instances of all the pipes that get it. */
export interface Input {
  readonly handler: Handler;
  readonly parameter: Parameter;
  readonly pipes: readonly unknown[];
}

/** What would lose input, skip a check or fail a request at this parameter. */
export function audit(input: Input, application: Application): Finding[] {
  const target = targetOf(input.parameter, input.handler);
  const work = () => (target ? parsedFindings(input, target, application) : unparsedFindings(input, application));
  return findingsFrom(work, input.handler, false);
}

function parsedFindings({ handler, parameter, pipes }: Input, target: Target, { options }: Application): Finding[] {
  const { classTransformer, store, only } = parserWith(options).settingsFor(target);
  const roots = unlessMisdeclared(() => classesIn(target.spec)) ?? [];
  const others = pipes
    .filter(isValidationPipe)
    .filter((pipe) => isNamedClass(parameter.metatype) && !standsAside(pipe, parameter, handler));
  const dtoSays = (Class: AnyClass) => dtoOptionsOf(Class)?.classTransformer !== undefined;
  const isSaid = Boolean(classTransformer) || options.classTransformer === false || roots.some(dtoSays);
  const findingsOf = (Class: AnyClass): Finding[] => {
    const mistakes = mistakesIn(Class, Class, isDto(Class));
    if (mistakes.length > 0) return [...(unlessMisdeclared(() => mappedTypeLosses(Class)) ?? []), ...mistakes];
    return [
      ...mappedTypeLosses(Class),
      ...parsingLosses(Class, {
        isGraphql: handler.transport === 'graphql',
        runsClassValidator: others.length > 0,
        isWhitelisted: others.some(whitelists),
        forgetsClassTransformer: !isSaid && !others.some(transforms) && !dtoSays(Class),
      }),
      ...(store || options.forRequest ? [] : storelessRules(Class)),
    ];
  };
  return [
    ...mistakesIn(target.spec, roots[0] ?? handler, roots.some(isDto), only),
    ...withNested(roots).flatMap(findingsOf),
  ];
}

/** Given null, `parse` prepares its classes and runs none of their rules or callbacks. */
const mistakesIn = (
  spec: unknown,
  subject: Finding['subject'],
  isFatal: boolean,
  only?: readonly string[],
): Finding[] => findingsFrom(() => void parse(spec as NestedSpec, null, { only }), subject, isFatal);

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

function unparsedFindings({ handler, parameter }: Input, { options }: Application): Finding[] {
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
    heldBy(Class).flatMap(([, Held]) => (isNamedClass(Held) && !isDeclared(Held) ? [Held] : [])),
  );
  const losses = classes.flatMap((Class) => [...mappedTypeLosses(Class), ...holdingLosses(Class)]);
  const problem =
    options.fallback && parameter.pipes.length > 0 ? undefined : whyUnchecked(parameter, handler, options);
  return losses.length > 0 || problem === undefined ? losses : onHandler(problem);
}

/** Its options are a protected member. */
const itemsOf = (pipe: unknown): unknown => pipe instanceof ParseArrayPipe && pipe['options'].items;
