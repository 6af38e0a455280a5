import type { DynamicModule, FactoryProvider, ModuleMetadata } from '@nestjs/common';
import {
  APP_INTERCEPTOR,
  APP_PIPE,
  ApplicationConfig,
  HttpAdapterHost,
  ModuleRef,
  ModulesContainer,
} from '@nestjs/core';
import { misuse } from '../support/misuse.js';
import { isArray } from '../support/objects.js';
import { checkOptions, FUNCTION, type OptionType } from '../support/options.js';
import { Installation } from './installation.js';
import { interceptorOf } from './interceptor.js';
import type { ProvisoOptions } from './options.js';
import { ProvisoPipe } from './pipe.js';

/** What `ProvisoModule.forRootAsync` takes. */
export interface ProvisoAsyncOptions extends Pick<ModuleMetadata, 'imports'>, Pick<FactoryProvider, 'inject'> {
  readonly useFactory: (...dependencies: never[]) => ProvisoOptions | Promise<ProvisoOptions>;
}

const LIST: OptionType = ['an array', isArray];

const OPTIONS = Symbol('ProvisoOptions');

const PROVIDERS: FactoryProvider[] = [
  { provide: APP_PIPE, inject: [OPTIONS], useFactory: (options?: ProvisoOptions) => new ProvisoPipe(options) },
  {
    provide: Installation,
    inject: [OPTIONS, ModuleRef, ModulesContainer, ApplicationConfig, HttpAdapterHost],
    useFactory: (...dependencies: ConstructorParameters<typeof Installation>) => new Installation(...dependencies),
  },
  { provide: APP_INTERCEPTOR, inject: [Installation], useFactory: interceptorOf },
];

/**
 * Installs `ProvisoPipe` on every route, with validator classes from the container and the request's user and language.
 * It describes classes to @nestjs/swagger, and says at start-up where input would be dropped or left unchecked.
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
