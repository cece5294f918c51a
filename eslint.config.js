import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

const domGlobals = ['window', 'document', 'navigator', 'localStorage', 'fetch', 'DOMParser', 'Worker'];
const nodeGlobals = ['process', 'Buffer', 'require'];

export default ts.config(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-globals': ['error', ...domGlobals, ...nodeGlobals],
    },
  },
  { files: ['src/cli/**'], rules: { 'no-restricted-globals': ['error', ...domGlobals] } },
  {
    files: ['src/app/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'no-restricted-globals': ['error', ...nodeGlobals],
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
    },
  },
);
