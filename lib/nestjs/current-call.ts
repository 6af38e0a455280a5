import type { ExecutionContext } from '@nestjs/common';
import { createAmbient } from '../persistence/ambient.js';
import type { Resolve } from '../validators/validator.js';
import type { Handler } from './handlers.js';
import type { ProvisoOptions } from './options.js';

/** What a pipe needs to know and is not told. */
export interface Call {
  readonly context: ExecutionContext;
  readonly application: Application;
  /** Undefined on a transport that some other package adds. */
  readonly handler: Handler | undefined;
  /** Nest runs no global pipe for it. */
  readonly lacksGlobals: boolean;
}

export interface Application {
  readonly options: ProvisoOptions;
  readonly resolve: Resolve;
  /** Nest's own `StandardSchemaValidationPipe` is global too. */
  hasSchemaPipe(): boolean;
  setContentType(response: unknown, type: string): void;
}

// A request-scoped pipe could be given the request, but Nest would then resolve every route anew for each one.
const calls = createAmbient<Call>();

export const currentCall = (): Call | undefined => calls.getStore();

export const duringCall = <Result>(call: Call, work: () => Result): Result => calls.run(call, work);
