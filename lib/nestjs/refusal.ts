import { BadRequestException, HttpException } from '@nestjs/common';
import type { ValidationError } from '../errors/validation-error.js';
import { excerptOf } from '../http/excerpt.js';
import { pointerTo, PROBLEM_TYPE, problemDetails, type ProblemOptions } from '../http/problem-details.js';
import { toList } from '../support/objects.js';
import type { Call } from './current-call.js';

/**
 * The answer to bad input: Nest's usual 400, or problem details.
 * @param key The part of the request that was parsed, as in `@Body('address')`. Pointers start with it.
 */
export function refusalOf(
  cause: ValidationError,
  problem: boolean | ProblemOptions | undefined,
  call: Call | undefined,
  key?: string,
): HttpException {
  if (!problem) {
    const { errors, ...rest } = excerptOf(cause.errors);
    const message = errors.map(({ fullMessage }) => fullMessage);
    return new BadRequestException({ message, error: 'Bad Request', statusCode: 400, ...rest }, { cause });
  }
  const body = problemDetails(cause.errors, problem === true ? undefined : problem);
  for (const error of body.errors) error.pointer = pointerTo(toList(key)) + error.pointer;
  if (call?.context.getType() === 'http')
    call.application.setContentType(call.context.switchToHttp().getResponse(), PROBLEM_TYPE);
  return new HttpException(body, body.status, { cause });
}
