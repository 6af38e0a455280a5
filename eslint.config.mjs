import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of lib/ may import from the rows above its own. */
const CORE_ROWS = [
  ['support'],
  ['metadata'],
  ['messages'],
  ['errors'],
  ['callbacks'],
  ['validators'],
  ['attributes'],
  ['engine'],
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

function importRule(folder, row) {
  const closed = ROWS.slice(row)
    .flat()
    .filter((other) => other !== folder);
  const foreign = Object.keys(OWNERS).filter((name) => !OWNERS[name].includes(folder));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...closed, 'index\\.js'].join('|')})(/|$)`,
      message: `lib/${folder} imports only from the rows above it.`,
    },
    { regex: `^(${['proviso', ...foreign].join('|')})`, message: `lib/${folder} must work without this package.` },
  ];
  return { files: [`lib/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '.tmp', '.stryker-tmp', 'reports'] },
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
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'global'],
    },
  },
  ROWS.flatMap((folders, row) => folders.map((folder) => importRule(folder, row))),
);
