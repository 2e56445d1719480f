import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'max-lines': ['error', 500],
      'max-lines-per-function': ['error', 70],
      'max-params': ['error', 8],
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  {
    files: ['app/src/main/**'],
    languageOptions: { globals: { ...globals.browser, OpenSeadragon: 'readonly' } },
  },
  { files: ['app/src/test/**'], languageOptions: { globals: globals.node } },
];
