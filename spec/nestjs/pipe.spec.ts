import { Body, Controller, createParamDecorator, Get, Injectable, Module, Param } from '@nestjs/common';
import { ParseIntPipe, Post, Query, Scope, StandardSchemaValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Attribute, EachValidator, Nested, parse, Presence, ValidatesWith } from 'proviso';
import { ProvisoModule, ProvisoPipe, unchecked } from 'proviso/nestjs';
import { OmitOf, PartialOf, schemaOf } from 'proviso/schema';
import { holderOf } from '../helpers';
import { behavesAsAServer, SERVER_OPTIONS } from '../http/behaves-as-a-server';
import { Address, BODY_LIMIT, clientOf, echo, i18n, Path, Search, Signup } from '../http/fixtures';

class UpdateSignup extends PartialOf(OmitOf(Signup, ['age'])) {}

class Undeclared {}

interface Loose {
  name: string;
}

class Folder {
  @Presence({ on: 'create' }) @Attribute({ from: 'folder_name' }) name: string;
  @Nested(() => [Folder]) children: Folder[];
}

@Injectable()
class Blocklist {
  names = ['root'];
}

@Injectable()
class AllowedValidator extends EachValidator {
  constructor(private readonly blocklist: Blocklist) {
    super();
  }

  validateEach(_, attribute, value, { errors }) {
    if (this.blocklist.names.includes(value)) errors.add(attribute, 'exclusion');
  }
}

class Handle {
  @ValidatesWith(AllowedValidator) name: string;
}

const Caller = createParamDecorator(() => ({ city: '' }));

@Controller()
class Routes {
  @Post(['signups', 'forms']) create(@Body() signup: Signup) {
    return echo(signup);
  }
  @Post('updates') update(@Body() update: UpdateSignup) {
    return echo(update);
  }
  @Get('search') search(@Query() search: Search) {
    return echo(search);
  }
  @Get('items/:id') item(@Param() path: Path) {
    return echo(path);
  }
  @Post('handles') handle(@Body() handle: Handle) {
    return handle;
  }
  @Post('lists') list(@Body({ schema: schemaOf([Address]) }) addresses: Address[]) {
    return addresses.map(echo);
  }
  @Post('folders') folder(@Body({ schema: schemaOf(Folder, { context: 'create' }) }) folder: Folder) {
    return echo(folder);
  }
  @Get('documented') documented(@Query({ schema: schemaOf(Search) }) search: Search) {
    return echo(search);
  }
  @Post('parts') part(@Body('address') address: Address) {
    return echo(address);
  }
  @Post('plain/:id') plain(
    @Param('id', ParseIntPipe) id: number,
    @Query('q') q: string,
    @Body('n') n: number,
    @Query() query: Loose,
    @Caller() caller: Address,
  ) {
    return { id, q, n, query, caller };
  }
  @Post('late') async late(@Body({ schema: unchecked }) body: Loose) {
    if (body.name) throw new Error('Not about the input');
    return parse(Address, body).orThrow();
  }
  @Post('interface') loose(@Body() body: Loose) {
    return body;
  }
  @Post('array') array(@Body() body: Address[]) {
    return body;
  }
  @Post('undeclared') undeclared(@Body() body: Undeclared) {
    return body;
  }
  @Post('unchecked') webhook(@Body({ schema: unchecked }) body: Loose) {
    return body;
  }
}

const logged: string[] = [];
const logger = { log() {}, warn() {}, error: (error) => void logged.push(`${error}`) };

async function start(imports, { pipes = [], providers = [AllowedValidator] as unknown[] } = {}) {
  @Module({ providers: [Blocklist, ...providers] as never, exports: [Blocklist] })
  class Feature {}
  @Module({
    imports: [Feature, ...imports.map((each) => (typeof each === 'function' ? each(Feature) : each))],
    controllers: [Routes],
  })
  class Root {}
  const app = await NestFactory.create<NestExpressApplication>(Root, { logger, abortOnError: false });
  app.useBodyParser('json', { limit: BODY_LIMIT }).useGlobalPipes(...pipes);
  app.useGlobalGuards({
    canActivate(context) {
      const request = context.switchToHttp().getRequest();
      request.user = request.get('x-user');
      return true;
    },
  });
  await app.listen(0, '127.0.0.1');
  return app;
}

describe('Nest with problem details', () => {
  behavesAsAServer(async () =>
    (await start([ProvisoModule.forRoot({ ...SERVER_OPTIONS, problem: true })])).getHttpServer(),
  );
});

describe('Nest', () => {
  let app, client;
  const boot = async (imports = [ProvisoModule.forRoot({ i18n })] as unknown[], more?) => {
    logged.length = 0;
    client = await clientOf((app = await start(imports, more)).getHttpServer());
  };
  const messages = async (path, body, headers?) => (await client.post(path, body, headers)).body.message;
  afterEach(() => client.close());

  it('answers with its usual 400', async () => {
    await boot();
    expect(await client.post('/signups', { name: '' })).toMatchObject({
      status: 400,
      type: 'application/json',
      body: { statusCode: 400, error: 'Bad Request', message: ["Name can't be blank"] },
    });
  });

  it('logs a strict failure, and tells the client nothing', async () => {
    await boot();
    const { body } = await client.post('/signups', { name: 'Ada', internalCode: 'abcd' });
    expect(body).toEqual({ statusCode: 500, message: 'Internal server error' });
    expect(logged).toEqual([expect.stringContaining('Internal code is too long')]);
  });

  it("parses lists, parts of a body and derived classes, and takes a schema's options on top of its own", async () => {
    await boot();
    expect((await client.post('/lists', [{ city: 'Graz' }])).body).toEqual([{ isA: 'Address', city: 'Graz' }]);
    expect(await messages('/lists', [{ city: 'Graz' }, {}])).toEqual([expect.stringMatching(/2 city can't be blank/i)]);
    expect(await messages('/parts', { address: {} })).toEqual(["City can't be blank"]);
    expect((await client.post('/updates', { age: 3, name: 'Ada' })).body).toEqual({ isA: 'UpdateSignup', name: 'Ada' });
    expect(await messages('/folders', {}, { 'accept-language': 'de' })).toEqual(['Name fehlt']);
    expect((await client.get('/documented?page=3')).body).toEqual({ isA: 'Search', page: 3 });
  });

  it("answers a handler's ValidationError as it does bad input, and leaves other errors alone", async () => {
    await boot();
    expect(await client.post('/late', {})).toMatchObject({ status: 400, body: { message: ["City can't be blank"] } });
    expect((await client.post('/late', { name: 'x' })).status).toBe(500);
    expect(logged).toEqual([expect.stringContaining('Not about the input')]);
  });

  it.each([
    ['/late', {}, '/city'],
    ['/parts', { address: {} }, '/address/city'],
    ['/parts', {}, '/address'],
  ])('points into the whole body at %s for %j', async (path, body, pointer) => {
    await boot([ProvisoModule.forRoot({ problem: true })]);
    expect(await client.post(path, body)).toMatchObject({
      status: 422,
      type: 'application/problem+json',
      body: { errors: [{ pointer }] },
    });
  });

  it('passes primitives, loose queries and custom parameters through', async () => {
    await boot();
    const { body } = await client.post('/plain/7?q=a', { n: 1 });
    expect(body).toEqual({ id: 7, q: 'a', n: 1, query: { q: 'a' }, caller: { city: '' } });
  });

  it.each([
    ['/interface', 'Routes.loose: the class of the body is unknown'],
    ['/array', 'Routes.array: the compiler does not record what a list holds'],
    ['/undeclared', 'Routes.undeclared: Undeclared has no declarations'],
  ])('fails loudly at %s', async (path, message) => {
    await boot();
    expect((await client.post(path, {})).status).toBe(500);
    expect(logged).toEqual([expect.stringContaining(message)]);
  });

  it('lets one such body through on request', async () => {
    await boot();
    expect((await client.post('/unchecked', { any: 1 })).body).toEqual({ any: 1 });
  });

  it('lets all such bodies through on request, and still checks the others', async () => {
    await boot([ProvisoModule.forRoot({ allowUntyped: true })]);
    expect((await client.post('/interface', { any: 1 })).body).toEqual({ any: 1 });
    expect((await client.post('/signups', {})).status).toBe(400);
  });

  it.each([Scope.DEFAULT, Scope.TRANSIENT])('takes a validator of scope %d from another module', async (scope) => {
    await boot(undefined, { providers: [{ provide: AllowedValidator, useClass: AllowedValidator, scope }] });
    expect(await messages('/handles', { name: 'root' })).toEqual(['Name is reserved']);
    expect((await client.post('/handles', { name: 'ada' })).status).toBe(201);
  });

  it.each([
    [[], 'Add it to the "providers"'],
    [[{ provide: AllowedValidator, useClass: AllowedValidator, scope: Scope.REQUEST }], 'cannot be request-scoped'],
  ])('fails loudly where it cannot have a validator %#', async (providers, message) => {
    await boot(undefined, { providers });
    expect((await client.post('/handles', { name: 'ada' })).status).toBe(500);
    expect(logged).toEqual([expect.stringContaining(message)]);
  });

  it('takes options from providers, and from the request', async () => {
    const useFactory = async ({ names }: Blocklist) => ({
      forRequest: ({ user }) => ({ partial: names.includes(user) }),
    });
    await boot([(Feature) => ProvisoModule.forRootAsync({ imports: [Feature], inject: [Blocklist], useFactory })]);
    expect((await client.post('/signups', {}, { 'x-user': 'root' })).status).toBe(201);
    expect((await client.post('/signups', {}, { 'x-user': 'ada' })).status).toBe(400);
  });

  it('runs the pipe without the module', async () => {
    await boot([], { pipes: [new ProvisoPipe()] });
    expect(await messages('/signups', {})).toEqual(["Name can't be blank"]);
    expect((await client.get('/search?page=3')).body).toEqual({ isA: 'Search', page: 3 });
  });

  it.each([[[]], [[ProvisoModule.forRoot()]]])(
    "serves Nest's StandardSchemaValidationPipe, parsing once %#",
    async (imports) => {
      await boot(imports, { pipes: [new StandardSchemaValidationPipe()] });
      expect((await client.post('/folders', { folder_name: 'a' })).body).toEqual({ isA: 'Folder', name: 'a' });
      expect(await messages('/folders', { folder_name: 'a', children: [{}] })).toEqual([
        "children.0.folder_name: can't be blank",
      ]);
    },
  );

  it('describes schemas to @nestjs/swagger', async () => {
    await boot();
    const { paths, components } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
    const bodyAt = (path) => paths[path].post.requestBody['content']['application/json'].schema;
    const children = { type: 'array', nullable: true, items: { $ref: '#/components/schemas/FolderOnCreate' } };
    expect(bodyAt('/folders')).toMatchObject({ required: ['folder_name'], properties: { children } });
    expect(components.schemas.FolderOnCreate).toEqual(bodyAt('/folders'));
    expect(bodyAt('/lists')).toEqual({ type: 'array', items: { $ref: '#/components/schemas/Address' } });
    expect(paths['/documented'].get.parameters[0]).toMatchObject({
      name: 'page',
      in: 'query',
      required: false,
      schema: { type: 'integer', minimum: 0, exclusiveMinimum: true },
    });
  });
});

describe('ProvisoPipe', () => {
  it.each([undefined, Function])(
    'fails loudly for the metatype %p, left by missing metadata or "import type"',
    (metatype) =>
      expect(new ProvisoPipe().transform({}, { type: 'body', metatype })).rejects.toThrow(
        /class of the body is unknown/,
      ),
  );

  it('gives filters the errors as the cause', async () => {
    const refusal = new ProvisoPipe().transform({}, { type: 'body', metatype: Address });
    expect((await refusal.catch((error) => error)).cause.errors.added('city', 'blank')).toBe(true);
  });

  it('does not answer a small request with megabytes of messages', async () => {
    let folder: object = { children: Array(1000).fill(1) };
    for (let depth = 0; depth < 25; depth++) folder = { children: [folder] };
    const refusal = new ProvisoPipe().transform(folder, { type: 'body', metatype: Folder });
    const body = (await refusal.catch((error) => error)).getResponse();
    expect(body).toMatchObject({ statusCode: 400, truncated: true });
    expect(JSON.stringify(body).length).toBeLessThan(120_000);
  });

  it('refuses misuse', async () => {
    expect(() => ProvisoModule.forRoot({ whitelist: true } as never)).toThrow(/unknown option "whitelist"/);
    expect(() => ProvisoModule.forRoot({ problem: { staus: 400 } as never })).toThrow(/unknown option "staus"/);
    expect(() => ProvisoModule.forRootAsync({} as never)).toThrow(/give "useFactory"/);
    const metadata = { type: 'body', metatype: holderOf(Attribute('string')) } as const;
    await expect(new ProvisoPipe({ locales: ['de'] }).transform({}, metadata)).rejects.toThrow(/need the request/);
  });
});
