// Follows docs/tutorial.md in an empty folder, with the packed tarball, and then the README's controller.
//   ```sh          commands to run
//   ```ts FILE     a file to write; so is ```json FILE
//   ```diff FILE   changes to it, parted by @@
//   ```console     restarts the server; each `$ command` must print the lines below it
//   ```log         what the server must have printed, once
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { env as strangersEnv } from './environment.mjs';

const env = { ...strangersEnv, no_proxy: '127.0.0.1', npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
const scratch = mkdtempSync(join(tmpdir(), 'proviso-tutorial-'));
const project = join(scratch, 'hotel');
const port = await freePort();
let server;
let log = '';
let answers = 0;

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

function blocksOf(page) {
  const text = readFileSync(page, 'utf8').replaceAll(/\b3000\b/g, port);
  const blocks = text.matchAll(/^```(\w+)(?: (\S+))?\n([^]*?)^```$/gm);
  return [...blocks].map(([, language, file, body]) => ({ language, file, body }));
}

function shell(cwd, commands) {
  const { status, stdout, stderr } = spawnSync('sh', ['-ec', commands], { cwd, env, encoding: 'utf8' });
  assert.equal(status, 0, `${commands}\n${stdout}${stderr}`);
  return stdout;
}

async function waitForLog(text) {
  const deadline = Date.now() + 120_000;
  while (!log.includes(text)) {
    assert.ok(server.exitCode === null && Date.now() < deadline, `The server did not print "${text}":\n${log}`);
    await sleep(50);
  }
}

async function stop() {
  if (server?.exitCode !== null) return;
  // npm starts a shell, which starts Node: end the whole group, as Ctrl+C does.
  process.kill(-server.pid);
  await once(server, 'close');
  server = undefined;
}

async function restart(readyText) {
  await stop();
  log = '';
  server = spawn('npm', ['start'], { cwd: project, env, detached: true });
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
  await waitForLog(readyText);
}

function expectAnswers(transcript) {
  for (const exchange of transcript.split(/^\$ /m).slice(1)) {
    const [command, ...answer] = exchange.trim().split('\n');
    assert.equal(shell(project, command), answer.join('\n'));
    answers++;
  }
}

const write = ({ file, body }) => writeFileSync(join(project, file), body);

function applyDiff({ file, body }) {
  let text = readFileSync(join(project, file), 'utf8');
  for (const hunk of body.split('@@\n')) {
    const without = (mark) => hunk.replaceAll(new RegExp(`^[${mark}].*\n`, 'gm'), '').replaceAll(/^./gm, '');
    const parts = text.split(without('+'));
    assert.equal(parts.length, 2, `This must fit ${file} in one place:\n${hunk}`);
    text = parts.join(without('-'));
  }
  write({ file, body: text });
}

const FOLLOW = {
  sh: ({ body }) => shell(scratch, body),
  json: write,
  ts: write,
  diff: applyDiff,
  async console({ body }) {
    await restart('Listening');
    expectAnswers(body);
  },
  async log({ body }) {
    await waitForLog(body);
    assert.equal(log.split(body).length, 2, `Printed more than once:\n${log}`);
  },
};

async function followReadme() {
  const blocks = blocksOf('README.md');
  const first = (language) => blocks.find((block) => block.language === language).body;
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const nest = ['@nestjs/common', '@nestjs/core', '@nestjs/platform-express', 'rxjs'];
  shell(join(scratch, 'proviso'), `test -f ${/\S+\.tgz/.exec(first('sh'))}`);
  shell(project, `npm install ${nest.map((name) => `'${name}@${devDependencies[name]}'`).join(' ')}`);
  shell(project, 'npm pkg set scripts.start="tsc --emitDecoratorMetadata --types node && node dist/server.js"');
  write({
    file: 'src/server.ts',
    body: `${first('ts').trim().replace(/;$/, '')}.then(() => console.log('Listening'));`,
  });
  await FOLLOW.console({ body: first('console') });
}

try {
  mkdirSync(join(scratch, 'proviso'));
  shell('.', `npm pack --pack-destination '${join(scratch, 'proviso')}'`);
  for (const block of blocksOf('docs/tutorial.md')) await FOLLOW[block.language](block);
  await followReadme();
  console.log(`tutorial: ${answers} answers are as the pages say`);
} finally {
  await stop();
  rmSync(scratch, { recursive: true, force: true });
}
