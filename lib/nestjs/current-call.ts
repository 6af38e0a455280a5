/// <reference types="node" />
import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { Resolve } from '../validators/validator.js';

/** What a pipe needs to know and is not told. */
export interface Call {
  readonly context: ExecutionContext;
  readonly application: Application;
}

export interface Application {
  readonly resolve: Resolve;
  /** Nest's own `StandardSchemaValidationPipe` is global too. */
  hasSchemaPipe(): boolean;
  setContentType(response: unknown, type: string): void;
}

// A request-scoped pipe could be given the request, but Nest would then resolve every route anew for each one.
const calls = new AsyncLocalStorage<Call>();

export const currentCall = (): Call | undefined => calls.getStore();

/** Interceptors run after guards, which set the user, and around pipes. */
export const callInterceptor = (application: Application): NestInterceptor => ({
  intercept: (context, next: CallHandler) => calls.run({ context, application }, () => next.handle()),
});
