const { join } = require('node:path');

const sourceOf = (entry) => ['libs', 'apps'].map((folder) => join(__dirname, folder, '$1/src', entry));

const TRANSPILE = ['@sucrase/jest-plugin', { disableESTransforms: true }];

module.exports = {
  testEnvironment: 'node',
  testMatch: ['**/test/**/*.test.ts'],
  modulePathIgnorePatterns: ['/\\.nx/', '<rootDir>/dist/'],
  testTimeout: 120_000,
  moduleNameMapper: {
    '^@fieldcast/([\\w-]+)$': sourceOf('index.ts'),
    '^@fieldcast/([\\w-]+)/(\\w+)$': sourceOf('$2.ts'),
  },
  transformIgnorePatterns: ['/node_modules/(?!hyparquet)'],
  transform: {
    // hyparquet comes only as ES modules, which jest cannot require.
    '/hyparquet[\\w-]*/src/.+\\.js$': TRANSPILE,
    // Transpile only: tsc checks the source, and tests need no annotations.
    '\\.ts$': TRANSPILE,
  },
};
