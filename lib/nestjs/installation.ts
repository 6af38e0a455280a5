import type { OnApplicationBootstrap, OnApplicationShutdown, PipeTransform, Type } from '@nestjs/common';
import type { ApplicationConfig, HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import { isClass } from '../support/objects.js';
import type { Resolve } from '../validators/validator.js';
import { audit } from './audit/audit.js';
import { resolverOf } from './container.js';
import type { Application } from './current-call.js';
import { runsOurRules } from './fallback.js';
import { report, type Finding } from './finding.js';
import { handlersIn, type Handler, type Parameter } from './handlers.js';
import { documentHandlers } from './openapi/document.js';
import type { ProvisoOptions } from './options.js';
import { reach } from './reach.js';
import { isValidationPipe, makeStandAside } from './validation-pipes.js';
import { isSchemaPipe } from './version.js';

/** What `ProvisoModule` does to one application, from its creation to its end. */
export class Installation implements Application, OnApplicationBootstrap, OnApplicationShutdown {
  readonly resolve: Resolve;
  readonly #handlers: readonly Handler[];
  readonly #removals: readonly (() => void)[];
  readonly #undocumented: readonly Finding[];

  /** `SwaggerModule.createDocument` and `connectMicroservice` are called before any lifecycle hook. */
  constructor(
    readonly options: ProvisoOptions = {},
    private readonly container: ModuleRef,
    private readonly modules: ModulesContainer,
    private readonly config: ApplicationConfig,
    private readonly host: HttpAdapterHost,
  ) {
    this.resolve = resolverOf(container);
    this.#handlers = handlersIn(modules);
    this.#removals = reach(this.#handlers, this);
    this.#undocumented = documentHandlers(this.#handlers.filter(({ transport }) => transport === 'http'));
  }

  /** By now the global pipes are known, and a GraphQL schema has been built. */
  async onApplicationBootstrap(): Promise<void> {
    const inputs = this.#handlers.flatMap((handler) =>
      handler.parameters.map((parameter) => ({ handler, parameter, pipes: this.#pipesOf(handler, parameter) })),
    );
    for (const { pipes } of inputs) pipes.filter(isValidationPipe).forEach(makeStandAside);
    const setting = {
      options: this.options,
      container: this.container,
      runsBoth: await runsOurRules(this.options.fallback),
    };
    report([...this.#undocumented, ...inputs.flatMap((input) => audit(input, setting))]);
  }

  onApplicationShutdown(): void {
    for (const remove of this.#removals) remove();
  }

  hasSchemaPipe(): boolean {
    return this.config.getGlobalPipes().some(isSchemaPipe);
  }

  setContentType(response: unknown, type: string): void {
    this.host.httpAdapter.setHeader(response, 'Content-Type', type);
  }

  #pipesOf(handler: Handler, parameter: Parameter): unknown[] {
    const instancesOf = (Class: Type<PipeTransform>) =>
      [...this.modules.values()].flatMap(({ injectables }) => injectables.get(Class)?.instance ?? []);
    return [...this.config.getGlobalPipes(), ...handler.pipes, ...parameter.pipes].flatMap((pipe) =>
      isClass(pipe) ? instancesOf(pipe as Type<PipeTransform>) : [pipe],
    );
  }
}
