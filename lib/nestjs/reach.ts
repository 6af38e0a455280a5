// Nest's global enhancers do not reach every handler. Without these, such a handler's input would pass unchecked.
import type { NestInterceptor, PipeTransform, Type } from '@nestjs/common';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { isClass } from '../support/objects.js';
import { parserWith } from './argument-parser.js';
import { currentCall, duringCall, type Application } from './current-call.js';
import { takesOver } from './fallback.js';
import { FIELD_RESOLVER, parametersLike, PIPES, type Handler } from './handlers.js';
import { callOf, interceptorOf, rethrow } from './interceptor.js';
import { ProvisoPipe } from './pipe.js';
import { addMetadata, ancestryOf, metadataOf } from './reflection.js';
import { ownPipeOf, targetOf } from './target.js';

type FieldContext = Record<'source' | 'args' | 'context' | 'info', unknown>;

/** Attaches enhancers to the handlers' classes and methods, and gives the functions that remove them. */
export function reach(handlers: readonly Handler[], application: Application): (() => void)[] {
  const receivers = handlers.filter(({ transport }) => transport === 'ws' || transport === 'rpc');
  const fields = handlers.filter(
    ({ method, parameters }) => metadataOf(FIELD_RESOLVER, method) && parameters.some(({ type }) => type === 'body'),
  );
  return [
    ...[...new Set(receivers.map(({ Class }) => Class))].flatMap((Class) => [
      addMetadata('__interceptors__', Class, [standInInterceptor(application)], 'start'),
      addMetadata(PIPES, Class, [standInPipe(application)], 'start'),
    ]),
    ...fields.map((handler) =>
      addMetadata('graphql:field_resolver_middleware', handler.method, [fieldMiddleware(handler, application)], 'end'),
    ),
  ];
}

/** For gateways before Nest 12, and for a hybrid application's microservice without `inheritAppConfig`. */
function standInInterceptor(application: Application): NestInterceptor {
  const interceptor = interceptorOf(application, true);
  return {
    intercept: (context, next) =>
      currentCall()?.context.getArgs() === context.getArgs() ? next.handle() : interceptor.intercept(context, next),
  };
}

const isProvisoPipe = (pipe: unknown): boolean =>
  isClass(pipe) ? ancestryOf(pipe).includes(ProvisoPipe) : pipe instanceof ProvisoPipe;

/** It parses declared classes alone, and leaves the rest as Nest would. */
const standInPipe = (application: Application): PipeTransform => ({
  async transform(value: unknown, argument) {
    const call = currentCall();
    if (!call?.lacksGlobals || call.application !== application || !call.handler) return value;
    const { handler } = call;
    const written = [handler, ...parametersLike(handler, argument)].flatMap(({ pipes }) => pipes);
    if (ownPipeOf(argument, handler) || written.some(isProvisoPipe)) return value;
    const target = targetOf(argument, handler);
    const { fallback } = application.options;
    if (target && fallback && (await takesOver(fallback, argument, target))) return fallback.transform(value, argument);
    return target ? parserWith(application.options).parse(value, target, argument, call) : value;
  },
});

/** A field resolver runs global pipes, but by default no interceptor. */
const fieldMiddleware =
  ({ Class, method }: Handler, application: Application) =>
  ({ source, args, context, info }: FieldContext, next: () => Promise<unknown>): Promise<unknown> => {
    const host = new ExecutionContextHost([source, args, context, info], Class as Type, method as () => unknown);
    host.setType('graphql');
    const call = callOf(host, application);
    return duringCall(call, next).catch((error: unknown) => rethrow(error, call));
  };
