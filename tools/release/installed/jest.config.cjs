module.exports = {
  preset: '../../../jest.preset.js',
  testMatch: ['<rootDir>/*.test.ts'],
  globalSetup: './support/set-up.ts',
  globalTeardown: './support/tear-down.ts',
  testTimeout: 900_000,
  maxWorkers: 2,
};
