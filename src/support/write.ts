import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { InputError } from './errors.ts';

export type Cell = string | number | null | undefined;

/** Keeps a spreadsheet from running text as a formula. `unguarded` undoes it, whatever the text. */
export const guarded = (text: string): string => (/^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text);

/** Rows as CSV. Text is guarded against spreadsheets, NaN is an empty cell, and `Infinity` is `inf`. */
export const csv = (rows: readonly (readonly Cell[])[]): string =>
  stringify(rows as Cell[][], {
    cast: {
      string: guarded,
      number: (value) => (Number.isNaN(value) ? '' : value === Infinity ? 'inf' : String(value)),
    },
    quoted_match: /[;\t|\r]/,
  });

/** Writes a file whole or not at all, and makes its folder. Content may come in pieces. */
export function writeWhole(file: string, content: string | Uint8Array | Iterable<string>): void {
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory())
    throw new InputError('This is a folder', { file, remedy: 'Name a file to write.' });
  // A device or a pipe cannot be replaced, and a link should stay one.
  if (existing && !existing.isFile()) return writePieces(file, content);
  const target = existsSync(file) ? realpathSync(file) : file;
  const draft = join(dirname(target), `.${basename(target)}.${hostname()}-${process.pid}.partial`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writePieces(draft, content, existing?.mode);
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error instanceof Error && 'syscall' in error ? Object.assign(error, { path: file }) : error;
  }
}

function writePieces(file: string, content: string | Uint8Array | Iterable<string>, mode?: number): void {
  const descriptor = openSync(file, 'w', mode);
  try {
    if (typeof content === 'string' || content instanceof Uint8Array)
      return writeFileSync(descriptor, content);
    let waiting = '';
    for (const piece of content) {
      if ((waiting += piece).length < 1 << 16) continue;
      writeFileSync(descriptor, waiting);
      waiting = '';
    }
    writeFileSync(descriptor, waiting);
  } finally {
    closeSync(descriptor);
  }
}

export const json = (value: unknown): string =>
  `${JSON.stringify(value, (_, item: unknown) => (item === Infinity ? 'inf' : item), 2)}\n`;
