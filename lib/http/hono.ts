import type { Parsed } from '../engine/parse.js';
import { checkSpec } from '../schema/spec.js';
import { misuse } from '../support/misuse.js';
import type { Exact } from '../support/options.js';
import { refuseSurplus } from '../support/surplus.js';
import type { NestedSpec } from '../types/type-spec.js';
import { PROBLEM_TYPE, problemDetails, problemOption, type ProblemOptions } from './problem-details.js';
import { isFormType } from './request-input.js';
import { RequestParser, type RequestOptions } from './request-parser.js';
import { queryAsSent } from './sent-form.js';

interface HonoContext {
  readonly req: { readonly url: string; header(name: string): string | undefined; formData(): Promise<unknown> };
  readonly var: object;
}

interface HonoOptions extends RequestOptions {
  readonly problem?: ProblemOptions;
}

const TARGETS = ['json', 'form', 'query', 'param', 'header', 'cookie'] as const;

const JSON_TYPE = /^\s*application\/([\w.-]+\+)?json\s*(;|$)/i;

/** Hono gives `{}` for a body of another type, which would pass for a request that sets nothing, and loses a form's order. */
function inputOf(target: string, value: unknown, { req }: HonoContext): unknown {
  const contentType = req.header('content-type') ?? '';
  if (target === 'json') return JSON_TYPE.test(contentType) ? value : undefined;
  if (target === 'form') return isFormType(contentType) ? req.formData() : undefined;
  return target === 'query' ? queryAsSent(value, req.url) : value;
}

/**
 * The arguments of Hono's `validator`, which then gives a checked instance or answers with problem details.
 * @example app.post('/signups', validator(...honoParser('json', Signup)), (c) => c.json(c.req.valid('json')))
 */
export function honoParser<
  Target extends (typeof TARGETS)[number],
  const Spec extends NestedSpec,
  const Options extends HonoOptions = HonoOptions,
>(
  target: Target,
  spec: Spec,
  options?: Exact<Options, HonoOptions>,
  ...surplus: []
): [target: Target, check: (value: unknown, context: HonoContext) => Promise<Parsed<Spec, Options> | Response>] {
  refuseSurplus('honoParser', surplus);
  if (!TARGETS.includes(target))
    misuse('honoParser', `give the target first, then the class. Targets: ${TARGETS.join(', ')}.`);
  checkSpec('honoParser', spec);
  const parser = new RequestParser('honoParser', options, { problem: problemOption('honoParser') });
  const check = async (value: unknown, request: HonoContext) => {
    const { user } = request.var as { user?: unknown };
    const language = request.req.header('accept-language');
    const input = await inputOf(target, value, request);
    const result = await parser.parse<never>(spec, input, { request, user, language, isText: target !== 'json' });
    if (result.valid) return result.value;
    const problem = problemDetails(result.errors, options?.problem);
    return new Response(JSON.stringify(problem), { status: problem.status, headers: { 'content-type': PROBLEM_TYPE } });
  };
  return [target, check];
}
