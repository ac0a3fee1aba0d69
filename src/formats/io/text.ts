/** Text files as people save them, read a piece at a time. */
import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../support/errors.ts';

const PIECE = 1 << 16;
export const LONGEST_LINE = 1 << 24;

export function* bytesOf(file: string): Generator<Buffer> {
  const descriptor = openForReading(file);
  try {
    for (;;) {
      const buffer = Buffer.allocUnsafe(PIECE);
      const length = readSync(descriptor, buffer);
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

function openForReading(file: string): number {
  try {
    if (statSync(file).isFile()) return openSync(file, 'r');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const problem = code === 'ENOENT' ? 'There is no such file' : `The file cannot be read (${code})`;
    throw new InputError(problem, { file, remedy: 'Check the path.' });
  }
  throw new InputError('This is not an ordinary file', {
    file,
    remedy: 'Name a file, not a folder or a pipe.',
  });
}

export class TextFile {
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

  constructor(readonly file: string) {
    const [start = Buffer.alloc(0)] = bytesOf(file);
    const mark = start.subarray(0, 2).toString('hex');
    if (mark === 'fffe' || (start[0] > 0 && start[1] === 0)) this.encoding = 'utf-16le';
    else if (mark === 'feff' || (start[0] === 0 && start[1] > 0)) this.encoding = 'utf-16be';
    else this.encoding = isAllUtf8(file) ? 'utf-8' : 'windows-1252';
    if (new TextDecoder(this.encoding).decode(start).includes('\0')) {
      throw new InputError('This is not a text file', {
        file,
        remedy: 'Save it as CSV in UTF-8, or as .xlsx.',
      });
    }
  }

  /** The lines without their ends, which may be LF, CRLF or CR. */
  *lines(): Generator<string> {
    for (const batch of this.batches()) yield* batch;
  }

  /** The same, many at a time, which is faster. */
  *batches(): Generator<string[]> {
    const decoder = new TextDecoder(this.encoding);
    let rest = '';
    for (const bytes of bytesOf(this.file)) {
      const text = rest + decoder.decode(bytes, { stream: true });
      // A last CR waits, as the next piece may begin with its LF.
      const lines = text.includes('\r') ? text.split(/\r\n|\r(?!$)|\n/) : text.split('\n');
      rest = lines.pop() ?? '';
      if (rest.length > LONGEST_LINE) {
        throw new InputError('A line is longer than 16 MB', {
          file: this.file,
          remedy: 'Check that this is the right file.',
        });
      }
      yield lines;
    }
    rest += decoder.decode();
    if (rest !== '') yield [rest.replace(/\r$/, '')];
  }
}

export const readText = (file: string): string => [...new TextFile(file).lines()].join('\n');

function isAllUtf8(file: string): boolean {
  let carried: Buffer = Buffer.alloc(0);
  for (const piece of bytesOf(file)) {
    const bytes = Buffer.concat([carried, piece]);
    let end = bytes.length - 1;
    while (end > 0 && end > bytes.length - 4 && (bytes[end] & 0xc0) === 0x80) end--;
    if (!isUtf8(bytes.subarray(0, end))) return false;
    carried = bytes.subarray(end);
  }
  return isUtf8(carried);
}
