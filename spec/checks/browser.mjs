// Starts the form and NestJS examples against the build, and drives them in headless Chromium.
// Screenshots go to .tmp/browser.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { after, before, test } from 'node:test';
import { launchChromium } from './chromium.mjs';

const MARKUP = '"><img src=x onerror=alert(1)><b>';
const GOOD = { name: 'Ada', age: '36', password: 'correct horse', passwordConfirmation: 'correct horse' };

const tsNode = createRequire(import.meta.url).resolve('ts-node/dist/bin.js');
const children = [];
let browser, formUrl, docsUrl;

/** Gives the address that the example prints. */
async function start(example) {
  const options = { env: { ...process.env, PORT: '0' }, stdio: ['ignore', 'pipe', 'inherit'] };
  const child = spawn(process.execPath, [tsNode, `docs/examples/${example}/main.ts`], options);
  children.push(child);
  return new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => `${text}`.match(/http:\S+/)?.forEach(resolve));
    child.on('exit', () => reject(new Error(`The ${example} example ended. Has "npm run build" run?`)));
  });
}

async function open(url, options) {
  const page = await browser.newPage({ viewport: { width: 900, height: 700 }, ...options });
  const seen = { posts: 0, exceptions: [] };
  page.on('request', (request) => (seen.posts += request.method() === 'POST'));
  page.on('pageerror', (error) => seen.exceptions.push(error.message));
  await page.addInitScript(
    `violations = []; addEventListener('securitypolicyviolation', (e) => violations.push(e.blockedURI))`,
  );
  return { page, seen, response: await page.goto(url) };
}

async function submit(page, values, acceptsTerms = true) {
  for (const [name, value] of Object.entries(values)) await page.fill(`#${name}`, value);
  await page.setChecked('#terms', acceptsTerms);
  await page.click('button');
}

/** The messages that each invalid control points to, after checking that they are right below it. */
async function messagesByField(page) {
  await page.waitForSelector('[aria-invalid]');
  const messages = {};
  for (const control of await page.locator('[aria-invalid]').all()) {
    const list = page.locator(`#${await control.getAttribute('aria-describedby')}`);
    const [above, below] = [await control.boundingBox(), await list.boundingBox()];
    assert.ok(Math.abs(below.y - above.y - above.height) < 20);
    messages[await control.getAttribute('name')] = await list.innerText();
  }
  return messages;
}

const screenshot = (page, name) => page.screenshot({ path: `.tmp/browser/${name}.png`, fullPage: true });

async function refusesThenAccepts(page, email) {
  await submit(page, { name: ' ', email: MARKUP, age: 'ten', password: 'short', passwordConfirmation: 'other' }, false);
  assert.deepEqual(await messagesByField(page), {
    name: "Name can't be blank",
    email: `Email “${MARKUP}” is not an email address`,
    age: 'Age must be an integer',
    password: 'Password is too short (minimum is 8 characters)',
    passwordConfirmation: "Password confirmation doesn't match Password",
    terms: 'The terms must be accepted',
  });
  assert.equal(await page.inputValue('#email'), MARKUP);
  assert.equal(await page.locator('img, b').count(), 0);
  return async () => {
    await submit(page, { ...GOOD, name: MARKUP, email });
    await page.waitForSelector('form', { state: 'detached' });
    assert.equal(await page.innerText('h1'), `Welcome, ${MARKUP}`);
    assert.equal(await page.locator('img, b').count(), 0);
  };
}

before(async () => {
  [formUrl, docsUrl] = await Promise.all([start('express-form'), start('nestjs')]);
  browser = await launchChromium();
});

after(async () => {
  for (const child of children) child.kill();
  await browser?.close();
});

test('the browser checks the form by itself, under a policy without unsafe-eval', async () => {
  const { page, seen, response } = await open(formUrl);
  assert.match(response.headers()['content-security-policy'], /script-src 'self';/);
  const correct = await refusesThenAccepts(page, 'first@example.com');
  await screenshot(page, 'form');
  assert.deepEqual([seen, await page.evaluate('violations')], [{ posts: 0, exceptions: [] }, []]);
  await correct();
  assert.equal(seen.posts, 1);
});

test('the server gives the same errors without JavaScript', async () => {
  const { page, seen } = await open(formUrl, { javaScriptEnabled: false });
  const correct = await refusesThenAccepts(page, 'third@example.com');
  assert.deepEqual([seen.posts, await page.inputValue('#password')], [1, '']);
  await correct();
});

test('the server adds what only it knows', async () => {
  const { page } = await open(formUrl);
  await submit(page, { ...GOOD, email: 'Taken@Example.com' });
  assert.deepEqual(await messagesByField(page), { email: 'Email has already been taken' });
});

const PHOTO = { name: 'zoë.png', mimeType: 'image/png', buffer: Buffer.alloc(300) };
const TYPED = {
  name: 'Zoë',
  // Twenty characters to the browser, which sends twenty-two.
  motto: 'one two\nthree\nfour 5',
  website: 'https://example.com/',
  phone: '+43 1 234567',
  rate: '19.90',
  volume: '70',
  colour: '#ff8800',
  bornOn: '1990-02-28',
  memberSince: '2024-03',
  holidayWeek: '2024-W31',
  wakesAt: '06:30',
  callAt: '2024-03-04T09:30',
  luckyNumbers: '101,102, 103',
  'address[city]': 'Graz',
};
const named = (name) => `[name="${name}"]:not([type=hidden])`;

async function save(page) {
  await Promise.all([page.waitForEvent('load'), page.click('button')]);
  return JSON.parse(await page.innerText('#stored'));
}

for (const javaScriptEnabled of [true, false]) {
  test(`a form with every kind of control is filled, edited and cleared, JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, async () => {
    const { page, seen } = await open(`${formUrl}profile`, { javaScriptEnabled });
    const { version } = JSON.parse(await page.innerText('#stored'));
    for (const [name, text] of Object.entries(TYPED)) await page.fill(named(name), text);
    for (const value of ['team', 'mon', 'fri', 'true']) await page.check(`[value=${value}]`);
    await page.selectOption('#seats', '10');
    await page.selectOption(named('languages[]'), ['de', 'ja']);
    await page.setInputFiles('#photo', PHOTO);
    const { 'address[city]': city, ...texts } = TYPED;
    const filled = {
      ...texts,
      version: version + 1,
      volume: 70,
      bornOn: '1990-02-28T00:00:00.000Z',
      memberSince: '2024-03-01T00:00:00.000Z',
      callAt: '2024-03-04T09:30:00.000Z',
      plan: 'team',
      seats: 10,
      languages: ['de', 'ja'],
      days: ['mon', 'fri'],
      luckyNumbers: [101, 102, 103],
      newsletter: true,
      address: { city },
      photo: 'zoë.png, 300 bytes',
    };
    assert.deepEqual(await save(page), filled);
    await screenshot(page, 'profile');

    await page.fill('#wakesAt', '07:15');
    await page.uncheck('[value=mon]');
    const edited = { ...filled, version: version + 2, wakesAt: '07:15', days: ['fri'] };
    assert.deepEqual(await save(page), edited);

    await page.setInputFiles('#photo', { name: 'a.pdf', mimeType: 'application/pdf', buffer: Buffer.alloc(100_001) });
    await page.click('button');
    await page.waitForSelector('#summary li');
    assert.deepEqual(await page.locator('#summary li').allInnerTexts(), [
      'Photo is too large (maximum is 100 kB)',
      'Photo must be of one of these types: image/*',
    ]);
    assert.equal(seen.posts, javaScriptEnabled ? 2 : 3);

    await page.setInputFiles('#photo', []);
    for (const name of Object.keys(TYPED)) if (!/name|volume|colour/.test(name)) await page.fill(named(name), '');
    for (const value of ['fri', 'true']) await page.uncheck(`[value=${value}]`);
    await page.selectOption('#seats', '');
    await page.selectOption(named('languages[]'), []);
    const each = (names, value) => Object.fromEntries(names.map((name) => [name, value]));
    assert.deepEqual(await save(page), {
      ...edited,
      ...each(['motto', 'website', 'phone', 'holidayWeek'], ''),
      ...each(['rate', 'bornOn', 'memberSince', 'wakesAt', 'callAt', 'seats'], null),
      ...each(['languages', 'days', 'luckyNumbers'], []),
      version: version + 3,
      newsletter: false,
      address: { city: '' },
    });
    assert.deepEqual(seen.exceptions, []);
  });
}

test('the NestJS example shows an example that passes on its OpenAPI page, and checks requests', async () => {
  const { page, seen } = await open(docsUrl);
  await page.click('#operations-Orders-OrdersController_create .opblock-summary-control');
  await page.click('#operations-Orders-OrdersController_create .try-out__btn');
  await page.click('#operations-Orders-OrdersController_create .execute');
  assert.equal(
    await page.innerText(
      '#operations-Orders-OrdersController_create .live-responses-table .response .response-col_status',
    ),
    '201',
  );
  await screenshot(page, 'openapi');
  assert.deepEqual(seen.exceptions, []);

  const send = async (method, path, data, headers) =>
    (await page.request.fetch(`${new URL(path, docsUrl)}`, { method, data, headers })).json();
  const order = (sku) => ({ email: 'ada@example.com', shipping: 'express', lines: [{ sku }] });
  assert.match((await send('POST', '/orders', order('HAT-3'))).message[0], /sku is not included in the list/);
  assert.equal((await send('POST', '/orders', order('TEA-1'))).id, 2);
  assert.deepEqual(await send('PATCH', '/orders/2', { email: 'grace@example.com', lines: [] }), {
    ...order(),
    id: 2,
    email: 'grace@example.com',
    lines: [{ sku: 'TEA-1', quantity: 1 }],
  });
  const receipt = await page.request.post(`${new URL('/orders/2/receipt', docsUrl)}`, {
    multipart: { scan: { ...PHOTO, name: 'a.png' } },
  });
  assert.deepEqual(await receipt.json(), { name: 'a.png', size: 300 });
  assert.deepEqual((await send('GET', '/orders?shipping=express&limit=1')).total, 1);
  assert.deepEqual(
    (await send('POST', '/orders', { email: 'ada', lines: [{ sku: 'HAT-3' }] }, { 'accept-language': 'de' })).message,
    [
      'Kontaktadresse ist keine gültige E-Mail-Adresse',
      'Positionen Nr. 1 – Artikelnummer gehört nicht zu den erlaubten Werten',
    ],
  );
});
