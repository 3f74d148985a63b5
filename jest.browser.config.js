import base from './jest.config.js';

/** The built sample in real Chromium. They fail, rather than skip, when it is missing. */
export default {
  ...base,
  testMatch: ['<rootDir>/test/browser/**/*.spec.ts'],
  testPathIgnorePatterns: [],
  testTimeout: 60_000,
  maxWorkers: 1,
};
