import type { ArgumentMetadata, Paramtype } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { classOf, findDescriptor, isClass, isFunction, isObject, type AnyClass } from '../support/objects.js';
import { ancestryOf, memoized, metadataOf } from './reflection.js';

export type Transport = 'http' | 'graphql' | 'rpc' | 'ws';

/** What Nest tells a pipe. `schema` came with Nest 12. */
export type Argument = Pick<ArgumentMetadata, 'type' | 'metatype' | 'data'> & { readonly schema?: object };

export interface Parameter extends Argument {
  readonly index: number;
  /** Its own, as instances or classes. */
  readonly pipes: readonly unknown[];
}

/** A route, a resolver, or a method that receives messages. */
export interface Handler {
  readonly Class: AnyClass;
  readonly name: string;
  readonly method: object;
  /** `OrdersController.create` */
  readonly where: string;
  readonly transport: Transport;
  readonly parameters: readonly Parameter[];
  /** Those of the class and the method, as instances or classes. */
  readonly pipes: readonly unknown[];
}

type Recorded = Record<string, Pick<Parameter, 'index'> & Partial<Pick<Parameter, 'data' | 'pipes' | 'schema'>>>;

export const PIPES = '__pipes__';
export const FIELD_RESOLVER = 'graphql:resolve_property';

const MARKS: Record<string, Transport> = {
  method: 'http',
  'graphql:resolver_type': 'graphql',
  [FIELD_RESOLVER]: 'graphql',
  'microservices:pattern': 'rpc',
  'websockets:message_mapping': 'ws',
};

/** Every transport records its payload under the number of HTTP's body. */
const TYPES: Record<string, Paramtype> = { 3: 'body', 4: 'query', 5: 'param' };

/** Where the payload goes if no parameter has a decorator. */
const PAYLOAD_INDEX: Partial<Record<Transport, number>> = { rpc: 0, ws: 1 };

function parametersOf(
  Class: AnyClass,
  name: string,
  method: { readonly length: number },
  transport: Transport,
): Parameter[] {
  const metatypes = metadataOf<Parameter['metatype'][]>('design:paramtypes', Class.prototype, name) ?? [];
  const payload = PAYLOAD_INDEX[transport] ?? Infinity;
  const undecorated: Recorded = payload < Math.max(metatypes.length, method.length) ? { 3: { index: payload } } : {};
  const recorded = metadataOf<Recorded>('__routeArguments__', Class, name) ?? undecorated;
  return Object.entries(recorded).map(([key, { index, data, pipes = [], schema }]) => {
    const type = TYPES[key.split(':')[0]!] ?? 'custom';
    return { index, type, data, metatype: metatypes[index], pipes, schema };
  });
}

const handlersOf = memoized((Class: AnyClass): Handler[] => {
  const names = new Set(ancestryOf(Class).flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)));
  return [...names].flatMap((name) => {
    const method: unknown = findDescriptor(Class.prototype, name)?.value;
    if (!isFunction(method) || name === 'constructor') return [];
    const [, transport] = Object.entries(MARKS).find(([mark]) => metadataOf(mark, method) !== undefined) ?? [];
    if (!transport) return [];
    const parameters = parametersOf(Class, name, method, transport);
    const pipes = [Class, method].flatMap((target) => metadataOf<unknown[]>(PIPES, target) ?? []);
    return { Class, name, method, where: `${Class.name}.${name}`, transport, parameters, pipes };
  });
});

export const handlerOf = (Class: AnyClass, method: { readonly name: string }): Handler | undefined =>
  handlersOf(Class).find((handler) => handler.method === method) ??
  handlersOf(Class).find((handler) => handler.name === method.name);

export function handlersIn(modules: ModulesContainer): Handler[] {
  const hosts = [...modules.values()].flatMap((module) => [
    ...module.controllers.values(),
    ...module.providers.values(),
  ]);
  const classes = hosts.map(({ metatype, instance }) => metatype ?? (isObject(instance) && classOf(instance)));
  return [...new Set(classes)].filter(isClass).flatMap(handlersOf);
}

/** Nest does not tell a pipe which parameter it has been given, so any that looks the same may be the one. */
export const parametersLike = (handler: Handler | undefined, { type, data, metatype }: Argument): Parameter[] =>
  handler?.parameters.filter((each) => each.type === type && each.data === data && each.metatype === metatype) ?? [];
