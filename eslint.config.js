import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { layersRule } from './scripts/eslint-layers.js';

export default defineConfig(
  globalIgnores(['dist', 'build', 'coverage']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: {
      globals: { console: 'readonly', fetch: 'readonly', process: 'readonly' },
      parserOptions: { emitDecoratorMetadata: true, experimentalDecorators: true },
    },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['lib/**/*.ts', 'sample/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    files: ['lib/**/*.{ts,cts}'],
    plugins: { local: { rules: { layers: layersRule } } },
    rules: {
      'local/layers': [
        'error',
        {
          // From the top. Anything else in lib/ is an entry point and stands above them all.
          layers: [
            ['module'],
            ['aspects', 'compat', 'repository'],
            ['nest'],
            ['core', 'standard-schema'],
            ['json-schema', 'mapped-types'],
            ['engine'],
            ['model'],
            ['catalog'],
            ['foreign', 'logic', 'messages'],
            ['rule'],
            ['formats'],
          ],
          lowestWithPlatform: 'nest',
        },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'MetaProperty[meta.name="import"]', message: 'The CommonJS build has no import.meta.' },
      ],
    },
  },
);
