import type { NestedSpec } from '../attributes/type-spec.js';
import type { Parsed } from '../engine/parse.js';
import type { Exact } from '../model/engine-options.js';
import { checkSpec } from '../schema/spec.js';
import { PROBLEM_TYPE, problemDetails, problemOption, type ProblemOptions } from './problem-details.js';
import { RequestParser, type RequestOptions } from './request-parser.js';

interface HonoContext {
  readonly req: { header(name: string): string | undefined };
  readonly var: object;
}

interface HonoOptions extends RequestOptions {
  readonly problem?: ProblemOptions;
}

/**
 * A function for Hono's `validator` that gives a checked instance, or answers with problem details.
 * Hono does not tell it the target, so give `coerce: true` for `'query'`, `'param'` and `'form'`.
 * @example app.post('/signups', validator('json', honoParser(Signup)), (c) => c.json(c.req.valid('json')))
 */
export function honoParser<const Spec extends NestedSpec, const Options extends HonoOptions = HonoOptions>(
  spec: Spec,
  options?: Exact<Options, HonoOptions>,
): (value: unknown, context: HonoContext) => Promise<Parsed<Spec, Options> | Response> {
  checkSpec('honoParser', spec);
  const parser = new RequestParser('honoParser', options, { problem: problemOption('honoParser') });
  return async (value, request) => {
    const { user } = request.var as { user?: unknown };
    const language = request.req.header('accept-language');
    const result = await parser.parse<never>(spec, value, { request, user, language, isText: false });
    if (result.valid) return result.value;
    const problem = problemDetails(result.errors, options?.problem);
    return new Response(JSON.stringify(problem), { status: problem.status, headers: { 'content-type': PROBLEM_TYPE } });
  };
}
