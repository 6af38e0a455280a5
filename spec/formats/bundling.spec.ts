import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { sideEffects } from '../../package.json';
import { EXAMPLES } from './examples';

const ROOT = join(__dirname, '../..');

// Prints the formats that misjudge their examples.
const PROGRAM = `
  import { decorate, validate } from './index.js';
  import * as formats from './formats/index.js';
  const misjudged = ${JSON.stringify(EXAMPLES)}.filter(([name, options, good, bad]) => {
    const Holder = decorate(class {}, { value: [formats[name](options)] });
    const passes = (value) => validate(Object.assign(new Holder(), { value })).valid;
    return !good.every(passes) || bad.some(passes);
  });
  console.log(JSON.stringify(misjudged.map(([name]) => name)));`;

let folder: string;

// The other specs run lib/ as CommonJS. As ES modules, its default imports of `validator` mean something else.
beforeAll(() => {
  mkdirSync(join(ROOT, '.tmp'), { recursive: true });
  folder = mkdtempSync(join(ROOT, '.tmp/formats-'));
  const sources = readdirSync(join(ROOT, 'lib'), { recursive: true, encoding: 'utf8' });
  const entryPoints = sources.filter((file) => file.endsWith('.ts')).map((file) => join(ROOT, 'lib', file));
  buildSync({ entryPoints, outdir: folder, format: 'esm' });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', sideEffects }));
  writeFileSync(join(folder, 'program.js'), PROGRAM);
});

afterAll(() => rmSync(folder, { recursive: true }));

const bundle = (contents: string) =>
  buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    write: false,
    metafile: true,
    platform: 'browser',
  });

it('works as ES modules in Node', () => {
  expect(execFileSync(process.execPath, [join(folder, 'program.js')], { encoding: 'utf8' })).toBe('[]\n');
});

it('works in a bundle, with no Node API', () => {
  const log = jest.fn();
  runInNewContext(bundle(PROGRAM).outputFiles[0].text, { console: { log }, URL, atob });
  expect(log.mock.calls).toEqual([['[]']]);
});

it.each([
  ['Uuid', ['isUUID.js']],
  ['Iban', ['isIBAN.js']],
  ['TimeZone', []],
])('bundles for %s only the checks that it uses', (name, expected) => {
  const { outputs } = bundle(`import { ${name} } from './formats/index.js'; console.log(${name});`).metafile;
  const files = Object.keys(Object.values(outputs)[0].inputs);
  expect(files.filter((file) => /validator\/lib\/is/.test(file)).map((file) => basename(file))).toEqual(expected);
  expect(files.filter((file) => file.includes('formats/rules/'))).toHaveLength(1);
});
