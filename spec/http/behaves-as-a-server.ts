import { BODY_LIMIT, clientOf, i18n, pointed } from './fixtures';

export const SERVER_OPTIONS = { i18n, limits: { maxValues: 200 } };

/**
 * What every framework must do. `start` gives a server with `POST /signups` for JSON, `POST /forms`, `GET /search` and
 * `GET /items/:id`, which takes its user from the header `x-user`.
 */
export function behavesAsAServer(start) {
  let client;
  beforeAll(async () => void (client = await clientOf(await start())));
  afterAll(() => client.close());

  it('hands a good body on as an instance, without undeclared keys, and shows callbacks the user', async () => {
    const body = { name: 'Ada', addresses: [{ city: 'Graz' }] };
    const response = await client.post('/signups', { ...body, admin: true, invitedBy: 'x' }, { 'x-user': 'grace' });
    expect([response.status, response.body]).toEqual([201, { isA: 'Signup', ...body, invitedBy: 'grace' }]);
  });

  it('answers a bad body with problem details, and without the password', async () => {
    const response = await client.post('/signups', { name: 'taken', password: 'hunter2', age: '7', addresses: [{}] });
    expect(response).toMatchObject({ status: 422, type: 'application/problem+json', body: { status: 422 } });
    expect(pointed(response)).toEqual([
      '/name:invalid',
      '/password:too_short',
      '/age:invalid_type',
      '/addresses/0/city:blank',
    ]);
    expect(response.text).not.toContain('hunter2');
  });

  it('refuses a body of the wrong kind, and a halted run', async () => {
    expect(pointed(await client.post('/signups', []))).toEqual([':invalid_type']);
    expect(pointed(await client.post('/signups', { name: { $ne: null } }))).toEqual(['/name:invalid_type']);
    expect(pointed(await client.post('/signups', { name: 'halt' }))).toEqual([':invalid']);
    expect((await client.post('/signups', '{"name":"Ada"}', { 'content-type': 'text/plain' })).status).toBe(422);
  });

  it('answers malformed JSON with 400', async () => {
    const { status, text } = await client.post('/signups', '{"name": "Ada",');
    expect([status, text]).toEqual([400, expect.stringMatching(/Bad Request|Malformed JSON/)]);
  });

  it('answers too many bytes with 413, and too many values with 422', async () => {
    const { status, text } = await client.post('/signups', { name: 'a'.repeat(BODY_LIMIT) });
    expect([status, text]).toEqual([413, expect.stringMatching(/too large/i)]);
    const crowded = await client.post('/signups', { name: 'Ada', addresses: Array(300).fill({ city: 'a' }) });
    expect([crowded.status, pointed(crowded)]).toEqual([422, [':too_large']]);
  });

  it('answers a strict failure with a 500 that reveals nothing', async () => {
    const { status, text } = await client.post('/signups', { name: 'Ada', internalCode: 'abcd' });
    expect(status).toBe(500);
    expect(text).not.toMatch(/internal ?code|too long|strict/i);
  });

  it('speaks the language of each of several requests at once', async () => {
    const ask = (name, language) => client.post('/signups', { name, addresses: [{}] }, { 'accept-language': language });
    const responses = await Promise.all([ask('slow', 'de-AT, en;q=0.5'), ask('a', 'en'), ask('a', 'fr, de;q=0.1')]);
    expect(responses.map(({ body }) => body.errors[0].message)).toEqual(['fehlt', "can't be blank", 'fehlt']);
  });

  it('reads the text of a query, a path and a form', async () => {
    expect((await client.get('/search?page=2&tags=a&tags=b')).body).toEqual({
      isA: 'Search',
      page: 2,
      tags: ['a', 'b'],
    });
    expect(pointed(await client.get('/search?page=0'))).toEqual(['/page:greater_than']);
    expect((await client.get('/items/7')).body).toEqual({ isA: 'Path', id: 7 });
    expect(pointed(await client.get('/items/seven'))).toEqual(['/id:invalid_type']);
    const form = new URLSearchParams({ name: 'Ada', age: '36', 'addresses[0][city]': 'Graz' });
    expect((await client.post('/forms', form)).body).toMatchObject({ age: 36, addresses: [{ city: 'Graz' }] });
  });
}
