// Compiled under strict by types.spec.ts, and never run.
/* eslint-disable @typescript-eslint/no-unused-expressions */
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import express, { type Request } from 'express';
import Fastify, { type FastifyRequest } from 'fastify';
import { Hono } from 'hono';
import { validator } from 'hono/validator';
import { expressParser, fastifyParser, honoParser } from 'proviso/http';
import { ProvisoModule } from 'proviso/nestjs';
import { OmitOf, PartialOf, PickOf, schemaOf } from 'proviso/schema';
import { useForm } from 'react-hook-form';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Output<Schema extends StandardSchemaV1 & StandardJSONSchemaV1> = StandardSchemaV1.InferOutput<Schema>;

declare class User {
  name: string;
  page: number;
  greet(): string;
}

export const list = schemaOf([User]);
export const patch = schemaOf(User, { partial: true });
true satisfies Same<Output<typeof list>, User[]>;
true satisfies Same<Output<typeof patch>['name'], string | undefined>;
// @ts-expect-error a misspelt option
schemaOf(User, { contxt: 'create' });

const form = useForm({ resolver: standardSchemaResolver(schemaOf(User)), defaultValues: { name: '' } });
form.handleSubmit((user) => user.greet());
// @ts-expect-error a method is no field
form.register('greet');

class Changes extends PartialOf(User) {}
true satisfies Same<Changes['name'], string | undefined>;
new Changes().greet();
// @ts-expect-error not picked
new (PickOf(User, ['name']))().page;
// @ts-expect-error a misspelt name
OmitOf(User, ['nam']);
export class Numbered extends OmitOf(User, ['name']) {
  name = 1;
}

const byMethod = ({ method }: Request | FastifyRequest) => ({ context: method });
express().post('/:page', expressParser({ body: User, params: User }, { forRequest: byMethod }), (request) => {
  true satisfies Same<[typeof request.body, typeof request.params.page], [User, number]>;
  return request.body.greet();
});
express().get('/', expressParser({ query: User }), (request: Request) => void request);
Fastify().addHook('preValidation', fastifyParser({ body: User }, { forRequest: byMethod }));
new Hono().post('/', validator(...honoParser('json', User)), (c) => c.text(c.req.valid('json').greet()));
new Hono().get('/', validator(...honoParser('query', User)), (c) => {
  const user = c.req.valid('query');
  true satisfies Same<typeof user, User>;
  return c.text(user.name);
});
ProvisoModule.forRootAsync({ inject: [User], useFactory: (user: User) => ({ locale: user.name }) });
