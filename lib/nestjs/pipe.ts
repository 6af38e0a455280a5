import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { misuse } from '../support/misuse.js';
import { ArgumentParser } from './argument-parser.js';
import { currentCall } from './current-call.js';
import { takesOver } from './fallback.js';
import type { Argument } from './handlers.js';
import { PIPE, type ProvisoOptions } from './options.js';
import { ownPipeOf, targetOf, whyUnchecked } from './target.js';
import { checkNestVersion } from './version.js';

/**
 * Parses `@Body()`, `@Query()` and `@Param()` into their classes. `ProvisoModule` installs it;
 * a pipe used without that module knows neither the container nor the request.
 */
export class ProvisoPipe implements PipeTransform {
  readonly #options: ProvisoOptions;
  readonly #parser: ArgumentParser;

  constructor(options: ProvisoOptions = {}) {
    checkNestVersion();
    this.#parser = new ArgumentParser(options);
    this.#options = options;
  }

  /** Gives the checked instance, or throws an exception whose `cause` is the `ValidationError`. */
  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const argument: Argument = metadata;
    const call = currentCall();
    const handler = call?.handler;
    if (ownPipeOf(argument, handler)) return value;
    const target = targetOf(argument, handler);
    if (target?.schema && call?.application.hasSchemaPipe()) return value;
    const { fallback } = this.#options;
    if (target && fallback && (await takesOver(fallback, argument, target))) return fallback.transform(value, metadata);
    if (target) return this.#parser.parse(value, target, argument, call);
    if (argument.schema) return value;
    if (fallback) return fallback.transform(value, metadata);
    const problem = whyUnchecked(argument, handler, this.#options);
    const where = call ? `${call.context.getClass().name}.${call.context.getHandler().name}` : PIPE;
    return problem === undefined ? value : misuse(where, problem);
  }
}
