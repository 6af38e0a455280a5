// Compiles every `ts` block of the README and docs/ against the build, and runs it.
//   ```ts          a whole program; an ```output block right after it is what it must print
//   ```ts jest     a Jest test file
//   ```ts no-run   compiled only, such as a server that would not end
// Give pages as arguments to check those alone.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';

const FOLDER = '.tmp/docs';
const BLOCK = /^```ts(?: (jest|no-run))?\n([^]*?)^```\n(?:\s*```output\n([^]*?)^```$)?/gm;

const require = createRequire(import.meta.url);
const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 300_000 });

const allPages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
const blocks = (process.argv.length > 2 ? process.argv.slice(2) : allPages).flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(BLOCK)].map(({ 1: mode, 2: code, 3: output, index }) => {
    const line = text.slice(0, index).split('\n').length;
    return {
      mode,
      code,
      output,
      file: `${FOLDER}/${basename(page, '.md')}-${line}${mode === 'jest' ? '.test.ts' : '.mts'}`,
    };
  });
});

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (const { file, code } of blocks) writeFileSync(file, code);
const compilerOptions = {
  target: 'es2022',
  module: 'node20',
  strict: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  types: ['node', 'jest'],
  rootDir: '.',
  outDir: 'out',
};
writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ compilerOptions }));

let failed = 0;
function expectSuccess(name, { status, stdout, stderr }, output = stdout) {
  if (status === 0 && stdout === output) return;
  failed++;
  console.error(`FAIL ${name}\n${stdout}${stderr}${stdout === output ? '' : `--- the page says ---\n${output}`}`);
}

expectSuccess('compiling', node(require.resolve('typescript/bin/tsc'), '-p', FOLDER));
for (const { file, mode, output } of blocks) {
  const compiled = `${FOLDER}/out/${basename(file).replace(/ts$/, 'js')}`;
  const jest = [
    require.resolve('jest/bin/jest'),
    '--config',
    JSON.stringify({ rootDir: `${FOLDER}/out`, transform: {} }),
  ];
  if (mode !== 'no-run')
    expectSuccess(file, mode === 'jest' ? node(...jest, basename(compiled)) : node(compiled), output);
}
console.log(`docs: ${Math.max(0, blocks.length - failed)} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
