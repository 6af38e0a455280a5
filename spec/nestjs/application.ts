// The specs that import this file also run in installed applications of each Nest version: see spec/checks/nest.mjs.
import * as common from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { ProvisoModule, type ProvisoOptions } from 'proviso/nestjs';

export const HAS_SCHEMAS = 'StandardSchemaValidationPipe' in common;

/** Jest cannot load Nest's Fastify adapter on Node 20, so the installed applications ask for it. */
export const PLATFORMS = (process.env.NEST_PLATFORMS ?? 'Express').split(',');

const fastifyAdapter = async () => new (await import('@nestjs/platform-fastify')).FastifyAdapter();

export interface Setup extends common.ModuleMetadata {
  options?: ProvisoOptions;
  platform?: string;
  /** What a `main.ts` does before it listens. */
  prepare?(app: common.INestApplication): unknown;
}

const running: { close(): Promise<unknown> }[] = [];

afterEach(async () => {
  for (const each of running.splice(0).reverse()) await each.close();
});

export const closedAfterTest = <Open extends (typeof running)[number]>(open: Open) => (running.push(open), open);

export function moduleOf({ options, imports = [], controllers, providers }: Setup) {
  @common.Module({ imports: [ProvisoModule.forRoot(options), ...imports], controllers, providers })
  class Root {}
  return Root;
}

export async function start(setup: Setup) {
  const warnings: string[] = [];
  const errors: string[] = [];
  const logger = {
    log() {},
    warn: (text, context) => void (context === 'ProvisoModule' && warnings.push(`${text}`)),
    error: (text) => void errors.push(`${text}`),
  };
  const adapter = setup.platform === 'Fastify' ? await fastifyAdapter() : new ExpressAdapter();
  const app = await NestFactory.create(moduleOf(setup), adapter, { logger, abortOnError: false });
  closedAfterTest(app);
  await setup.prepare?.(app);
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  async function send(path: string, body?: unknown, headers = {}) {
    const response = await fetch(`${url}${path}`, {
      headers: { connection: 'close', ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
      ...(body !== undefined && { method: 'POST', body: JSON.stringify(body) }),
    });
    return { status: response.status, body: JSON.parse(await response.text()) };
  }
  return { app, url, send, warnings, errors };
}

/** A controller whose `POST /` answers with its body, which is of this class. */
export function echoing(Class: unknown, ...pipes) {
  @common.Controller()
  class Echo {
    @common.Post() create(@common.Body(...(pipes as [])) body: unknown) {
      return body;
    }
  }
  Reflect.defineMetadata('design:paramtypes', [Class], Echo.prototype, 'create');
  return Echo;
}
