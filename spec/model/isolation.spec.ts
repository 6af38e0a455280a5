import { join } from 'node:path';
import { buildSync } from 'esbuild';

const root = join(__dirname, '../..');

/** Every file and package that an entry point imports, bundled as for a browser. */
const importsOf = (entry) =>
  Object.keys(
    buildSync({
      absWorkingDir: root,
      entryPoints: [entry],
      bundle: true,
      write: false,
      metafile: true,
      platform: 'browser',
    }).metafile.inputs,
  );

it('is no part of what proviso alone imports', () => {
  const files = importsOf('lib/index.ts');
  expect(files).toContain('lib/engine/validate.ts');
  expect(files.filter((file) => /lib\/(model|testing)\/|pluralize/.test(file))).toEqual([]);
});

it('needs no Node API and no test framework', () => {
  const packagesOf = (entry) =>
    new Set(importsOf(entry).flatMap((file) => /node_modules\/([^/]+)/.exec(file)?.[1] ?? []));
  for (const entry of ['lib/model/index.ts', 'lib/testing/matchers.ts'])
    expect(packagesOf(entry)).toEqual(new Set(['class-transformer', 'pluralize', 'reflect-metadata']));
});
