import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// .dependency-cruiser.js has the rules on imports between folders.

const browserOnly = {
  files: ['src/web/**'],
  languageOptions: { globals: globals.browser },
  rules: {
    'no-restricted-globals': ['error', 'process', 'Buffer'],
    'no-restricted-imports': ['error', { patterns: ['node:*'] }],
  },
};

export default typescript.config(
  { ignores: ['dist', '**/node_modules'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // An interface that is asynchronous for one implementation is so for all.
      '@typescript-eslint/require-await': 'off',
      // Hostile and broken input is recognised by its control characters.
      'no-control-regex': 'off',
      'max-lines': ['error', 260],
    },
  },
  browserOnly,
  {
    files: ['test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'Await it, or the test passes before the property is tried.',
        },
      ],
    },
  },
);
