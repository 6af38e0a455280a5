import { origins, type Schema } from '../schema/standard-schema.js';
import { isClass } from '../support/objects.js';
import { isDeclared } from './classes.js';
import { argumentTypeOf } from './graphql.js';
import { parametersLike, type Argument, type Handler } from './handlers.js';
import type { ProvisoOptions } from './options.js';
import { ADVICE } from './version.js';

/** What an argument is parsed as. */
export interface Target {
  readonly spec: unknown;
  /** From `schemaOf`, where the parameter has options of its own. */
  readonly schema?: Schema;
  /** In GraphQL, how many lists lie around the records. */
  readonly depth?: number;
}

/** The pipes of single parameters that take the place of the global one: from `parseAs`, and `unchecked`. */
export const ownPipes = new WeakMap<object, Target | undefined>();

const isOwnPipe = (pipe: unknown): pipe is object => ownPipes.has(pipe as object);

/** The parameter's own pipe, if it has one of ours. */
export function ownPipeOf(argument: Argument, handler: Handler | undefined): object | undefined {
  const pipes = parametersLike(handler, argument).map((parameter) => parameter.pipes.find(isOwnPipe));
  return pipes.includes(undefined) ? undefined : pipes[0];
}

/** Undefined for an argument that proviso does not parse. */
export function targetOf(argument: Argument, handler: Handler | undefined): Target | undefined {
  const { type, metatype, data, schema } = argument;
  const own = ownPipeOf(argument, handler);
  if (own) return ownPipes.get(own);
  if (schema) return origins.has(schema) ? { spec: origins.get(schema)!.spec, schema: schema as Schema } : undefined;
  // One segment of a path is text, whatever a later pipe turns it into.
  if (type === 'custom' || (type === 'param' && data !== undefined)) return undefined;
  if (isDeclared(metatype)) return { spec: metatype };
  const [parameter] = handler?.transport === 'graphql' ? parametersLike(handler, argument) : [];
  const given = parameter && argumentTypeOf(handler!, parameter);
  return given && isDeclared(given.type) ? { spec: given.type, depth: given.depth } : undefined;
}

const DECORATORS: Record<string, string> = {
  rpc: '@Payload',
  ws: '@MessageBody',
  body: '@Body',
  query: '@Query',
  param: '@Param',
};
const PRIMITIVES: readonly unknown[] = [String, Number, Boolean, BigInt, Date];
const NAMELESS: readonly unknown[] = [Object, Function, Array];

/** A `Buffer` counts, as a raw body parser gives one. */
const isPrimitive = (metatype: unknown): boolean =>
  PRIMITIVES.includes(metatype) || (isClass(metatype) && metatype.name === 'Buffer');

/** A class of the user's, as opposed to what the compiler records for a primitive, an interface or a list. */
export const isNamedClass = (metatype: unknown): metatype is new () => object =>
  isClass(metatype) && !NAMELESS.includes(metatype) && !isPrimitive(metatype);

/** For an argument without a target: why it should not pass as it is, or undefined if it may. */
export function whyUnchecked(
  argument: Argument,
  handler: Handler | undefined,
  options: ProvisoOptions,
): string | undefined {
  const { type, metatype, data } = argument;
  if (options.allowUntyped || type === 'custom' || isPrimitive(metatype)) return undefined;
  // GraphQL has checked an argument's type already. Other transports pipe a payload even to a method that takes none.
  if (handler?.transport === 'graphql' || handler?.parameters.length === 0) return undefined;
  const isNamed = isNamedClass(metatype);
  if ((isNamed && options.fallback) || (type !== 'body' && (!isNamed || data !== undefined))) return undefined;
  const decorator = DECORATORS[handler?.transport ?? ''] ?? DECORATORS[type];
  const problem = isNamed
    ? `${metatype.name} has no declarations, so nothing would be checked. Add a rule or an @Attribute, or give the module a "fallback"`
    : metatype === Array
      ? `the compiler does not record what a list holds. Write ${decorator}(${ADVICE.list})`
      : 'the class of the body is unknown. Use a class, not an interface or a union; import it without "type"; turn on emitDecoratorMetadata';
  return `${problem}; or let it through with ${decorator}(${ADVICE.unchecked}).`;
}
