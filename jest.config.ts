import type { Config } from 'jest';

// Specs are transpiled, not type-checked; spec/typescript holds the ones about types.
const tsJest = (tsconfig: string): [string, Record<string, unknown>] => ['ts-jest', { tsconfig, diagnostics: false }];

// .ci/databases also runs the database specs under the older major.
const olderTypeorm = process.env.PROVISO_TYPEORM === '0.3' && {
  '^typeorm(/.+)?$': '<rootDir>/.ci/drivers/node_modules/typeorm$1',
};

// check:browser-build runs the specs against that build in place of the source.
const [root, extension] = process.env.PROVISO_BUILD === 'browser' ? ['dist/browser', 'js'] : ['lib', 'ts'];

const config: Config = {
  roots: ['<rootDir>/lib', '<rootDir>/spec', '<rootDir>/docs'],
  testMatch: ['<rootDir>/spec/**/*.spec.ts'],
  transform: {
    '/lib/.+\\.ts$': tsJest('<rootDir>/tsconfig.json'),
    '\\.ts$': tsJest('<rootDir>/spec/tsconfig.json'),
    '/(@nestjs|dist/browser)/.+\\.js$': '<rootDir>/spec/nestjs/to-commonjs.cjs',
  },
  transformIgnorePatterns: ['/node_modules/(?!@nestjs/)'],
  moduleNameMapper: {
    ...olderTypeorm,
    '^proviso$': `<rootDir>/${root}/index.${extension}`,
    '^proviso/([\\w-]+)$': `<rootDir>/${root}/$1/index.${extension}`,
    '^proviso/(.+)$': `<rootDir>/${root}/$1.${extension}`,
    '^(\\.\\.?/.+)\\.js$': ['$1.ts', '$1.js'],
  },
  testTimeout: 60_000,
};

export default config;
