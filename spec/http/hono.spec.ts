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
    const text = { coerce: true };
    const app = new Hono<{ Variables: { user: string } }>()
      .use(bodyLimit({ maxSize: BODY_LIMIT }), (c, next) => (c.set('user', c.req.header('x-user')), next()))
      .post('/signups', validator('json', honoParser(Signup, SERVER_OPTIONS)), (c) =>
        c.json(echo(c.req.valid('json')), 201),
      )
      .post('/forms', validator('form', honoParser(Signup, text)), (c) => c.json(echo(c.req.valid('form'))))
      .get('/search', validator('query', honoParser(Search, text)), (c) => c.json(echo(c.req.valid('query'))))
      .get('/items/:id', validator('param', honoParser(Path, text)), (c) => c.json(echo(c.req.valid('param'))));
    return serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' });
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
