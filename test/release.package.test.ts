// The checks of release.test.ts that need the built package, or take seconds.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { read, revmatch, ROOT } from './helpers.ts';
import { copyOfRelease, RELEASE } from './release.ts';

test("a program for the first release compiles against today's types", () => {
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', ...types];
  const options = { cwd: copyOfRelease(), encoding: 'utf8' };
  expect(spawnSync(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'program.mts'], options)).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('a program that uses every export prints what it did', () => {
  const loader = join(ROOT, 'node_modules/tsx/dist/loader.mjs');
  const options = { cwd: copyOfRelease(), encoding: 'utf8' };
  expect(execFileSync(process.execPath, ['--import', loader, 'program.mts'], options)).toBe(
    read(RELEASE, 'program.txt'),
  );
});

test.each(['plot results', 'merge results'])('`%s` draws a folder of the first release', (command) => {
  const folder = copyOfRelease();
  expect(revmatch(command, folder)).toMatchObject({ status: 0 });
  expect(read(folder, 'results/report.html')).toContain('Every key of the first release');
  expect(existsSync(join(folder, 'results/figures/trade-off.pdf'))).toBe(true);
});
