import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports point one way. A folder may import from the layers before its own.
const LAYERS = [
  ['rdf', 'fuzzy'],
  ['time', 'language'],
  ['annotations', 'builtins'],
  ['english', 'store'],
  ['query'],
  ['sources', 'mapping', 'reasoner'],
  ['results', 'rules', 'draft'],
  ['sparql'],
  ['project'],
  ['service'],
  ['server'],
  ['library'],
  ['cli'],
  ['web'],
];

const layering = LAYERS.flatMap((layer, index) =>
  layer.map((folder) => {
    const forbidden = LAYERS.slice(index)
      .flat()
      .filter((other) => other !== folder);
    const patterns = [
      {
        regex: `^(\\.\\./)+(${[...forbidden, 'index'].join('|')})[/.]`,
        message: `${folder}/ may import only from the layers below it.`,
      },
    ];
    return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

// The workbench runs in a browser. It shares types, and two functions that need no other module.
const browserOnly = {
  files: ['src/web/**'],
  languageOptions: { globals: globals.browser },
  rules: {
    'no-restricted-globals': ['error', 'process', 'Buffer'],
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^node:|^(\\.\\./)+(?!language/(?:syntax|is-script))(${[...LAYERS.flat(), 'index'].join('|')})[/.]`,
            allowTypeImports: true,
            message: 'web/ reaches the engine through the REST routes, and imports only its types.',
          },
        ],
      },
    ],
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
  ...layering,
  browserOnly,
);
