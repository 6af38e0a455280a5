import { serve } from '@hono/node-server';
import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { validator } from 'hono/validator';
import { honoParser } from 'proviso/http';
import { schemaOf } from 'proviso/schema';
import { behavesAsAServer, SERVER_OPTIONS } from './behaves-as-a-server';
import { BODY_LIMIT, echo, Path, Search, Signup } from './fixtures';

beforeAll(() => void jest.spyOn(console, 'error').mockImplementation(() => {}));

describe('Hono', () => {
  behavesAsAServer(() => {
    const app = new Hono<{ Variables: { user: string } }>()
      .use(bodyLimit({ maxSize: BODY_LIMIT }), (c, next) => (c.set('user', c.req.header('x-user')), next()))
      .post('/signups', validator(...honoParser('json', Signup, SERVER_OPTIONS)), (c) =>
        c.json(echo(c.req.valid('json')), 201),
      )
      .post('/forms', validator(...honoParser('form', Signup)), (c) => c.json(echo(c.req.valid('form'))))
      .get('/search', validator(...honoParser('query', Search)), (c) => c.json(echo(c.req.valid('query'))))
      .get('/items/:id', validator(...honoParser('param', Path)), (c) => c.json(echo(c.req.valid('param'))));
    return serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' });
  });

  it.each([
    ['json', '{"page": "x"}', 'text/plain', 422],
    ['json', 'page=x', 'application/x-www-form-urlencoded', 422],
    ['json', '{}', 'Application/Merge-Patch+JSON; charset=utf-8', 200],
    ['form', '{"page": "x"}', 'application/json', 422],
    ['form', '', 'application/x-www-form-urlencoded', 200],
  ] as const)('as %s, answers %j of the type %s with %d', async (target, body, type, status) => {
    const app = new Hono().post('/', validator(...honoParser(target, Search)), (c) => c.text('ok'));
    expect((await app.request('/', { method: 'POST', body, headers: { 'content-type': type } })).status).toBe(status);
  });

  it('refuses a class in place of the target', () => {
    expect(() => honoParser(Signup as never, Signup)).toThrow('give the target first');
  });

  it('takes schemaOf in its Standard Schema validator', async () => {
    const check = sValidator('json', schemaOf(Signup), (result, c) =>
      'error' in result ? c.json(result.error, 422) : undefined,
    );
    const app = new Hono().post('/', check, (c) => c.json(echo(c.req.valid('json'))));
    const headers = { 'content-type': 'application/json' };
    const post = async (body) =>
      (await app.request('/', { method: 'POST', headers, body: JSON.stringify(body) })).json();
    expect(await post({ name: 'Ada' })).toEqual({ isA: 'Signup', name: 'Ada' });
    expect(await post({ name: 'taken' })).toMatchObject([{ path: ['name'], message: 'is invalid' }]);
  });
});
