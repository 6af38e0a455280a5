import { join } from 'node:path';
import ts from 'typescript';

const LIB = join(__dirname, '../../lib');
const FIXTURE = join(__dirname, 'types.fixture.mts');

it("fits the frameworks' own types, and gives the expected compile errors", () => {
  const paths = { 'proviso/*': [join(LIB, '*/index.ts')] };
  const options = { module: ts.ModuleKind.Node20, strict: true, skipLibCheck: true, paths };
  const program = ts.createProgram([FIXTURE], options);
  const diagnostics = ts.getPreEmitDiagnostics(program, program.getSourceFile(FIXTURE));
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options))).toBe('');
});
