import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

/** Dependencies run one way: each layer lists the only other layers that it may import. */
const MAY_IMPORT = {
  support: [],
  flow: ['support'],
  model: ['support'],
  certify: ['support', 'model'],
  generators: ['support', 'model'],
  methods: ['support', 'model', 'flow', 'certify'],
  analysis: ['support', 'model', 'flow', 'certify', 'methods'],
  formats: ['support', 'model', 'flow', 'certify', 'generators'],
  sweep: ['support', 'model', 'flow', 'certify', 'generators', 'methods', 'analysis', 'formats'],
  tables: ['support', 'model', 'formats', 'sweep', 'charts'],
  charts: ['support', 'model', 'methods', 'analysis', 'formats', 'sweep', 'tables'],
  report: ['support', 'model', 'certify', 'methods', 'analysis', 'charts', 'tables'],
};
const LAYERS = [...Object.keys(MAY_IMPORT), 'api', 'bench', 'cli'];

const onlyImporting = (layer, allowed) => {
  const others = LAYERS.filter((other) => other !== layer && !allowed.includes(other));
  return {
    files: [`{src/,}${layer}/**/*.ts`],
    rules: {
      'no-console': 'error',
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(\\.\\./)+(src/)?(${others.join('|')}|index\\.ts$)(/|$)` }] },
      ],
    },
  };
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
  Object.entries(MAY_IMPORT).map(([layer, allowed]) => onlyImporting(layer, allowed)),
  onlyImporting('api', Object.keys(MAY_IMPORT)),
);
