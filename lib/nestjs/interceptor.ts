import type { NestInterceptor } from '@nestjs/common';
import { catchError } from 'rxjs';
import { ValidationError } from '../errors/validation-error.js';
import { duringCall, type Application } from './current-call.js';
import type { ProvisoOptions } from './pipe.js';
import { refusalOf } from './refusal.js';

/**
 * Tells the pipe of the call, and answers a handler's `orThrow()` as the pipe answers bad input.
 * Interceptors run after guards, which set the user, and around pipes.
 */
export const interceptorOf = (application: Application, problem: ProvisoOptions['problem']): NestInterceptor => ({
  intercept(context, next) {
    const call = { context, application };
    return duringCall(call, () => next.handle()).pipe(
      catchError((error: unknown) => {
        throw error instanceof ValidationError ? refusalOf(error, problem, call) : error;
      }),
    );
  },
});
