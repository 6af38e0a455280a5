// The size of a browser bundle that uses `validate` and three rules, reflect-metadata aside.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const LIMIT = 12 * 1024;
const PROGRAM = `
  import { Format, Length, Presence, validate } from 'proviso';
  class User { @Presence() @Length({ maximum: 30 }) @Format({ with: /@/ }) email = ''; }
  console.log(validate(new User()).errors.fullMessages());`;

const { outputFiles, metafile } = buildSync({
  stdin: { contents: PROGRAM, loader: 'ts', resolveDir: '.' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  external: ['reflect-metadata'],
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  metafile: true,
  write: false,
});

if (process.argv.includes('--files')) {
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, { bytesInOutput }]) => bytesInOutput,
  );
  for (const [file, { bytesInOutput }] of inputs.sort((a, b) => b[1].bytesInOutput - a[1].bytesInOutput))
    console.log(bytesInOutput, file);
}
const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
console.log(`size: ${outputFiles[0].contents.length} bytes minified, ${size} gzipped; the limit is ${LIMIT}`);
process.exitCode = size > LIMIT ? 1 : 0;
