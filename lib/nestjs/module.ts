import { StandardSchemaValidationPipe } from '@nestjs/common';
import type { DynamicModule, FactoryProvider, ModuleMetadata } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, ApplicationConfig, HttpAdapterHost, ModuleRef } from '@nestjs/core';
import { misuse } from '../support/misuse.js';
import { isArray } from '../support/objects.js';
import { checkOptions, FUNCTION, type OptionType } from '../support/options.js';
import { resolverOf } from './container.js';
import { callInterceptor } from './current-call.js';
import { ProvisoPipe, type ProvisoOptions } from './pipe.js';

/** What `ProvisoModule.forRootAsync` takes. */
export interface ProvisoAsyncOptions extends Pick<ModuleMetadata, 'imports'>, Pick<FactoryProvider, 'inject'> {
  readonly useFactory: (...dependencies: never[]) => ProvisoOptions | Promise<ProvisoOptions>;
}

const LIST: OptionType = ['an array', isArray];

const INTERCEPTOR: FactoryProvider = {
  provide: APP_INTERCEPTOR,
  inject: [ModuleRef, ApplicationConfig, HttpAdapterHost],
  useFactory: (container: ModuleRef, config: ApplicationConfig, host: HttpAdapterHost) =>
    callInterceptor({
      resolve: resolverOf(container),
      hasSchemaPipe: () => config.getGlobalPipes().some((pipe) => pipe instanceof StandardSchemaValidationPipe),
      setContentType: (response, type) => void host.httpAdapter.setHeader(response, 'Content-Type', type),
    }),
};

/**
 * Installs `ProvisoPipe` on every route, with validator classes from the container and the request's user and language.
 * @example \@Module({ imports: [ProvisoModule.forRoot({ i18n, unknown: 'reject' })] })
 */
export class ProvisoModule {
  /** With options that are known at once. */
  static forRoot(options?: ProvisoOptions): DynamicModule {
    const pipe = new ProvisoPipe(options);
    return { module: ProvisoModule, providers: [INTERCEPTOR, { provide: APP_PIPE, useValue: pipe }] };
  }

  /** With options that other providers supply, such as a `store` over the application's database. */
  static forRootAsync(options: ProvisoAsyncOptions): DynamicModule {
    const where = 'ProvisoModule.forRootAsync';
    const { imports, inject, useFactory } = checkOptions(where, options, {
      imports: LIST,
      inject: LIST,
      useFactory: FUNCTION,
    });
    if (!useFactory) misuse(where, 'give "useFactory", a function that returns the options.');
    const build = async (...dependencies: unknown[]) => new ProvisoPipe(await useFactory(...(dependencies as never[])));
    return {
      module: ProvisoModule,
      imports,
      providers: [INTERCEPTOR, { provide: APP_PIPE, inject, useFactory: build }],
    };
  }
}
