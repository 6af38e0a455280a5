import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');
const FILES = ['types.ts', 'sample.ts'].map((name) => join(ROOT, 'spec/fixtures/dialects', name));

it.each([
  ['legacy', true],
  ['standard', false],
])('gives the expected compile errors, and no others, with %s decorators', (_, experimentalDecorators) => {
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      target: 'es2022',
      module: 'node20',
      strict: true,
      skipLibCheck: true,
      types: [],
      experimentalDecorators,
      paths: { proviso: [join(ROOT, 'lib/index.ts')] },
    },
    ROOT,
  );
  const program = ts.createProgram(FILES, options);
  const diagnostics = FILES.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options))).toBe('');
});
