import { StandardSchemaValidationPipe } from '@nestjs/common';
import type { DynamicModule, FactoryProvider, ModuleMetadata } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, ApplicationConfig, HttpAdapterHost, ModuleRef } from '@nestjs/core';
import { misuse } from '../support/misuse.js';
import { isArray } from '../support/objects.js';
import { checkOptions, FUNCTION, type OptionType } from '../support/options.js';
import { resolverOf } from './container.js';
import { interceptorOf } from './interceptor.js';
import { ProvisoPipe, type ProvisoOptions } from './pipe.js';

/** What `ProvisoModule.forRootAsync` takes. */
export interface ProvisoAsyncOptions extends Pick<ModuleMetadata, 'imports'>, Pick<FactoryProvider, 'inject'> {
  readonly useFactory: (...dependencies: never[]) => ProvisoOptions | Promise<ProvisoOptions>;
}

const LIST: OptionType = ['an array', isArray];

const OPTIONS = Symbol('ProvisoOptions');

const PROVIDERS: FactoryProvider[] = [
  { provide: APP_PIPE, inject: [OPTIONS], useFactory: (options?: ProvisoOptions) => new ProvisoPipe(options) },
  {
    provide: APP_INTERCEPTOR,
    inject: [OPTIONS, ModuleRef, ApplicationConfig, HttpAdapterHost],
    useFactory: (
      options: ProvisoOptions | undefined,
      container: ModuleRef,
      config: ApplicationConfig,
      host: HttpAdapterHost,
    ) =>
      interceptorOf(
        {
          resolve: resolverOf(container),
          hasSchemaPipe: () => config.getGlobalPipes().some((pipe) => pipe instanceof StandardSchemaValidationPipe),
          setContentType: (response, type) => void host.httpAdapter.setHeader(response, 'Content-Type', type),
        },
        options?.problem,
      ),
  },
];

/**
 * Installs `ProvisoPipe` on every route, with validator classes from the container and the request's user and language.
 * @example \@Module({ imports: [ProvisoModule.forRoot({ i18n, unknown: 'reject' })] })
 */
export class ProvisoModule {
  /** With options that are known at once. */
  static forRoot(options: ProvisoOptions = {}): DynamicModule {
    // A wrong option throws here, where it was written, and not once the application starts.
    new ProvisoPipe(options);
    return ProvisoModule.forRootAsync({ useFactory: () => options });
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
    return { module: ProvisoModule, imports, providers: [{ provide: OPTIONS, inject, useFactory }, ...PROVIDERS] };
  }
}
