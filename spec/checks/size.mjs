// The sizes of two browser bundles, reflect-metadata aside. With --files, what each file adds.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const RULES = '@Presence() @Length({ maximum: 30 }) @Format({ with: /@/ })';
const PROGRAMS = [
  [
    'validate',
    16 * 1024,
    `import { Format, Length, Presence, validate } from 'proviso';
    class User { ${RULES} email = ''; }
    console.log(validate(new User()).errors.fullMessages());`,
  ],
  [
    'parse',
    32 * 1024,
    `import { Attribute, Format, Length, Nested, parse, Presence } from 'proviso';
    class User { @Attribute('string') ${RULES} email = ''; @Nested(() => User) friend; }
    console.log(parse(User, {}).errors.fullMessages());`,
  ],
];

for (const [name, limit, contents] of PROGRAMS) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, loader: 'ts', resolveDir: '.' },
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
    const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
    for (const [file, { bytesInOutput }] of inputs.sort((a, b) => b[1].bytesInOutput - a[1].bytesInOutput))
      if (bytesInOutput > 0) console.log(bytesInOutput, file);
  }
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  console.log(`${name}: ${outputFiles[0].contents.length} bytes minified, ${size} gzipped; the limit is ${limit}`);
  if (size > limit) process.exitCode = 1;
}
