import { BadRequestException, HttpException } from '@nestjs/common';
import { loadPackage } from '@nestjs/common/utils/load-package.util.js';
import type { ValidationError } from '../errors/validation-error.js';
import { excerptOf } from '../http/excerpt.js';
import { pointerTo, PROBLEM_TYPE, problemDetails } from '../http/problem-details.js';
import type { Segment } from '../support/collections.js';
import type { Call } from './current-call.js';
import type { ProvisoOptions } from './options.js';

type Exceptions = Record<string, new (answer: object) => Error>;

/** A transport's exception lives in its package, which Nest has loaded if a call came that way. */
const MESSAGE_EXCEPTIONS: Record<string, readonly [from: string, name: string]> = {
  rpc: ['@nestjs/microservices', 'RpcException'],
  ws: ['@nestjs/websockets', 'WsException'],
};

/**
 * The exception with which the call's transport answers bad input.
 * @param path What leads to the part that was parsed, as in `@Body('address')`. Errors' paths start with it.
 * @param respell Gives the rest of a path as GraphQL's schema has it.
 */
export async function refusalOf(
  cause: ValidationError,
  problem: ProvisoOptions['problem'],
  call: Call | undefined,
  path: readonly Segment[] = [],
  respell = (within: readonly Segment[]) => within,
): Promise<Error> {
  const transport = call?.context.getType<string>() ?? 'http';
  if (transport === 'graphql') return badUserInput(cause, (within) => [...path, ...respell(within)]);
  if (!Object.hasOwn(MESSAGE_EXCEPTIONS, transport))
    return problem ? problemException(cause, problem, call, path) : badRequest(cause);
  const [from, name] = MESSAGE_EXCEPTIONS[transport]!;
  const Exception = ((await loadPackage(from, 'ProvisoModule')) as Exceptions)[name]!;
  return Object.assign(new Exception({ status: 'error', ...reportOf(cause, (within) => [...path, ...within]) }), {
    cause,
  });
}

type Locate = (path: readonly Segment[]) => readonly Segment[];

function reportOf(cause: ValidationError, locate: Locate) {
  const excerpt = excerptOf(cause.errors);
  const errors = excerpt.errors.map(({ attribute: _, path, ...error }) => ({ path: locate(path), ...error }));
  return { message: errors.map(({ fullMessage }) => fullMessage).join(', '), ...excerpt, errors };
}

/**
 * GraphQL passes on any error's `extensions`. Nest does not log an `HttpException` as a fault,
 * and where its Apollo driver derives the code from the status, 422 gives the same one.
 */
function badUserInput(cause: ValidationError, locate: Locate): HttpException {
  const { message, ...report } = reportOf(cause, locate);
  const extensions = { code: 'BAD_USER_INPUT', ...report };
  return Object.assign(new HttpException({ message }, 422, { cause }), { extensions });
}

function badRequest(cause: ValidationError): HttpException {
  const { errors, ...rest } = excerptOf(cause.errors);
  const message = errors.map(({ fullMessage }) => fullMessage);
  return new BadRequestException({ message, error: 'Bad Request', statusCode: 400, ...rest }, { cause });
}

function problemException(
  cause: ValidationError,
  problem: NonNullable<ProvisoOptions['problem']>,
  call: Call | undefined,
  path: readonly Segment[],
): HttpException {
  const body = problemDetails(cause.errors, typeof problem === 'object' ? problem : undefined);
  for (const error of body.errors) error.pointer = pointerTo(path) + error.pointer;
  if (call?.context.getType() === 'http')
    call.application.setContentType(call.context.switchToHttp().getResponse(), PROBLEM_TYPE);
  return new HttpException(body, body.status, { cause });
}
