// Fastify's helpers require() these ES modules. Node can do that, but jest cannot before Node 24.
const esmOnlyDependencies =
  parseInt(process.versions.node) < 24 ? '(path-to-regexp|cookie|content-disposition)' : '(?!)';

/** @type {import('jest').Config} */
export default {
  testEnvironment: 'node',
  roots: ['<rootDir>/lib', '<rootDir>/sample', '<rootDir>/test'],
  testMatch: ['<rootDir>/test/**/*.spec.ts'],
  testPathIgnorePatterns: ['<rootDir>/test/services/', '<rootDir>/test/browser/'],
  testTimeout: 30_000,
  maxWorkers: '100%',
  workerIdleMemoryLimit: '1500MB',
  setupFiles: ['reflect-metadata'],
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: {
    '^nestjs-rules$': '<rootDir>/lib/index.ts',
    '^nestjs-rules/(.+)$': '<rootDir>/lib/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
    '^(\\.{1,2}/.*)\\.cjs$': ['$1.cjs', '$1.cts'],
  },
  transform: {
    // `isolatedModules` in tsconfig.json makes this transpile only; `npm run typecheck` checks the types.
    '\\.ts$': ['ts-jest', { useESM: true }],
    '\\.cts$': '<rootDir>/scripts/jest-to-commonjs.js',
    [`/node_modules/${esmOnlyDependencies}/.+\\.js$`]: '<rootDir>/scripts/jest-to-commonjs.js',
  },
  transformIgnorePatterns: [`^(?!.*/node_modules/${esmOnlyDependencies}/).*/node_modules/`],
  collectCoverageFrom: ['lib/**/*.ts'],
};
