import type { Parsed } from '../engine/parse.js';
import { ValidationError } from '../errors/validation-error.js';
import type { Fields } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import type { Exact } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import { emptyProblem, PROBLEM_OPTIONS, PROBLEM_TYPE, problemDetails } from './problem-details.js';
import type { ProblemDetails, ProblemOptions } from './problem-details.js';
import type { NodeRequest } from './request-input.js';
import { partsParser, RequestParser } from './request-parser.js';
import type { RequestOptions, RequestParts } from './request-parser.js';

type Next = (error?: unknown) => void;

/** Express infers the types of the handlers that follow from this. The index signature suits those that take a plain `Request`. */
type ParsedRequest<Parts, Options> = NodeRequest & {
  [Part in keyof Parts]: Parsed<Parts[Part], Options> & (Part extends 'body' ? unknown : Record<string, never>);
};

interface ExpressResponse {
  readonly headersSent: boolean;
  status(code: number): { type(type: string): { json(body: unknown): unknown } };
}

/** How the errors of Express's body parsers begin: their `type`, or the `code` of a body that cannot be unpacked. */
const UNREADABLE_BODY =
  /^(entity\.(parse|too)\.|(charset|encoding)\.unsupported|parameters\.too\.|querystring\.parse\.|Z_|ERR__ERROR_)/;

/**
 * Express middleware that replaces `body`, `query` or `params` with a checked instance, or passes on a `ValidationError`.
 * @example app.post('/signups', expressParser({ body: Signup }), (request, response) => { … })
 */
export function expressParser<const Parts extends RequestParts, const Options extends RequestOptions = RequestOptions>(
  parts: Parts,
  options?: Exact<Options, RequestOptions>,
  ...surplus: []
): (request: ParsedRequest<Parts, Options>, response: unknown, next: Next) => void {
  refuseSurplus('expressParser', surplus);
  const parseParts = partsParser('expressParser', parts, new RequestParser('expressParser', options));
  return (request, _, next) =>
    void parseParts(request)
      .then((errors) => errors && new ValidationError(errors))
      .then(next, next);
}

/**
 * An Express error handler that answers a `ValidationError`, or a body that could not be read, with problem details.
 * Every other error is passed on.
 */
export function expressErrorHandler(
  options?: ProblemOptions,
  ...surplus: []
): (error: unknown, request: unknown, response: ExpressResponse, next: Next) => void {
  refuseSurplus('expressErrorHandler', surplus);
  checkOptions('expressErrorHandler', options, PROBLEM_OPTIONS);
  return (error, _, response, next) => {
    const problem = error instanceof ValidationError ? problemDetails(error.errors, options) : bodyProblem(error);
    if (!problem || response.headersSent) next(error);
    else response.status(problem.status).type(PROBLEM_TYPE).json(problem);
  };
}

/** The parser's own message is left out, as it quotes the body. */
function bodyProblem(error: unknown): ProblemDetails | undefined {
  const { code, type = code, status } = (error ?? {}) as Fields;
  return typeof type === 'string' && typeof status === 'number' && UNREADABLE_BODY.test(type)
    ? emptyProblem({ status })
    : undefined;
}
