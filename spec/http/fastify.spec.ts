import { parse as parseQuery } from 'node:querystring';
import Fastify from 'fastify';
import { parse, ValidationError } from 'proviso';
import { fastifyParser } from 'proviso/http';
import { behavesAsAServer, SERVER_OPTIONS } from './behaves-as-a-server';
import { Address, BODY_LIMIT, clientOf, echo, Path, Search, Signup } from './fixtures';

const listen = async (app) => (await app.listen({ port: 0, host: '127.0.0.1' }), app.server);

async function post(app, ...bodies) {
  const client = await clientOf(await listen(app));
  return Promise.all(bodies.map((body) => client.post('/', body))).finally(client.close);
}

describe('Fastify', () => {
  behavesAsAServer(async () => {
    const app = Fastify({ bodyLimit: BODY_LIMIT });
    app.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, async (_, text) =>
      parseQuery(text),
    );
    app.addHook('onRequest', async (request) => void Object.assign(request, { user: request.headers['x-user'] }));
    for (const path of ['/signups', '/forms']) {
      app.post(path, { preValidation: fastifyParser({ body: Signup }, SERVER_OPTIONS) }, ({ body }, reply) =>
        reply.code(201).send(echo(body)),
      );
    }
    app.get('/search', { preValidation: fastifyParser({ query: Search }) }, async ({ query }) => echo(query));
    app.get('/items/:id', { preValidation: fastifyParser({ params: Path }) }, async ({ params }) => echo(params));
    return listen(app);
  });

  it('never reaches the handler after a refusal, however long sending takes', async () => {
    const handler = jest.fn(async () => 'reached');
    const app = Fastify().addHook('onSend', () => new Promise((resolve) => setTimeout(resolve, 10)));
    app.post('/', { preValidation: fastifyParser({ body: Address }, { problem: { status: 400 } }) }, handler);
    const [response] = await post(app, {});
    expect([response.status, response.body.title, handler.mock.calls]).toEqual([400, 'Bad Request', []]);
  });

  it('takes parse as a validator compiler', async () => {
    const app = Fastify().setValidatorCompiler<typeof Address>(({ schema }) => (input) => {
      const result = parse(schema, input);
      return result.valid ? { value: result.value } : { error: new ValidationError(result.errors) };
    });
    app.post('/', { schema: { body: Address } }, async ({ body }) => echo(body));
    const [good, bad] = await post(app, { city: 'Graz' }, {});
    expect(good.body).toEqual({ isA: 'Address', city: 'Graz' });
    expect(bad.body).toMatchObject({ statusCode: 400, message: "Validation failed: City can't be blank" });
  });
});
