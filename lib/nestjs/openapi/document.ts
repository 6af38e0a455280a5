import { classInfo } from '../../metadata/class-info.js';
import type { AnyClass, Fields } from '../../support/objects.js';
import { classesIn, isDeclared, isDto, nestedIn, unlessMisdeclared } from '../classes.js';
import { findingsFrom, type Finding } from '../finding.js';
import type { Handler } from '../handlers.js';
import { ancestryOf, closureOf, metadataOf } from '../reflection.js';
import { targetOf } from '../target.js';
import { marked } from './documented.js';
import { documentModel } from './models.js';
import { documentParameter } from './parameters.js';
import { modelsIn, modelsNamedBy, SWAGGER } from './written.js';

/** Describes the classes that the routes name to @nestjs/swagger, which need not be installed. Gives what stood in the way. */
export function documentHandlers(handlers: readonly Handler[]): Finding[] {
  const inputs = handlers.flatMap((handler) =>
    handler.parameters
      .filter(({ type }) => type !== 'custom')
      .map((parameter) => {
        const target = targetOf(parameter, handler);
        const classes = (target && unlessMisdeclared(() => classesIn(target.spec))) ?? modelsIn(parameter.metatype);
        return { handler, parameter, target, classes };
      }),
  );
  const recorded = (key: string) =>
    handlers
      .flatMap(({ Class, method }) => [Class, method])
      .flatMap((host) => Object.values(metadataOf<Record<string, unknown>>(key, host) ?? {}));
  const typesIn = (key: string) => recorded(key).flatMap((each) => modelsIn((each as Fields).type));
  const inRequests = reachedFrom([...inputs.flatMap(({ classes }) => classes), ...typesIn(SWAGGER.parameters)]);
  const inResponses = reachedFrom(typesIn(SWAGGER.responses));
  const reached = [...inRequests, ...inResponses, ...reachedFrom([...modelsIn(recorded(SWAGGER.models)), ...marked])];

  // Swagger asks a parameter's `schema` to describe itself.
  const ours = inputs.filter(({ parameter }) => !parameter.schema);
  const given = ours.flatMap(({ target, classes }) => (target?.schema ? classes : []));
  const documented = new Set(toDocument(reached.filter(isDeclared), [...given, ...marked]));
  const findings = [...documented].flatMap((Class) => {
    const use = !inResponses.has(Class) ? 'input' : inRequests.has(Class) ? 'both' : 'output';
    return findingsFrom(() => documentModel(Class, use), Class, isDto(Class));
  });
  for (const { handler, parameter, target, classes } of ours)
    if (target && classes.every((Class) => documented.has(Class)))
      findings.push(...findingsFrom(() => documentParameter(handler, parameter, target), handler, false));
  return findings;
}

const reachedFrom = (roots: readonly AnyClass[]): Set<AnyClass> =>
  new Set(closureOf(roots, (Class) => [...nestedIn(Class), ...(unlessMisdeclared(() => modelsNamedBy(Class)) ?? [])]));

/** A subclass inherits its parent's description, so it needs its own; and so does the parent of one that omits. */
function toDocument(reached: readonly AnyClass[], asked: readonly AnyClass[]): AnyClass[] {
  const heirs = new Map<AnyClass, AnyClass[]>();
  for (const Class of new Set(reached))
    for (const ancestor of ancestryOf(Class).slice(1)) heirs.set(ancestor, [...(heirs.get(ancestor) ?? []), Class]);
  return closureOf([...reached.filter(isDto), ...asked], (Class) => [
    ...nestedIn(Class),
    ...(heirs.get(Class) ?? []),
    ...(unlessMisdeclared(() => classInfo(Class).omitted.length) ? ancestryOf(Class).filter(hasPluginFactory) : []),
  ]);
}

const hasPluginFactory = (Class: AnyClass): boolean => Object.hasOwn(Class, SWAGGER.pluginFactory);
