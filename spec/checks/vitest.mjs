// Installs the build in a project outside the repository, and there runs the matchers under Vitest.
// It also type-checks them under Vitest, under Jest's globals, under @jest/globals, and with neither installed.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const project = mkdtempSync(join(tmpdir(), 'proviso-vitest-'));
const suite = readFileSync('spec/checks/vitest-suite.ts', 'utf8');
const TSC = resolve('node_modules/typescript/bin/tsc');

function install(...names) {
  for (const name of names) {
    const target = join(project, 'node_modules', name);
    mkdirSync(dirname(target), { recursive: true });
    symlinkSync(realpathSync(`node_modules/${name}`), target, 'junction');
  }
}

function check(name, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: project,
    encoding: 'utf8',
    timeout: 300_000,
  });
  console.log(status === 0 ? `ok   ${name}` : `FAIL ${name}\n${stdout}${stderr}`);
  if (status !== 0) process.exitCode = 1;
}

function checkTypes(name, file, source, options) {
  const compilerOptions = {
    target: 'es2022',
    module: 'node20',
    strict: true,
    experimentalDecorators: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    ...options,
  };
  writeFileSync(join(project, file), source);
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }));
  check(name, TSC, '-p', '.');
}

try {
  for (const part of ['dist', 'package.json'])
    cpSync(part, join(project, 'node_modules/proviso', part), { recursive: true });
  install('class-transformer', 'reflect-metadata', 'pluralize');
  check('loads with no test framework', '-e', "require('proviso/testing'); import('proviso/testing')");
  checkTypes('types with no test framework', 'alone.mts', "export * from 'proviso/testing';", { skipLibCheck: false });

  install('vitest');
  checkTypes('types under Vitest', 'matchers.test.mts', suite);
  check('runs under Vitest', resolve('node_modules/vitest/vitest.mjs'), 'run');

  install('@types/jest', '@jest/globals', 'expect');
  checkTypes("types under Jest's globals", 'globals.ts', suite.replace(/^.*'vitest';$/m, ''), { types: ['jest'] });
  checkTypes('types under @jest/globals', 'imported.ts', suite.replace("'vitest'", "'@jest/globals'"));
} finally {
  rmSync(project, { recursive: true, force: true });
}
