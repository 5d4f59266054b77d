const { join } = require('node:path');

const sourceOf = (entry) => ['libs', 'apps'].map((folder) => join(__dirname, folder, '$1/src', entry));

module.exports = {
  testEnvironment: 'node',
  testMatch: ['**/test/**/*.test.ts'],
  modulePathIgnorePatterns: ['/\\.nx/', '<rootDir>/dist/'],
  testTimeout: 120_000,
  moduleNameMapper: {
    '^@fieldcast/([\\w-]+)$': sourceOf('index.ts'),
    '^@fieldcast/([\\w-]+)/(\\w+)$': sourceOf('$2.ts'),
  },
  transform: {
    // Transpile only: tsc checks the source, and tests need no annotations.
    '\\.ts$': ['@sucrase/jest-plugin', { disableESTransforms: true }],
  },
};
