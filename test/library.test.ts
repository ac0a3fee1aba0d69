import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../src/index.ts';
import { runLibraryExamples } from './doc-examples.ts';
import { folderWith, read, ROOT } from './helpers.ts';

test('the examples in the manual run', () => {
  const folder = folderWith();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/revmatch'));
  runLibraryExamples(folder);
});

test('the manual lists every export', () => {
  for (const name of Object.keys(library)) expect(read(ROOT, 'docs/library.md')).toContain(`\`${name}`);
});

test('a cost function that falls is refused', () => {
  expect(() =>
    library.solve(library.generate('uniform'), { C: 3, costs: { overload: (l) => 10 - l } }),
  ).toThrow(/falls from 9 to 8/);
});
