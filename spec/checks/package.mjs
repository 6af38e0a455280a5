// Tries the package as a stranger would: installed into an empty folder, from a tarball and from a git URL.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from '@swc/core';
import { env } from './environment.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const SUBPATHS = Object.keys(manifest.exports)
  .filter((subpath) => !subpath.endsWith('.json'))
  .map((subpath) => `proviso${subpath.slice(1).replace('*', 'pt-BR')}`);
const NEEDS_A_PEER = ['proviso/nestjs', 'proviso/typeorm', 'proviso/class-validator'];
const COMPILERS = { ts5: 'typescript@5.2', ts6: 'typescript@6', ts7: 'typescript@7' };
const firstExample = (page) => /```ts\n([^]*?)```\s*```output\n([^]*?)```/.exec(readFileSync(page, 'utf8')).slice(1);
const fixture = (name) => readFileSync(`spec/fixtures/${name}`, 'utf8');
const PROGRAMS = {
  'quick-start': firstExample('README.md'),
  dto: firstExample('docs/dto.md'),
  sample: [fixture('dialects/sample.ts'), fixture('dialects/sample.txt')],
};

const scratch = mkdtempSync(join(tmpdir(), 'proviso-package-'));
const counts = { passed: 0, failed: 0 };

function check(name, cwd, [command, ...args], output) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  const isGood = status === 0 && (output === undefined || stdout === output);
  counts[isGood ? 'passed' : 'failed']++;
  console.log(`${isGood ? 'ok  ' : 'FAIL'} ${name}${isGood ? '' : `\n${stdout}${stderr}`}`);
}

function projectWith(name, files) {
  const folder = join(scratch, name);
  mkdirSync(folder, { recursive: true });
  for (const [file, contents] of Object.entries(files))
    writeFileSync(join(folder, file), typeof contents === 'string' ? contents : JSON.stringify(contents));
  return folder;
}

const install = (name, folder, ...packages) =>
  check(`install ${name}`, folder, ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages]);

function checkLoading(folder, subpaths) {
  check(`load ${subpaths.length} subpaths by import and require, as one copy`, folder, [
    'node',
    resolve(folder, 'loading.mjs'),
    ...subpaths,
  ]);
}

function checkPrograms(name, folder) {
  for (const [program, [, output]] of Object.entries(PROGRAMS))
    check(`${name} runs ${program}`, folder, ['node', `${program}.js`], output);
}

function checkCompiler(compiler, dialect, options) {
  const sources = Object.fromEntries(Object.entries(PROGRAMS).map(([program, [source]]) => [`${program}.ts`, source]));
  const compilerOptions = { target: 'es2022', strict: true, declaration: true, types: [], ...options };
  const folder = projectWith(`tarball/${compiler}-${dialect}`, {
    ...sources,
    'types.ts': fixture('dialects/types.ts'),
    'package.json': { type: options.moduleResolution === 'bundler' || dialect === 'standard' ? 'module' : 'commonjs' },
    'all.ts': SUBPATHS.filter((subpath) => !NEEDS_A_PEER.includes(subpath))
      .map((subpath, index) => `export * as m${index} from '${subpath}';`)
      .join('\n'),
    'tsconfig.json': { compilerOptions, exclude: ['peers.ts'] },
    // The peers' own declarations need not suit every compiler.
    'peers.ts': NEEDS_A_PEER.map((subpath, index) => `export * as m${index} from '${subpath}';`).join('\n'),
    'peers.json': { compilerOptions: { ...compilerOptions, skipLibCheck: true, noEmit: true }, files: ['peers.ts'] },
  });
  const tsc = ['node', `../node_modules/${compiler}/bin/tsc`];
  check(`${COMPILERS[compiler]} compiles, ${dialect}`, folder, tsc);
  check(`${COMPILERS[compiler]} compiles against the peers, ${dialect}`, folder, [...tsc, '-p', 'peers.json']);
  checkPrograms(`${COMPILERS[compiler]}, ${dialect},`, folder);
}

function checkSwc(dialect, transform) {
  const jsc = { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform };
  const compiled = Object.entries(PROGRAMS).map(([program, [source]]) => [
    `${program}.js`,
    transformSync(source, { jsc, module: { type: 'commonjs' } }).code,
  ]);
  checkPrograms(`SWC, ${dialect},`, projectWith(`tarball/swc-${dialect}`, Object.fromEntries(compiled)));
}

try {
  check('pack', '.', ['npm', 'pack', '--pack-destination', scratch]);
  const tarball = join(scratch, `proviso-${manifest.version}.tgz`);
  check('publint', '.', ['npx', 'publint', 'run', tarball, '--strict']);
  check('arethetypeswrong', '.', ['npx', 'attw', tarball]);

  const project = projectWith('tarball', { 'package.json': {} });
  cpSync('spec/fixtures/package', project, { recursive: true });
  install('the tarball alone', project, tarball);
  checkLoading(
    project,
    SUBPATHS.filter((subpath) => !NEEDS_A_PEER.includes(subpath)),
  );

  const versioned = (name) => `${name}@${manifest.devDependencies[name]}`;
  const compilers = Object.entries(COMPILERS).map(([alias, compiler]) => `${alias}@npm:${compiler}`);
  install(
    'compilers, Jest and the optional peers',
    project,
    ...compilers,
    ...['jest', '@nestjs/common', '@nestjs/core', 'rxjs', 'typeorm', 'class-validator'].map(versioned),
  );
  checkLoading(project, SUBPATHS);
  check('a CommonJS Jest project', project, ['npx', 'jest', 'user.test.js']);
  for (const compiler of Object.keys(COMPILERS)) {
    checkCompiler(compiler, 'legacy', { module: 'node16', experimentalDecorators: true, emitDecoratorMetadata: true });
    checkCompiler(compiler, 'standard', { module: 'node16' });
    checkCompiler(compiler, 'bundler', { module: 'es2022', moduleResolution: 'bundler', experimentalDecorators: true });
  }
  checkSwc('legacy', { legacyDecorator: true, decoratorMetadata: true });
  checkSwc('standard', { decoratorVersion: '2023-11' });

  const fromGit = projectWith('git', { 'package.json': {} });
  cpSync('spec/fixtures/package', fromGit, { recursive: true });
  install('from a git URL', fromGit, `git+${pathToFileURL(resolve('.'))}`);
  checkLoading(fromGit, ['proviso', 'proviso/formats']);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
console.log(`package: ${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;
