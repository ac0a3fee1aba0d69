import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { followCommands } from './doc-examples.ts';
import { COMMAND, folderWith, read, ROOT } from './helpers.ts';

const PAGES = [
  'README.md',
  'notebooks.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

const proseOf = (path) => read(path).replace(/```[^]*?```/g, '');

/** As GitHub makes them. */
const anchorsOf = (path) =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test("the README's bids give the output that it shows", () => {
  const [, bids] = /```csv\n([^]*?)```/.exec(read(ROOT, 'README.md'));
  followCommands('README.md', folderWith({ 'bids.csv': bids }), `"${process.execPath}" "${COMMAND}"`);
});

test('every link in the manual leads to a file, and to a heading of it', () => {
  const links = PAGES.flatMap((page) =>
    [...proseOf(join(ROOT, page)).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(
      ([, file, anchor]) => ({
        page,
        path: file === '' ? join(ROOT, page) : join(ROOT, dirname(page), file),
        anchor,
      }),
    ),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(
    links.filter(({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor))),
  ).toEqual([]);
});
