import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

/** Dependencies run one way: each layer lists the layers that it must not import. */
const FORBIDDEN_IMPORTS = {
  'src/flow': ['model', 'assign', 'formats', 'generators', 'sweep', 'charts', 'cli'],
  'src/model': ['flow', 'assign', 'formats', 'generators', 'sweep', 'charts', 'cli'],
  generators: ['flow', 'assign', 'formats', 'sweep', 'charts', 'cli'],
  'src/assign': ['formats', 'generators', 'sweep', 'charts', 'cli'],
  'src/formats': ['assign', 'sweep', 'charts', 'cli'],
  'src/sweep': ['charts', 'cli'],
  'src/charts': ['cli'],
};

export default defineConfig(
  globalIgnores(['dist', 'out', 'results']),
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['{src,generators,bench,scripts}/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  Object.entries(FORBIDDEN_IMPORTS).map(([layer, others]) => ({
    files: [`${layer}/**/*.ts`],
    rules: {
      'no-console': 'error',
      'no-restricted-imports': ['error', { patterns: [{ regex: `^\\..*/(${others.join('|')})/` }] }],
    },
  })),
);
