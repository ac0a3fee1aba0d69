import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT } from './helpers.ts';

export const RELEASE = join(ROOT, 'test/fixtures/release-0.1');

/** What a user of the first release has on their disk, with today's package in the place of that one. */
export function copyOfRelease() {
  const folder = folderWith();
  cpSync(RELEASE, folder, { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/revmatch'));
  return folder;
}
