import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');

/** The compiler's complaints about a program that imports the library's source, each as its lines. */
export function complaintsAbout(source: string, experimentalDecorators = true): string[][] {
  const file = join(ROOT, 'spec/typescript/program.ts');
  const paths = { proviso: [join(ROOT, 'lib/index.ts')], 'proviso/*': [join(ROOT, 'lib/*/index.ts')] };
  const { options } = ts.convertCompilerOptionsFromJson(
    { target: 'es2022', module: 'node20', strict: true, skipLibCheck: true, types: [], experimentalDecorators, paths },
    ROOT,
  );
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === file ? source : readFile(name));
  const program = ts.createProgram([file], options, host);
  return ts
    .getPreEmitDiagnostics(program, program.getSourceFile(file))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n').split('\n'));
}
