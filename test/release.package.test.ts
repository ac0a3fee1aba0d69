import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './helpers.ts';
import { copyOfRelease } from './release.ts';

test("a program for the first release compiles against today's types", () => {
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', ...types];
  const options = { cwd: copyOfRelease(), encoding: 'utf8' };
  expect(spawnSync(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'program.mts'], options)).toMatchObject({
    status: 0,
    stdout: '',
  });
});
