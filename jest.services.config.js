import base from './jest.config.js';

/** The tests that need real servers. They fail, rather than skip, when one is missing. */
export default {
  ...base,
  testMatch: ['<rootDir>/test/services/**/*.spec.ts'],
  testPathIgnorePatterns: [],
  testTimeout: 120_000,
  maxWorkers: 1,
};
