import { settingsLayer, type EngineOptions } from '../engine/engine-options.js';
import { parseSettings, type ParseOptions } from '../engine/parse-options.js';
import type { Result } from '../engine/result.js';
import type { Errors } from '../errors/errors.js';
import type { Handler } from '../metadata/decorator-types.js';
import { forTransport, type Settings } from '../run/settings.js';
import { checkSpec } from '../schema/spec.js';
import { parseForReport } from '../schema/standard-schema.js';
import { misuse } from '../support/misuse.js';
import { isArray, isFunction, isString, type Fields } from '../support/objects.js';
import { ANYTHING, checkOptions, FUNCTION, type OptionTypes } from '../support/options.js';
import type { NestedSpec } from '../types/type-spec.js';
import { chooseLocale } from './accept-language.js';
import { inputOf, isFormType, type NodeRequest } from './request-input.js';

/** What rules and callbacks see as `run.state` during a request, unless you give a `state` of your own. */
export interface RequestState<User = unknown, Request = unknown> {
  /** `request.user`; in Hono, `c.get('user')`. */
  readonly user: User | undefined;
  /** The framework's request; in Hono, the context. */
  readonly request: Request;
}

/** The options of `parse`, an `engine`, and how requests change them. `locale` holds where the request asks for none on offer. */
export interface RequestOptions<Request = unknown> extends EngineOptions {
  /** The languages on offer to `Accept-Language`; those of `i18n` by default. */
  readonly locales?: readonly string[];
  /** Options for one request, which override all others. */
  readonly forRequest?: Handler<[request: Request], ParseOptions | undefined | PromiseLike<ParseOptions | undefined>>;
}

/** The class for each part of a request that is to be parsed. */
export interface RequestParts {
  readonly params?: NestedSpec;
  readonly query?: NestedSpec;
  readonly body?: NestedSpec;
}

/** What is needed of a request, whichever framework it came through. */
export interface Incoming extends RequestState {
  readonly language: unknown;
  /** The input is a query, a path or a form, where every value is text. */
  readonly isText: boolean;
}

const OPTIONS: OptionTypes = {
  locales: ['an array of locales', (value) => isArray(value) && value.every(isString)],
  forRequest: FUNCTION,
};
const PARTS = { params: ANYTHING, query: ANYTHING, body: ANYTHING };

export const incomingOf = (request: NodeRequest, isBody: boolean): Incoming => ({
  request,
  user: (request as { user?: unknown }).user,
  language: request.headers['accept-language'],
  isText: !isBody || isFormType(request.headers['content-type']),
});

/** Runs `parse` with the settings that a request calls for. */
export class RequestParser {
  readonly settings: Settings;

  constructor(
    private readonly where: string,
    private readonly options: RequestOptions<never> = {},
    own: OptionTypes = {},
  ) {
    this.settings = settingsLayer(where, options, { ...OPTIONS, ...own })();
  }

  async parse<Value>(spec: unknown, input: unknown, incoming: Incoming, base = this.settings): Promise<Result<Value>> {
    const { user, request, language, isText } = incoming;
    const { locales = base.i18n?.locales, forRequest } = this.options;
    const settings = parseSettings(base, {
      locale: locales && chooseLocale(language, locales, base.locale ?? 'en'),
      state: base.state ?? { user, request },
    });
    const chosen = forRequest && (await forRequest(request as never));
    return parseForReport<Value>(
      spec,
      input,
      forTransport(parseSettings(settings, chosen, `${this.where} forRequest`), isText),
    );
  }
}

/** Replaces the parts of a request with what is parsed from them; or changes nothing, and gives the first bad part's errors. */
export function partsParser(
  where: string,
  parts: RequestParts,
  parser: RequestParser,
): (request: NodeRequest) => Promise<Errors | undefined> {
  if (isFunction(parts) || isArray(parts)) misuse(where, 'say which part to parse, as in { body: Signup }.');
  checkOptions(where, parts, PARTS);
  const specs = Object.entries(PARTS).flatMap(([part]) =>
    part in (parts ?? {}) ? { part, spec: (parts as Fields)[part] } : [],
  );
  if (specs.length === 0) misuse(where, 'give a class for "body", "query" or "params".');
  for (const { part, spec } of specs) checkSpec(`${where} ${part}`, spec);
  return async (request) => {
    const parsed: PropertyDescriptorMap = {};
    for (const { part, spec } of specs) {
      const input = await inputOf(request, part, spec);
      const result = await parser.parse(spec, input, incomingOf(request, part === 'body')).catch(rethrowAsObject);
      if (!result.valid) return result.errors;
      parsed[part] = { value: result.value, writable: true, enumerable: true, configurable: true };
    }
    // Express 5's `query` is a getter, which assignment cannot replace.
    Object.defineProperties(request, parsed);
    return undefined;
  };
}

/** Frameworks take a falsy error, and Express also "route", as leave to go on. */
function rethrowAsObject(cause: unknown): never {
  throw typeof cause === 'object' && cause
    ? cause
    : new Error('A rule threw something other than an error.', { cause });
}
