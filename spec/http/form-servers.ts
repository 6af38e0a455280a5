import { once } from 'node:events';
import formbody from '@fastify/formbody';
import multipart from '@fastify/multipart';
import { serve } from '@hono/node-server';
import { Body, Controller, Get, Module, Post, Query, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AnyFilesInterceptor, ExpressAdapter } from '@nestjs/platform-express';
import express5 from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { validator } from 'hono/validator';
import multer from 'multer';
import { expressErrorHandler, expressParser, fastifyParser, honoParser } from 'proviso/http';
import { parseAs, ProvisoModule } from 'proviso/nestjs';
import { showFiles, type FormCase } from './form-cases';

// Each serves `/NUMBER` for each case, by GET and POST, and answers with the value as JSON or with problem details.

export type Route = Pick<FormCase, 'Class' | 'options'>;

const shown = (value) => JSON.parse(JSON.stringify(value, showFiles));

export const keepRawBody = (request, _, bytes) => void (request.rawBody = bytes);

export const onExpress =
  (express, urlencoded: object, uploads = multer().any()) =>
  async (routes: Route[]) => {
    const app = express().use(express.json(), express.urlencoded(urlencoded), uploads);
    routes.forEach(({ Class, options }, index) => {
      app.get(`/${index}`, expressParser({ query: Class }, options), ({ query }, response) =>
        response.json(shown(query)),
      );
      app.post(`/${index}`, expressParser({ body: Class }, options), ({ body }, response) =>
        response.json(shown(body)),
      );
    });
    return app.use(expressErrorHandler()).listen(0, '127.0.0.1');
  };

export const onFastify = (multipartOptions: object) => async (routes: Route[]) => {
  const app = Fastify();
  await app.register(formbody).register(multipart, multipartOptions);
  routes.forEach(({ Class, options }, index) => {
    app.get(`/${index}`, { preValidation: fastifyParser({ query: Class }, options) }, async ({ query }) =>
      shown(query),
    );
    app.post(`/${index}`, { preValidation: fastifyParser({ body: Class }, options) }, async ({ body }) => shown(body));
  });
  await app.listen({ port: 0, host: '127.0.0.1' });
  return app.server;
};

async function onHono(routes: Route[]) {
  const app = new Hono();
  routes.forEach(({ Class, options }, index) => {
    const handlers = (target) => [
      validator(...honoParser(target, Class, options)),
      (c) => c.json(shown(c.req.valid(target))),
    ];
    app.get(`/${index}`, ...handlers('query'));
    app.post(`/${index}`, ...handlers('form'));
    app.post(`/${index}/json`, ...handlers('json'));
  });
  return serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false });
}

export async function onNest(routes: Route[]) {
  const controllers = routes.map(({ Class, options }, index) => {
    @Controller(`${index}`)
    class Echo {
      @Get() query(@Query(parseAs(Class, options)) value: unknown) {
        return shown(value);
      }
      @Get('filter') filter(@Query('filter', parseAs(Class, options)) value: unknown) {
        return shown(value);
      }
      @Post() @UseInterceptors(AnyFilesInterceptor()) body(@Body(parseAs(Class, options)) value: unknown) {
        return shown(value);
      }
    }
    return Echo;
  });
  @Module({ imports: [ProvisoModule.forRoot({ problem: true })], controllers })
  class Root {}
  const app = await NestFactory.create(Root, new ExpressAdapter(), {
    logger: ['error'],
    abortOnError: false,
    rawBody: true,
  });
  await app.listen(0, '127.0.0.1');
  return app.getHttpServer();
}

export const SERVERS = {
  'Express 4': onExpress(express4, { extended: false }),
  'Express 4, extended': onExpress(express4, { extended: true, verify: keepRawBody }),
  'Express 5': onExpress(express5, {}),
  'Express 5, extended': onExpress(express5, { extended: true, verify: keepRawBody }),
  Fastify: onFastify({}),
  'Fastify, fields attached': onFastify({ attachFieldsToBody: true }),
  Hono: onHono,
  Nest: onNest,
};

export function formDataOf(sent): FormData {
  const form = new FormData();
  for (const [key, value] of typeof sent === 'string' ? new URLSearchParams(sent) : sent) form.append(key, value);
  return form;
}

export const errorsIn = ({ errors }) =>
  errors.map(({ pointer, code, details }) =>
    [pointer, code, details.reason].filter((each) => each !== undefined).join(':'),
  );

/** `send` gives the value, the errors, or any other status. */
export async function clientOf(server) {
  if (!server.listening) await once(server, 'listening');
  async function send(path, transport, sent, contentType?) {
    const body = transport === 'multipart' ? formDataOf(sent) : transport === 'json' ? JSON.stringify(sent) : sent;
    const type =
      contentType ?? { json: 'application/json', urlencoded: 'application/x-www-form-urlencoded' }[transport];
    const url = `http://127.0.0.1:${server.address().port}${path}`;
    const response = await (transport === 'query'
      ? fetch(`${url}?${sent}`)
      : fetch(url, { method: 'POST', body, headers: type && { 'content-type': type } }));
    const text = await response.text();
    return response.ok ? JSON.parse(text) : response.status === 422 ? errorsIn(JSON.parse(text)) : response.status;
  }
  return { send, close: () => (server.closeAllConnections(), once(server.close(), 'close')) };
}
