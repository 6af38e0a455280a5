import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { parseSettings } from '../engine/parse-options.js';
import { ValidationError } from '../errors/validation-error.js';
import { problemOption, type ProblemOptions } from '../http/problem-details.js';
import { incomingOf, RequestParser, type Incoming, type RequestOptions } from '../http/request-parser.js';
import { classInfo } from '../metadata/class-info.js';
import { origins } from '../schema/standard-schema.js';
import { misuse } from '../support/misuse.js';
import { isBoolean, isClass } from '../support/objects.js';
import { BOOLEAN, type OptionTypes } from '../support/options.js';
import { currentCall, type Call } from './current-call.js';
import { refusalOf } from './refusal.js';

/** Options of `ProvisoModule` and `ProvisoPipe`. */
export interface ProvisoOptions extends RequestOptions {
  /** Answers with RFC 9457 problem details and status 422, in place of Nest's usual 400. */
  readonly problem?: boolean | ProblemOptions;
  /** Lets every body whose class is unknown through unchecked. For one parameter, use `unchecked`. */
  readonly allowUntyped?: boolean;
}

/**
 * Lets one parameter through as it came.
 * @example receive(\@Body({ schema: unchecked }) event: WebhookEvent)
 */
export const unchecked: NonNullable<ArgumentMetadata['schema']> = {
  '~standard': { version: 1, vendor: 'proviso', validate: (value) => ({ value }) },
};

const WHERE = 'ProvisoPipe';
const PRIMITIVES: readonly unknown[] = [String, Number, Boolean, BigInt, Date];
const [, isProblem] = problemOption(WHERE);
const OPTIONS: OptionTypes = {
  problem: ['true, false or an object', (value) => isBoolean(value) || isProblem(value)],
  allowUntyped: BOOLEAN,
};

/**
 * Parses `@Body()`, `@Query()` and `@Param()` into their classes. `ProvisoModule` installs it;
 * a pipe used without that module knows neither the container nor the request.
 */
export class ProvisoPipe implements PipeTransform {
  readonly #options: ProvisoOptions;
  readonly #parser: RequestParser;

  constructor(options: ProvisoOptions = {}) {
    this.#parser = new RequestParser(WHERE, options, OPTIONS);
    this.#options = options;
  }

  /** Gives the checked instance, or throws an `HttpException` whose `cause` is the `ValidationError`. */
  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const call = currentCall();
    const origin = metadata.schema && origins.get(metadata.schema);
    if (metadata.schema && (!origin || call?.application.hasSchemaPipe())) return value;
    const spec = origin?.spec ?? this.#classOf(metadata, call);
    if (!spec) return value;
    const chosen = origin?.layer(this.#parser.settings) ?? this.#parser.settings;
    const settings = parseSettings(chosen, { resolve: chosen.resolve ?? call?.application.resolve });
    const result = await this.#parser.parse(spec, value, this.#incoming(metadata, call), settings);
    if (result.valid) return result.value;
    throw refusalOf(new ValidationError(result.errors), this.#options.problem, call, metadata.data);
  }

  /** Undefined for a parameter that is not ours to parse. */
  #classOf({ type, metatype, data }: ArgumentMetadata, call: Call | undefined): object | undefined {
    // One segment of a path is text, whatever a later pipe turns it into.
    if (type === 'custom' || (type === 'param' && data !== undefined) || isPrimitive(metatype)) return undefined;
    if (isClass(metatype) && classInfo(metatype).isDeclared) return metatype;
    const isNameless = !isClass(metatype) || [Object, Function, Array].includes(metatype as never);
    if (this.#options.allowUntyped || (type !== 'body' && (isNameless || data !== undefined))) return undefined;
    const problem = !isNameless
      ? `${metatype.name} has no declarations, so nothing would be checked. Add a rule or an @Attribute`
      : metatype === Array
        ? 'the compiler does not record what a list holds. Write @Body({ schema: schemaOf([Class]) })'
        : 'the class of the body is unknown. Use a class, not an interface or a union; import it without "type"; turn on emitDecoratorMetadata';
    const where = call ? `${call.context.getClass().name}.${call.context.getHandler().name}` : WHERE;
    return misuse(where, `${problem}; or let it through with { schema: unchecked }.`);
  }

  #incoming({ type }: ArgumentMetadata, call: Call | undefined): Incoming {
    const isText = type === 'query' || type === 'param';
    if (call?.context.getType() === 'http') return incomingOf(call.context.switchToHttp().getRequest(), !isText);
    if (!call && (this.#options.forRequest ?? this.#options.locales))
      misuse(WHERE, '"forRequest" and "locales" need the request. Use ProvisoModule.forRoot(options).');
    return { request: call?.context, user: undefined, language: undefined, isText };
  }
}

/** A `Buffer` counts, as a raw body parser gives one. */
const isPrimitive = (metatype: unknown): boolean =>
  PRIMITIVES.includes(metatype) || (isClass(metatype) && metatype.name === 'Buffer');
