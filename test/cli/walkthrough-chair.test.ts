import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { followChairWalkthrough } from '../doc-examples.ts';
import { COMMAND, folderWith, ROOT } from '../helpers.ts';

test("the chair's walk-through prints what it shows", () => {
  const folder = folderWith();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/revmatch'));
  followChairWalkthrough(folder, `"${process.execPath}" "${COMMAND}"`);
});
