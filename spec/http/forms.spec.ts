import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import express5 from 'express';
import express4 from 'express4';
import multer from 'multer';
import { parse } from 'proviso';
import { expressParser, problemDetails } from 'proviso/http';
import { PATHS } from '../helpers';
import { FORM_CASES, Order, Settings, showFiles } from './form-cases';
import { clientOf, errorsIn, formDataOf, onExpress, onFastify, onNest, SERVERS } from './form-servers';

const RUNS = FORM_CASES.flatMap((each, index) => each.transports.map((transport) => ({ ...each, index, transport })));

describe.each(PATHS)('a direct call with %o', (path) => {
  it.each(RUNS.filter(({ transport }) => transport !== 'query'))('$transport: $title', (run) => {
    const { Class, options, transport, sent, expected } = run;
    const input =
      transport === 'json' ? sent : transport === 'multipart' ? formDataOf(sent) : new URLSearchParams(sent as string);
    const { valid, value, errors } = parse(Class, input, { ...options, ...path });
    expect(valid ? JSON.parse(JSON.stringify(value, showFiles)) : errorsIn(problemDetails(errors))).toEqual(expected);
  });
});

describe.each(Object.entries(SERVERS))('%s', (name, serve) => {
  const json = (index) => (name === 'Hono' ? `/${index}/json` : `/${index}`);
  let client;
  beforeAll(async () => (client = await clientOf(await serve(FORM_CASES))));
  afterAll(() => client.close());

  it.each(RUNS)('$transport: $title', async ({ index, transport, sent, expected }) => {
    // Nest closes the gaps in multer's arrays before any pipe sees them.
    const isLost = name === 'Nest' && transport === 'multipart' && `${sent}`.startsWith('qty[3]');
    expect(await client.send(transport === 'json' ? json(index) : `/${index}`, transport, sent)).toEqual(
      isLost ? ['/qty:invalid_type'] : expected,
    );
  });

  it('keeps JSON strict under the settings for forms', async () => {
    expect(FORM_CASES[0].options).toEqual({ coerce: { decimal: ',' } });
    expect(await client.send(json(0), 'json', { price: '1.250' })).toEqual({ price: '1.250' });
    expect(await client.send(json(0), 'json', { id: '5' })).toEqual(['/id:invalid_type']);
  });

  it('refuses a body that was never read', async () => {
    expect(await client.send(json(0), 'json', { name: 'a' }, 'text/plain')).toEqual([':invalid_type']);
  });
});

const ROUTES = [
  { Class: Order, options: {} },
  { Class: Settings, options: { unknown: 'reject' } },
];
const PHOTO = [['avatar', new File(['abc'], 'a.png', { type: 'image/png' })]];

async function ask(server, ...request: [string, string, unknown]) {
  const client = await clientOf(await server);
  return client.send(...request).finally(client.close);
}

describe('where a parser has lost something', () => {
  it.each([
    ['qty[3]=1', '/qty:invalid_type'],
    ['lines[][sku]=a&lines[][sku]=b', '/lines/0/sku:invalid_type'],
    ['lines[0].sku=a', '/lines/0:invalid_type'],
  ])('qs without the raw body has %s refused', async (sent, error) => {
    expect(await ask(onExpress(express5, { extended: true })(ROUTES), '/0', 'urlencoded', sent)).toEqual([error]);
  });

  it('columns of different lengths are refused', async () => {
    const sent = 'lines[][sku]=a&lines[][sku]=b&lines[][quantity]=2';
    expect(await ask(SERVERS['Express 5'](ROUTES), '/0', 'urlencoded', sent)).toEqual(['/lines/0/sku:invalid_type']);
  });
});

it.each([
  ['a value', (query) => (query.first.sku = 'b'), { first: { sku: 'b' } }],
  ['a key', (query) => Object.assign(query, { lines: query.first, first: undefined }), { lines: [{ sku: 'a' }] }],
  ['all', (query) => delete query.first, {}],
])('keeps what a middleware has done to %s of a query', async (_, change, expected) => {
  const middleware = (request, _, next) => (change(request.query), next());
  expect(
    await ask(onExpress(express4, { extended: false }, middleware)(ROUTES), '/0', 'query', 'first[sku]=a'),
  ).toEqual(expected);
});

it("reads Nest's @Query('filter') from flat keys", async () => {
  expect(await ask(onNest(ROUTES), '/0/filter', 'query', 'filter[id]=3&filter[tags][]=a&page=2')).toEqual({
    id: 3,
    tags: ['a'],
  });
});

describe('multer', () => {
  it.each([
    ['single', multer().single('avatar')],
    ['array', multer().array('avatar')],
    ['fields', multer().fields([{ name: 'avatar' }])],
  ])('hands over the uploads of %s', async (_, uploads) => {
    expect(await ask(onExpress(express5, {}, uploads)(ROUTES), '/0', 'multipart', PHOTO)).toEqual({
      avatar: 'a.png image/png 3',
    });
  });

  it.each([{}, { classTransformer: true }])('has its huge gaps closed, with %o', async (options) => {
    const sent = 'lines[4294967294][sku]=b&lines[2][sku]=a&qty[4294967294]=1';
    expect(await ask(SERVERS['Express 5']([{ Class: Order, options }]), '/0', 'multipart', sent)).toEqual({
      qty: { 4294967294: 1 },
      lines: [{ sku: 'a' }, { sku: 'b' }],
    });
  });

  it('keeps its uploads from a class that has no file', async () => {
    expect(await ask(SERVERS['Express 5'](ROUTES), '/1', 'multipart', PHOTO)).toEqual({
      newsletter: false,
      listed: true,
    });
  });

  async function received(options) {
    let file;
    const app = express5().post('/', multer(options).any(), expressParser({ body: Order }), ({ body }, response) => {
      file = body.avatar;
      response.json({});
    });
    await ask(app.listen(0, '127.0.0.1'), '/', 'multipart', PHOTO);
    return file;
  }

  it('gives a File with the bytes that it holds in memory', async () => {
    expect(await (await received({})).text()).toBe('abc');
  });

  it('gives the path of a file on disk, and never no bytes', async () => {
    const dest = mkdtempSync(join(tmpdir(), 'proviso-'));
    const file = await received({ dest });
    expect([file.size, readFileSync(file.path, 'utf8')]).toEqual([3, 'abc']);
    expect(() => file.text()).toThrow(/"path"/);
    rmSync(dest, { recursive: true });
  });
});

describe('@fastify/multipart', () => {
  it('gives files without name or type under keyValues', async () => {
    const sent = [
      ['scans', PHOTO[0][1]],
      ['id', '5'],
    ];
    expect(await ask(onFastify({ attachFieldsToBody: 'keyValues' })(ROUTES), '/0', 'multipart', sent)).toEqual({
      id: 5,
      scans: ['  3'],
    });
  });

  it.each([
    [{ limits: { fileSize: 2 } }, PHOTO],
    [{ limits: { fileSize: 2 }, throwFileSizeLimit: false }, PHOTO],
    [{ limits: { fieldSize: 2 } }, [['name', 'abc']]],
  ])('never passes a part that %j has cut short', async (options, sent) => {
    expect(await ask(onFastify(options)(ROUTES), '/0', 'multipart', sent)).toBe(413);
  });
});
