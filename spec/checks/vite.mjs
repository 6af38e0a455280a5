// Follows docs/setup.md in Vite's own React template, with the packed tarball, and loads the page in Chromium.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { launchChromium } from './chromium.mjs';
import { env } from './environment.mjs';

const TEMPLATE = ['create-vite@9.4.1', 'page', '--template', 'react-ts', '--no-interactive'];
const APP = `import { messages } from './signup.ts';
export default function App() { return <ul>{messages.map((text) => <li key={text}>{text}</li>)}</ul>; }`;
const LOOPBACK = { host: '127.0.0.1', port: 0 };

const manual = readFileSync('docs/setup.md', 'utf8');
const firstBlock = (language) => new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(manual)[1];

const scratch = mkdtempSync(join(tmpdir(), 'proviso-vite-'));
const root = join(scratch, 'page');
let browser, vite;

function npm(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync('npm', args, { cwd, env, encoding: 'utf8' });
  assert.equal(status, 0, `npm ${args.join(' ')}\n${stdout}${stderr}`);
}

function followManual() {
  const path = join(root, 'tsconfig.app.json');
  const { config } = ts.readConfigFile(path, ts.sys.readFile);
  Object.assign(config.compilerOptions, JSON.parse(firstBlock('json')).compilerOptions);
  writeFileSync(path, JSON.stringify(config));
  writeFileSync(join(root, 'src/signup.ts'), firstBlock('ts'));
  writeFileSync(join(root, 'src/App.tsx'), APP);
}

before(async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  npm('.', 'pack', '--pack-destination', scratch);
  npm(scratch, 'exec', '--yes', '--prefer-offline', '--', ...TEMPLATE);
  npm(root, 'install', '--no-audit', '--no-fund', '--prefer-offline', join(scratch, `proviso-${version}.tgz`));
  followManual();
  vite = await import(pathToFileURL(createRequire(join(root, 'package.json')).resolve('vite')));
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
});

async function expectMessages(server) {
  const page = await browser.newPage();
  const exceptions = [];
  page.on('pageerror', (error) => exceptions.push(error.message));
  try {
    await page.goto(server.resolvedUrls.local[0]);
    await page.waitForSelector('li').catch(() => assert.fail(`The page is blank. ${exceptions}`));
    assert.deepEqual(await page.locator('li').allTextContents(), firstBlock('output').trim().split('\n'));
    assert.deepEqual(exceptions, []);
  } finally {
    await page.close();
    await server.close();
  }
}

test('the built page shows the messages', async () => {
  npm(root, 'run', 'build');
  await expectMessages(await vite.preview({ root, preview: LOOPBACK }));
});

test('the dev server shows the messages', async () => {
  const server = await vite.createServer({ root, server: LOOPBACK });
  await expectMessages(await server.listen());
});
