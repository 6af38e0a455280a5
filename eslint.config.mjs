import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of lib/ may import from the rows above its own. */
const CORE_ROWS = [
  ['support'],
  ['metadata'],
  ['messages'],
  ['errors'],
  ['run'],
  ['callbacks'],
  ['validators'],
  ['types'],
  ['attributes'],
  ['decoding'],
  ['plan'],
  ['walker'],
  ['compiler'],
  ['engine'],
  ['decorators'],
];
const SUBPATH_ROWS = [
  ['formats', 'locales', 'html', 'model', 'class-validator'],
  ['schema', 'persistence'],
  ['http', 'typeorm'],
  ['nestjs', 'testing'],
];
const ROWS = [...CORE_ROWS, ...SUBPATH_ROWS];

/** Packages that only these folders may import. */
const OWNERS = {
  '@nestjs/': ['nestjs'],
  typeorm: ['typeorm'],
  validator: ['formats'],
  'class-validator': ['class-validator'],
  pluralize: ['model'],
  'node:': ['persistence', 'typeorm', 'nestjs', 'testing'],
};

/** `run.validateWith` and the `resolve` option name validator classes, whose methods take the run. */
const UPWARD_TYPES = { run: '(?!\\.\\./validators/validator\\.js$)' };

function importRule(folder, row) {
  const closed = ROWS.slice(row)
    .flat()
    .filter((other) => other !== folder);
  const foreign = Object.keys(OWNERS).filter((name) => !OWNERS[name].includes(folder));
  const patterns = [
    {
      regex: `^${UPWARD_TYPES[folder] ?? ''}(\\.\\./)+(${[...closed, 'index\\.js'].join('|')})(/|$)`,
      message: `lib/${folder} imports only from the rows above it.`,
    },
    { regex: `^(${['proviso', ...foreign].join('|')})`, message: `lib/${folder} must work without this package.` },
  ];
  return { files: [`lib/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '**/.tmp', '.stryker-tmp', 'reports'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { ignores: ['lib/**'], languageOptions: { globals: globals.node } },
  {
    files: ['spec/fixtures/package/*.js'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['lib/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      // The CommonJS build copies each export once.
      'import-x/no-mutable-exports': 'error',
      // Such an import stays in the compiled file, where the rule above would not look for it.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'global'],
    },
  },
  ROWS.flatMap((folders, row) => folders.map((folder) => importRule(folder, row))),
);
