import { defineConfig } from 'vitest/config';

/** Suites that need more than Node. A file named `*.data.test.ts` belongs to `data`, and so on. */
const EXTRA_SUITES = ['data', 'browser', 'slurm', 'latex', 'package'];

const suite = (name, include, exclude = []) => ({
  test: { name, include, exclude, testTimeout: 120_000, hookTimeout: 120_000 },
});
const filesOf = (name) => `test/**/*.${name}.test.ts`;

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      suite('unit', ['test/**/*.test.ts'], EXTRA_SUITES.map(filesOf)),
      ...EXTRA_SUITES.map((name) => suite(name, [filesOf(name)])),
    ],
  },
});
