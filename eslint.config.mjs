import javascript from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test', '**/generated'] },
  javascript.configs.recommended,
  typescript.configs.strict,
  { files: ['examples/*.mjs'], languageOptions: { globals: { URL: 'readonly' } } },
  { rules: { eqeqeq: 'error', 'max-lines': ['error', 400] } },
  {
    files: ['{client,server,scripts}/**/*.{ts,tsx,mts}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', 300],
      'max-lines-per-function': ['error', { max: 50, skipComments: true, skipBlankLines: true }],
      'max-depth': ['error', 4],
    },
  },
  {
    // All the rest runs in a browser too.
    files: ['{client,server}/**/*.{ts,tsx}'],
    ignores: ['server/src/cli/**', '**/platform/node.ts', '**/platform/node/**'],
    rules: {
      'no-restricted-globals': ['error', 'Buffer', 'process', 'setImmediate', '__dirname', 'require'],
    },
  },
  {
    // AssemblyScript takes a field's type from its annotation alone.
    files: ['server/src/{portable,engine,checker,counter}/**'],
    // It also wants an override to repeat the parameters that it does not use.
    rules: {
      '@typescript-eslint/no-inferrable-types': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
);
