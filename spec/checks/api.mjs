// Compares each subpath's declarations with its report in spec/api/. With --update, rewrites the reports.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const { exports: subpaths } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(subpaths).filter(([subpath, { types }]) => types && !subpath.includes('*'));
const compilerOptions = { target: 'es2022', module: 'node16', strict: true, skipLibCheck: true, types: [] };
const silent = { logLevel: 'none', addToApiReportFile: false };

const problems = entries.flatMap(([subpath, { types }]) => {
  const name = subpath === '.' ? 'proviso' : subpath.slice(2);
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: resolve(types.require),
      compiler: { overrideTsconfig: { compilerOptions, files: [resolve(types.require)] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve('spec/api'),
        reportTempFolder: resolve('.tmp/api'),
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { default: silent, 'ae-wrong-input-file-type': silent },
        tsdocMessageReporting: { default: silent },
        compilerMessageReporting: { default: { logLevel: 'error' } },
      },
      newlineKind: 'lf',
    },
  });
  const isUpdate = process.argv.includes('--update');
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    localBuild: isUpdate,
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  });
  const report = readFileSync(`.tmp/api/${name}.api.md`, 'utf8');
  return [
    ...(errorCount > 0 ? ['its declarations do not compile'] : []),
    ...(apiReportChanged && !isUpdate
      ? [`it differs from spec/api/${name}.api.md. If no released program breaks, run npm run api:update`]
      : []),
    ...[...report.matchAll(/\(undocumented\)\n(export .*)/g)].map(([, line]) => `no doc comment: ${line}`),
    ...[...report.matchAll(/^[^/\n]*\bany\b.*/gm)].map(([line]) => `an any: ${line.trim()}`),
  ].map((problem) => `${name}: ${problem}`);
});

for (const problem of problems) console.error(problem);
console.log(`api: ${entries.length} reports, ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
