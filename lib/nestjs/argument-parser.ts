import { parseSettings } from '../engine/parse-options.js';
import { ValidationError } from '../errors/validation-error.js';
import type { NodeRequest } from '../http/request-input.js';
import { incomingOf, RequestParser, type Incoming } from '../http/request-parser.js';
import { asDefaults, type Settings } from '../run/settings.js';
import { origins } from '../schema/standard-schema.js';
import { isNil } from '../support/blank.js';
import type { Segment } from '../support/collections.js';
import { misuse } from '../support/misuse.js';
import { isArray, toList } from '../support/objects.js';
import { classesIn } from './classes.js';
import type { Call } from './current-call.js';
import { graphqlInputOf, inSchemaNames } from './graphql-keys.js';
import type { Argument } from './handlers.js';
import { httpInputOf } from './http-input.js';
import { OWN_OPTIONS, PIPE, type ProvisoOptions } from './options.js';
import { memoized } from './reflection.js';
import { refusalOf } from './refusal.js';
import type { Target } from './target.js';

/** What drivers put into GraphQL's context: the request, or over a WebSocket something less. */
interface GraphqlContext {
  readonly req?: Partial<NodeRequest> & { readonly user?: unknown };
}

/** Parses an argument with the options of a pipe, the parameter and the call, or throws its transport's exception. */
export class ArgumentParser {
  readonly #parser: RequestParser;
  /** A `@Dto`'s own options replace these, and a parameter's replace both. */
  readonly #defaults: Settings;

  constructor(private readonly options: ProvisoOptions) {
    this.#parser = new RequestParser(PIPE, options, OWN_OPTIONS);
    this.#defaults = asDefaults(this.#parser.settings);
  }

  settingsFor({ schema }: Target): Settings {
    return (schema && origins.get(schema)?.layer(this.#defaults)) ?? this.#defaults;
  }

  async parse(value: unknown, target: Target, argument: Argument, call: Call | undefined): Promise<unknown> {
    const isGraphql = call?.context.getType<string>() === 'graphql';
    const chosen = this.settingsFor(target);
    const settings = parseSettings(chosen, { resolve: chosen.resolve ?? call?.application.resolve });
    const classes = isGraphql ? classesIn(target.spec) : [];
    const Input = classes.length === 1 ? classes[0] : undefined;
    const incoming = this.#incoming(argument, call);
    const parseWhole = async (spec: unknown, input: unknown, path: readonly Segment[]) => {
      const result = await this.#parser.parse(spec, input, incoming, settings);
      if (result.valid) return result.value;
      throw await refusalOf(new ValidationError(result.errors), this.options.problem, call, path, (within) =>
        inSchemaNames(Input, within),
      );
    };
    /** A null that GraphQL has let in is one that the schema allows, as an argument or in a list. */
    const parseNullable = async (input: unknown, depth: number, path: readonly Segment[]): Promise<unknown> => {
      if (isNil(input)) return input;
      if (depth === 0) return parseWhole(target.spec, input, path);
      if (!isArray(input) || (depth === 1 && !input.some(isNil))) return parseWhole([target.spec], input, path);
      const parsed = [];
      for (const [index, each] of input.entries()) parsed.push(await parseNullable(each, depth - 1, [...path, index]));
      return parsed;
    };
    const path = toList(argument.type === 'custom' ? undefined : argument.data);
    if (isGraphql) return parseNullable(graphqlInputOf(Input, value, argument), target.depth ?? 0, path);
    return parseWhole(target.spec, await httpInputOf(value, target.spec, argument, call), path);
  }

  #incoming({ type }: Argument, call: Call | undefined): Incoming {
    const isText = type === 'query' || type === 'param';
    const context = call?.context;
    if (context?.getType() === 'http') return incomingOf(context.switchToHttp().getRequest(), !isText);
    if (!context && (this.options.forRequest ?? this.options.locales))
      misuse(PIPE, '"forRequest" and "locales" need the request. Use ProvisoModule.forRoot(options).');
    const isGraphql = context?.getType<string>() === 'graphql';
    const request = isGraphql ? context.getArgByIndex<GraphqlContext | undefined>(2)?.req : undefined;
    return { request: context, user: request?.user, language: request?.headers?.['accept-language'], isText };
  }
}

export const parserWith = memoized((options: ProvisoOptions) => new ArgumentParser(options));
