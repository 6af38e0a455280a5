import type { PipeTransform } from '@nestjs/common';
import { problemOption, type ProblemOptions } from '../http/problem-details.js';
import type { RequestOptions } from '../http/request-parser.js';
import { isBoolean, isFunction, isObject } from '../support/objects.js';
import { BOOLEAN, type OptionTypes } from '../support/options.js';

/** Options of `ProvisoModule` and `ProvisoPipe`. */
export interface ProvisoOptions extends RequestOptions {
  /** Answers with RFC 9457 problem details and status 422, in place of Nest's usual 400. */
  readonly problem?: boolean | ProblemOptions;
  /** Lets every body whose class is unknown through unchecked. For one parameter, use `unchecked`. */
  readonly allowUntyped?: boolean;
  /** Gets every parameter that proviso does not parse, such as `new ValidationPipe({ whitelist: true })`. */
  readonly fallback?: PipeTransform;
}

export const PIPE = 'ProvisoPipe';

const [, isProblem] = problemOption(PIPE);

export const OWN_OPTIONS: OptionTypes = {
  problem: ['true, false or an object', (value) => isBoolean(value) || isProblem(value)],
  allowUntyped: BOOLEAN,
  fallback: ['a pipe, such as new ValidationPipe()', (value) => isObject(value) && isFunction(value.transform)],
};
