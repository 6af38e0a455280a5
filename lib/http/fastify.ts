import type { Errors } from '../errors/errors.js';
import { StrictValidationFailed } from '../errors/strict.js';
import { refuseSurplus } from '../support/surplus.js';
import { PROBLEM_TYPE, problemDetails, problemOption, type ProblemOptions } from './problem-details.js';
import type { NodeRequest } from './request-input.js';
import { partsParser, RequestParser } from './request-parser.js';
import type { RequestOptions, RequestParts } from './request-parser.js';

interface FastifyReply {
  code(status: never): unknown;
  type(type: string): unknown;
  send(...body: never): unknown;
}

/**
 * A Fastify `preValidation` hook that replaces `body`, `query` or `params` with a checked instance, or answers with problem details.
 * @example app.post<{ Body: Signup }>('/signups', { preValidation: fastifyParser({ body: Signup }) }, handler)
 */
export function fastifyParser(
  parts: RequestParts,
  options?: RequestOptions & { readonly problem?: ProblemOptions },
  ...surplus: []
): (request: NodeRequest, reply: FastifyReply, done: (error?: Error) => void) => void {
  refuseSurplus('fastifyParser', surplus);
  const where = 'fastifyParser';
  const parseParts = partsParser(where, parts, new RequestParser(where, options, { problem: problemOption(where) }));
  const refuse = (reply: FastifyReply, errors: Errors) => {
    const problem = problemDetails(errors, options?.problem);
    reply.code(problem.status as never);
    reply.type(PROBLEM_TYPE);
    // As text, so that no response schema of the route trims it.
    (reply.send as (body: string) => unknown)(JSON.stringify(problem));
  };
  // Not an async hook: after one of those, Fastify goes on to the handler unless the reply has left in full.
  return (request, reply, done) =>
    void parseParts(request)
      .then((errors) => (errors ? refuse(reply, errors) : done()))
      .catch((error: Error) => done(concealStrict(error)));
}

/** Fastify sends the client any error's message. */
const concealStrict = (cause: Error): Error =>
  cause instanceof StrictValidationFailed ? new Error('Internal Server Error', { cause }) : cause;
