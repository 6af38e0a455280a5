import express from 'express';
import { Attribute, parse, Presence, Satisfies, ValidatorEngine } from 'proviso';
import { expressErrorHandler, expressParser } from 'proviso/http';
import { holderOf } from '../helpers';
import { behavesAsAServer, SERVER_OPTIONS } from './behaves-as-a-server';
import { Address, BODY_LIMIT, clientOf, echo, i18n, Path, pointed, Search, Signup } from './fixtures';

function serve(addRoutes, problem?) {
  const app = express().set('env', 'production');
  app.use(express.json({ limit: BODY_LIMIT }), express.urlencoded());
  app.use((request, _, next) => (Object.assign(request, { user: request.get('x-user') }), next()));
  addRoutes(app);
  return app.use(expressErrorHandler(problem)).listen(0, '127.0.0.1');
}

beforeAll(() => void jest.spyOn(console, 'error').mockImplementation(() => {}));
// Express logs an error only after it has answered.
afterAll(() => new Promise(setImmediate));

describe('Express', () => {
  behavesAsAServer(() =>
    serve((app) => {
      app.post(['/signups', '/forms'], expressParser({ body: Signup }, SERVER_OPTIONS), ({ body }, response) =>
        response.status(201).json(echo(body)),
      );
      app.get('/search', expressParser({ query: Search }), ({ query }, response) => response.json(echo(query)));
      app.get('/items/:id', expressParser({ params: Path }), ({ params }, response) => response.json(echo(params)));
    }),
  );
});

describe('expressParser and expressErrorHandler', () => {
  let client;
  afterEach(() => client?.close());
  const route = async (handler, problem?) => {
    const addRoute = (app) => app.post('/', handler, ({ body }, response) => response.json(body));
    client = await clientOf(serve(addRoute, problem));
  };

  it('takes options from the request, over those of an engine', async () => {
    const engine = new ValidatorEngine({ i18n, unknown: 'reject', locale: 'de' });
    const forRequest = async (request) => ({ partial: request.query.patch === 'yes' });
    await route(expressParser({ body: Address }, { engine, forRequest }));
    expect((await client.post('/?patch=yes', {})).body).toEqual({});
    expect((await client.post('/', { zip: 1 })).body.errors).toMatchObject([{ message: 'fehlt' }, { code: 'unknown' }]);
  });

  it('offers only the given locales', async () => {
    await route(expressParser({ body: Address }, { i18n, locales: ['en'] }));
    expect((await client.post('/', {}, { 'accept-language': 'de' })).body.errors[0].message).toBe("can't be blank");
  });

  it('answers a ValidationError from a handler, with the chosen members', async () => {
    await route(() => parse(Address, {}).orThrow(), { status: 400, type: '/problems/invalid' });
    const response = await client.post('/', {});
    expect([response.status, response.body.type, pointed(response)]).toEqual([
      400,
      '/problems/invalid',
      ['/city:blank'],
    ]);
  });

  it('does not quote a malformed body', async () => {
    await route(expressParser({ body: Signup }));
    const { body } = await client.post('/', '{"password": hunter2}');
    expect(body).toEqual({ type: 'about:blank', title: 'Bad Request', status: 400, errors: [] });
  });

  it.each([
    ['too deep', { 'content-type': 'text/x-form' }],
    ['not gzip', { 'content-encoding': 'gzip' }],
    ['not Brotli', { 'content-encoding': 'br' }],
  ])('answers a body that is %s with problem details', async (_, headers) => {
    await route([express.urlencoded({ extended: true, type: 'text/x-form' }), expressParser({ body: Signup })]);
    const { body } = await client.post('/', `a${'[b]'.repeat(100)}=hunter2`, headers);
    expect(body).toEqual({ type: 'about:blank', title: 'Bad Request', status: 400, errors: [] });
  });

  it('does not go on where a rule rejects with nothing', async () => {
    await route(
      expressParser({
        body: holderOf(
          Attribute('string'),
          Satisfies(() => Promise.reject()),
        ),
      }),
    );
    expect((await client.post('/', { value: 'a' })).status).toBe(500);
  });
});

it.each([
  [() => expressParser(Signup as never), /as in \{ body: Signup \}/],
  [() => expressParser({}), /give a class for "body"/],
  [() => expressParser({ body: undefined, query: Search }), /body: .*circular import/],
  [() => expressParser({ bdy: Signup } as never), /unknown option "bdy"/],
  [() => expressParser({ body: holderOf(Presence()) }, { local: 'de' } as never), /unknown option "local"/],
  [() => expressErrorHandler({ status: 200 }), /from 400 to 499/],
  [() => expressErrorHandler(400 as never), /must be an object/],
])('refuses misuse %#', (misuse, message) => {
  expect(misuse).toThrow(message);
});
