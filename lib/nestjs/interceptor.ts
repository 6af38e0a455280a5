import type { ExecutionContext, NestInterceptor } from '@nestjs/common';
// Nest allows rxjs 7.1, whose root exports no operators.
import { catchError } from 'rxjs/operators';
import { ValidationError } from '../errors/validation-error.js';
import { duringCall, type Application, type Call } from './current-call.js';
import { handlerOf } from './handlers.js';
import { refusalOf } from './refusal.js';

export const callOf = (context: ExecutionContext, application: Application, lacksGlobals = false): Call => ({
  context,
  application,
  handler: handlerOf(context.getClass(), context.getHandler()),
  lacksGlobals,
});

/** Answers a handler's `orThrow()` as the pipe answers bad input. */
export async function rethrow(error: unknown, call: Call): Promise<never> {
  throw error instanceof ValidationError ? await refusalOf(error, call.application.options.problem, call) : error;
}

/** Tells the pipes of the call. Interceptors run after guards, which set the user, and around pipes. */
export const interceptorOf = (application: Application, lacksGlobals = false): NestInterceptor => ({
  intercept(context, next) {
    const call = callOf(context, application, lacksGlobals);
    return duringCall(call, () => next.handle()).pipe(catchError((error: unknown) => rethrow(error, call)));
  },
});
