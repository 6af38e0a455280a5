// Installs the packed build, with no force flag, into an application for each version of Nest. There it compiles and
// runs the specs below and the example API. Give versions as arguments to check those alone.
// NEST_APPS names a folder in which to keep the applications between runs.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { env } from './environment.mjs';

const nest = (version, ...names) => names.map((name) => `@nestjs/${name}@${version}`);
const ESSENTIALS = ['common', 'core', 'platform-express'];
const TRANSPORTS = ['platform-fastify', 'platform-socket.io', 'microservices', 'websockets'];
const TOOLS = ['rxjs@7', 'graphql@16', 'socket.io-client@4', 'ajv@8', '@apidevtools/swagger-parser@12'];
const TYPES = ['@types/node@20', '@types/jest@30'];
const APOLLO_5 = ['@apollo/server@5', '@as-integrations/express5@1'];

const full = (version, { swagger, graphql, mapped }, others) => [
  ...nest(version, ...ESSENTIALS, ...TRANSPORTS),
  ...nest(swagger, 'swagger'),
  ...nest(graphql, 'graphql', 'apollo'),
  ...nest(mapped, 'mapped-types'),
  ...['class-transformer@0.5', ...TOOLS, ...TYPES, ...others],
];

const APPLICATIONS = {
  9: { packages: [...nest(9, ...ESSENTIALS), 'rxjs@7', 'reflect-metadata@0.1', 'typeorm@0.3'], isServed: false },
  10: {
    packages: full(10, { swagger: 7, graphql: 12, mapped: 2 }, [
      '@apollo/server@4',
      'reflect-metadata@0.1',
      'class-validator@0.14',
      'typescript@5',
    ]),
    module: 'commonjs',
  },
  11: {
    packages: full(11, { swagger: 11, graphql: 13, mapped: 2 }, [
      ...APOLLO_5,
      'reflect-metadata@0.2',
      'class-validator@0.14',
      'typescript@5',
    ]),
    module: 'nodenext',
  },
  12: {
    packages: full(12, { swagger: 12, graphql: 14, mapped: 12 }, [
      ...APOLLO_5,
      'reflect-metadata@0.2',
      'class-validator@0.15',
      'typescript@6',
    ]),
    module: 'nodenext',
    type: 'module',
  },
};

/** Copied into each application. Every `.spec.ts` and `.test.ts` among them is run, with Jest's globals. */
const SOURCES = [
  // That one is about `{ schema }`, which came with Nest 12, and it needs this project's own helpers.
  ...readdirSync('spec/nestjs').flatMap((name) =>
    name.endsWith('.ts') && name !== 'pipe.spec.ts' ? `spec/nestjs/${name}` : [],
  ),
  ...readdirSync('spec/checks/nest').map((name) => `spec/checks/nest/${name}`),
  'spec/class-validator/nest.spec.ts',
];

const scratch = process.env.NEST_APPS ?? mkdtempSync(join(tmpdir(), 'proviso-nest-'));
const counts = { passed: 0, failed: 0 };

/** Gives whether the command succeeded. */
const check = (name, cwd, [command, ...args]) =>
  new Promise((done) => {
    const options = { cwd, env: { ...env, NEST_PLATFORMS: 'Express,Fastify', NO_COLOR: '1' }, timeout: 400_000 };
    execFile(command, args, options, (error, stdout, stderr) => {
      counts[error ? 'failed' : 'passed']++;
      const tally = /Tests +(.*)/.exec(stdout)?.[1];
      console.log(error ? `FAIL ${name}\n${stdout}${stderr}` : `ok   ${name}${tally ? `: ${tally}` : ''}`);
      done(!error);
    });
  });

function write(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [file, contents] of Object.entries(files)) writeFileSync(join(folder, file), JSON.stringify(contents));
}

function stepsIn(folder, { packages, isServed = true, module = 'commonjs', type = 'commonjs' }, tarball) {
  for (const stale of ['spec', 'example', 'out', 'package-lock.json', 'node_modules/proviso'])
    rmSync(join(folder, stale), { recursive: true, force: true });
  write(folder, { 'package.json': { private: true, type } });
  for (const source of SOURCES) cpSync(source, join(folder, source));
  cpSync('docs/examples/nestjs', join(folder, 'example'), { recursive: true });
  const compilerOptions = {
    ...{ module, target: 'es2022', esModuleInterop: true, skipLibCheck: true, rootDir: '.' },
    ...{ experimentalDecorators: true, emitDecoratorMetadata: true },
  };
  write(folder, {
    'tsconfig.json': {
      compilerOptions: { ...compilerOptions, strict: false, types: ['node', 'jest'], outDir: 'out' },
      include: ['spec'],
    },
  });
  write(join(folder, 'example'), {
    'package.json': { type: 'commonjs' },
    'tsconfig.json': { compilerOptions: { ...compilerOptions, strict: true, types: ['node'] } },
  });
  const install = ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--ignore-scripts'];
  const vitest = [
    'node',
    resolve('node_modules/vitest/vitest.mjs'),
    'run',
    '--config',
    'spec/checks/nest/vitest.config.mjs',
  ];
  return [
    ['install Nest', [...install, ...packages]],
    ['install the tarball', [...install, tarball]],
    ...(isServed
      ? [
          ['compile the example', ['node', 'node_modules/typescript/bin/tsc', '-p', 'example']],
          ['compile the specs', ['node', 'spec/checks/nest/compile.mjs']],
          ['run the specs', vitest],
        ]
      : [['use the core, and hear that Nest is too old', ['node', 'spec/checks/nest/too-old.mjs']]]),
  ];
}

try {
  mkdirSync(scratch, { recursive: true });
  const tarball = join(scratch, `proviso-${JSON.parse(readFileSync('package.json', 'utf8')).version}.tgz`);
  await check('pack the build', '.', ['npm', 'pack', '--ignore-scripts', '--pack-destination', scratch]);
  const versions = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(APPLICATIONS);
  for (const version of versions) {
    const folder = join(scratch, version);
    for (const [name, command] of stepsIn(folder, APPLICATIONS[version], tarball))
      if (!(await check(`Nest ${version}: ${name}`, folder, command))) break;
  }
} finally {
  if (!process.env.NEST_APPS) rmSync(scratch, { recursive: true, force: true });
}
console.log(`nest: ${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;
