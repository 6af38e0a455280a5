// Builds dist/esm, a file for each module, for bundlers; dist/browser; dist/cjs, in a few chunks that load quickly; and
// dist/node, the modules that Node imports. Those only re-export dist/cjs, so that `import` and `require` share one copy.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, posix } from 'node:path';
import { build } from 'rolldown';
import { buildForBrowsers } from './build.browser.mjs';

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
  return readdirSync(`dist/esm/${folder}`).flatMap((name) => (name.endsWith('.js') ? `${folder}/${name}` : []));
}

/** The core is one chunk: it loads as a whole anyway, and a call from one chunk into another is slower. */
const isCore = (id) =>
  !Object.keys(subpaths).some(
    (subpath) => id.replaceAll('\\', '/').includes(`dist/esm${subpath.slice(1)}/`) && subpath !== '.',
  );

/** Rolldown turns a class into a `var`, whose constructor the optimiser does not inline. */
const CONSTANT_CLASSES = {
  name: 'constant-classes',
  renderChunk: (code) => code.replace(/^var (?=\w+ = class\b)/gm, 'const '),
};

/** Its many files take as long to load as all the rest, and only `@Nested` and the `classTransformer` option need them. */
const LATE_CLASS_TRANSFORMER = {
  name: 'late-class-transformer',
  renderChunk(code, { name }) {
    const eager = 'let class_transformer = require("class-transformer");';
    if (name !== 'core') return undefined;
    if (!code.includes(eager)) throw new Error('The core chunk no longer requires class-transformer as expected.');
    return code
      .replaceAll('class_transformer.', 'classTransformerModule().')
      .replace(eager, 'let loaded;\nconst classTransformerModule = () => (loaded ??= require("class-transformer"));');
  },
};

/** Rolldown exports through getters, which are slow to load and to call. No export is ever assigned again. */
const PLAIN_EXPORTS = {
  name: 'plain-exports',
  renderChunk: (code) =>
    code.replace(
      /^Object\.defineProperty\(exports, ["'](\w+)["'], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/gm,
      'exports.$1 = $2;',
    ),
};

const bundle = (entries) =>
  build({
    input: Object.fromEntries(entries.map((path) => [path.replace(/\.js$/, ''), `dist/esm/${path}`])),
    external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
    platform: 'neutral',
    plugins: [CONSTANT_CLASSES, LATE_CLASS_TRANSFORMER, PLAIN_EXPORTS],
    output: {
      dir: 'dist/cjs',
      format: 'cjs',
      esModule: true,
      chunkFileNames: 'chunks/[name].js',
      comments: false,
      minifyInternalExports: false,
      // One character beyond ASCII doubles a file's size in memory, and slows down reading and compiling it.
      minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
      codeSplitting: { groups: [{ name: 'core', test: isCore }] },
    },
  });

function writeNodeModule(path) {
  const file = `dist/node/${path.replace(/\.js$/, '.mjs')}`;
  const source = posix.relative(posix.dirname(file), `dist/cjs/${path}`);
  const names = Object.keys(require(`./dist/cjs/${path}`));
  mkdirSync(posix.dirname(file), { recursive: true });
  writeFileSync(file, `import module from '${source}';\n\nexport const { ${names.join(', ')} } = module;\n`);
}

rmSync('dist', { recursive: true, force: true });
compile('--outDir', 'dist/cjs', '--emitDeclarationOnly');
compile('--outDir', 'dist/esm', '--module', 'es2022', '--moduleResolution', 'bundler', '--noCheck');
writeFileSync('dist/esm/package.json', `${JSON.stringify({ type: 'module', sideEffects })}\n`);
buildForBrowsers(sideEffects);

const entries = [...new Set(Object.values(subpaths).flatMap((target) => (target.default ? entryModules(target) : [])))];
await bundle(entries);
entries.forEach(writeNodeModule);
