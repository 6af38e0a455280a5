// Compiles as Nest's CLI does: with Swagger's plug-in, which reads the files called *.dto.ts.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const ts = require('typescript');
const plugin = require('@nestjs/swagger/plugin');

const config = ts.parseJsonConfigFileContent(JSON.parse(readFileSync('tsconfig.json', 'utf8')), ts.sys, process.cwd());
const program = ts.createProgram(config.fileNames, config.options);
const esmCompatible = JSON.parse(readFileSync('package.json', 'utf8')).type === 'module';
const before = [plugin.before({ introspectComments: true, esmCompatible }, program)];
const { diagnostics } = program.emit(undefined, undefined, undefined, false, { before });
const problems = [...config.errors, ...ts.getPreEmitDiagnostics(program), ...diagnostics];
console.log(ts.formatDiagnostics(problems, ts.createCompilerHost(config.options)));
process.exitCode = problems.length > 0 ? 1 : 0;
