import { spawn } from 'node:child_process';
import SwaggerParser from '@apidevtools/swagger-parser';

let child, origin: string;

beforeAll(async () => {
  const env = { ...process.env, PORT: '0' };
  child = spawn(process.execPath, ['example/main.js'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  origin = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => `${text}`.match(/http:\/\/[\d.:]+/)?.forEach(resolve));
    child.on('exit', () => reject(new Error('The example ended.')));
  });
}, 60_000);

afterAll(() => child.kill());

async function post(body: unknown) {
  const headers = { 'content-type': 'application/json' };
  return (await fetch(`${origin}/orders`, { method: 'POST', headers, body: JSON.stringify(body) })).status;
}

describe('the example API', () => {
  it('takes a good order and refuses a bad one', async () => {
    const order = (sku) => ({ email: 'ada@example.com', lines: [{ sku }] });
    expect([await post(order('TEA-1')), await post(order('HAT-3'))]).toEqual([201, 400]);
  });

  it('serves a valid OpenAPI document', async () => {
    const document = JSON.parse(await (await fetch(`${origin}/docs-json`)).text());
    await expect(SwaggerParser.validate(document, { resolve: { external: false } })).resolves.toHaveProperty(
      'paths./orders',
    );
  });
});
