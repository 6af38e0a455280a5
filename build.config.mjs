// Builds dist/cjs and dist/esm, each with declarations, and dist/node: the modules that Node imports.
// Those only re-export dist/cjs, so that `import` and `require` share one copy of the declarations and classes.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';

const require = createRequire(import.meta.url);
const { exports: subpaths, sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));

function compile(...flags) {
  const emit = ['--noEmit', 'false', '--declaration', '--stripInternal'];
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...emit, ...flags], { stdio: 'inherit' });
}

function entryModules({ default: file }) {
  const path = file.replace('./dist/cjs/', '');
  if (!path.includes('*')) return [path];
  const folder = posix.dirname(path);
  return readdirSync(`dist/cjs/${folder}`).flatMap((name) => (name.endsWith('.js') ? `${folder}/${name}` : []));
}

function writeNodeModule(path) {
  const file = `dist/node/${path.replace(/\.js$/, '.mjs')}`;
  const source = posix.relative(posix.dirname(file), `dist/cjs/${path}`);
  const names = Object.keys(require(`./dist/cjs/${path}`));
  mkdirSync(posix.dirname(file), { recursive: true });
  writeFileSync(file, `import module from '${source}';\n\nexport const { ${names.join(', ')} } = module;\n`);
}

rmSync('dist', { recursive: true, force: true });
compile('--outDir', 'dist/cjs');
compile('--outDir', 'dist/esm', '--module', 'es2022', '--moduleResolution', 'bundler', '--noCheck');
writeFileSync('dist/esm/package.json', `${JSON.stringify({ type: 'module', sideEffects })}\n`);
for (const target of Object.values(subpaths)) if (target.default) entryModules(target).forEach(writeNodeModule);
