import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(__dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'proviso-'));
const good = readFileSync(join(ROOT, 'docs/examples/signup/good.json'), 'utf8');

afterAll(() => rmSync(folder, { recursive: true }));

function start(files = {}) {
  for (const [name, contents] of Object.entries(files))
    if (contents !== undefined) writeFileSync(join(folder, name), contents);
  const args = ['--prefix', ROOT, '--silent', 'start', '--', ...Object.keys(files)];
  const { status, stdout, stderr } = spawnSync('npm', args, { cwd: folder, encoding: 'utf8' });
  return { status, stdout, stderr };
}

it('shows a good signup, a bad one and a strict failure', () => {
  expect(start()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /good signup: valid[^]*Addresses #2 street can't be blank[^]*StrictValidationFailed: Token/,
    ),
  });
});

it('reads a file with a byte-order mark, in UTF-8 or UTF-16', () => {
  const marked = `\ufeff${good}`;
  const { status, stdout } = start({
    'a.json': marked,
    'b.json': Buffer.from(marked, 'utf16le'),
    'c.json': Buffer.from(marked, 'utf16le').swap16(),
  });
  expect([status, stdout.match(/valid\n {2}Zoë /g).length]).toEqual([0, 3]);
});

it('exits 1 on an invalid file', () => {
  expect(start({ 'list.json': '[]' })).toEqual({
    status: 1,
    stdout: 'list.json: invalid\n  Signup must be an object\n',
    stderr: '',
  });
});

it('gives one line for each file that it cannot read', () => {
  const { status, stderr } = start({
    'missing.json': undefined,
    'broken.json': '{\n"a": ,\n}',
    'latin.json': Buffer.from(good, 'latin1'),
  });
  expect([status, ...stderr.trim().split('\n')]).toEqual([
    2,
    'Cannot read missing.json: no such file.',
    expect.stringMatching(/^Cannot read broken\.json: it is not valid JSON/),
    expect.stringMatching(/^Cannot read latin\.json: it is not UTF-8/),
  ]);
});
