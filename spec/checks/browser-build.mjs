// Runs the specs against dist/browser, where the engine's fields have short names. Arguments go on to Jest.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

// These are about generated code, the TypeScript compiler or a server framework, or start programs of their own.
const ELSEWHERE = /^spec\/(compiler|typescript|nestjs|examples)\//;
const readsSource = (path) => /\/lib\b/.test(readFileSync(path, 'utf8'));

const specs = readdirSync('spec', { recursive: true })
  .map((path) => `spec/${path.replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.spec.ts') && !ELSEWHERE.test(path) && !readsSource(path));

const jest = ['node_modules/jest/bin/jest.js', ...process.argv.slice(2), '--runTestsByPath', ...specs];
const { status } = spawnSync(process.execPath, jest, {
  stdio: 'inherit',
  env: { ...process.env, PROVISO_BUILD: 'browser' },
});
process.exitCode = status ?? 1;
