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

describe('a CSV file', () => {
  const sample = (name) => readFileSync(join(ROOT, 'docs/examples/signup', name), 'utf8');
  const csv = sample('good.csv');

  it('is imported alike as spreadsheets save it', () => {
    const semicolons = csv.replace(/,(?! )/g, ';');
    const files = {
      'plain.csv': csv,
      'windows.csv': `\ufeffsep=;\r\n${semicolons.replaceAll('\n', '\r\n')};;;;\r\n`,
      'unicode.tsv': Buffer.from(`\ufeffSignups, March\n\n${semicolons.replaceAll(';', '\t')}`, 'utf16le'),
    };
    const imported = `: 3 imported
  Zoë <zoe@example.com>, 34, joined 2024-03-04, no newsletter
  Lee, Ann <ann@example.com>, joined 2024-03-04, newsletter
  Bo <bo@example.com>, 51, joined 2023-12-25, no newsletter
`;
    expect(start(files)).toMatchObject({ status: 0, stdout: Object.keys(files).join(imported) + imported });
  });

  it('has each bad row printed by its line', () => {
    expect(start({ 'bad.csv': `A title\n${sample('bad.csv')}Cy,cy@example.com,,,,stray\n` })).toMatchObject({
      status: 1,
      stdout: `bad.csv: invalid, so nothing was imported
  line 3: email is invalid
  line 7: age must be greater than or equal to 18
  line 7: joinedOn has an ambiguous order of day and month; write it as YYYY-MM-DD
  line 7: newsletter must be true or false
  line 8: Column 6 is not a known attribute
`,
    });
  });

  it('cannot be read with an open quote, or without headings', () => {
    expect(start({ 'quote.csv': `${csv}"Cy,cy@example.com\n`, 'empty.csv': '' })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/not valid CSV from line 5 on.*\n.*no line has the heading "Email"/),
    });
  });
});
