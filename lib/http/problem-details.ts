import type { Errors } from '../errors/errors.js';
import { checkErrors } from '../html/arguments.js';
import type { Segment } from '../support/collections.js';
import { isObject } from '../support/objects.js';
import { checkOptions, NAME, type OptionType, type OptionTypes } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { excerptOf } from './excerpt.js';

/** The members of a problem that are yours to choose. */
export interface ProblemOptions {
  /** 422 by default. */
  readonly status?: number;
  /** A URI that names the kind of problem; `about:blank` by default. */
  readonly type?: string;
  /** The status's own phrase by default. */
  readonly title?: string;
  readonly detail?: string;
  /** A URI that names this occurrence. */
  readonly instance?: string;
}

/** An RFC 9457 body, to be sent as `application/problem+json`. */
export interface ProblemDetails {
  type: string;
  title: string;
  status: number;
  detail?: string;
  instance?: string;
  errors: {
    /** A JSON Pointer into the input, such as `/lines/3/sku`; empty for the whole of it. */
    pointer: string;
    code: string;
    message: string;
    fullMessage: string;
    details: Record<string, unknown>;
  }[];
  /** Set where there are more errors than are listed. */
  truncated?: true;
}

export const PROBLEM_TYPE = 'application/problem+json';

const TITLES: Record<number, string> = {
  400: 'Bad Request',
  409: 'Conflict',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
};

export const PROBLEM_OPTIONS: OptionTypes = {
  status: ['a status from 400 to 499', (value) => /^4\d\d$/.test(`${Number.isInteger(value) && value}`)],
  type: NAME,
  title: NAME,
  detail: NAME,
  instance: NAME,
};

/** For integrations that take these options as one of their own. */
export const problemOption = (where: string): OptionType => [
  'an object',
  (value) => isObject(value) && checkOptions(`${where} problem`, value, PROBLEM_OPTIONS) !== undefined,
];

/**
 * Errors as RFC 9457 problem details. A rejected value is in it only where a message asks for `%{value}`.
 * @example response.status(422).type('application/problem+json').json(problemDetails(result.errors))
 */
export function problemDetails(errors: Errors, options?: ProblemOptions, ...surplus: []): ProblemDetails {
  refuseSurplus('problemDetails', surplus);
  checkErrors('problemDetails', errors);
  const problem = emptyProblem(checkOptions('problemDetails', options, PROBLEM_OPTIONS));
  const excerpt = excerptOf(errors);
  const listed = excerpt.errors.map(({ path, code, message, fullMessage, details }) => ({
    pointer: pointerTo(path),
    code,
    message,
    fullMessage,
    details,
  }));
  return { ...problem, ...excerpt, errors: listed };
}

export function emptyProblem({ status = 422, ...chosen }: ProblemOptions): ProblemDetails {
  return { type: 'about:blank', title: TITLES[status] ?? 'Client Error', status, ...chosen, errors: [] };
}

export const pointerTo = (path: readonly Segment[]): string =>
  path.map((key) => `/${`${key}`.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
