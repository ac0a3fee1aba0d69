/** Where bytes come from: a file, standard input or a member of an archive, any of them gzipped. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { InputError } from '../../support/errors.ts';

const PIECE_BYTES = 1 << 16;
export const MEGABYTE = 1 << 20;

/** The most that a pipe may hold, and that compressed input may unpack to. Both are held in memory. */
export const MOST_UNPACKED_BYTES = 1024 * MEGABYTE;

export const STANDARD_INPUT = '-';
const GZIP_MARK = '\x1f\x8b';

/** Whether a path names standard input or a shell's `<(…)`, which can be read only once. */
export const isPipe = (path: string): boolean =>
  path === STANDARD_INPUT || /^\/dev\/(stdin|fd\/\d+)$/.test(path);

export const tooLargeUnpacked = (file: string, most: number): InputError =>
  new InputError(`This holds more than ${most / MEGABYTE} MB once unpacked, which is the limit`, {
    file,
    remedy: 'Save it as a plain file, such as CSV, which may have any size.',
  });

export class InputFile {
  private constructor(
    /** The path, as messages give it. */
    readonly path: string,
    readonly size: number,
    private readonly content?: Buffer,
  ) {}

  static open(path: string): InputFile {
    if (isPipe(path))
      return InputFile.holding(path === STANDARD_INPUT ? 'standard input' : path, drain(path));
    return new InputFile(path, sizeOf(path)).unpacked();
  }

  static holding(path: string, content: Uint8Array): InputFile {
    const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
    return new InputFile(path, bytes.length, bytes).unpacked();
  }

  /** The name without its folder, and without the `.gz` that has been undone. */
  get name(): string {
    return basename(this.path).replace(/\.gz$/i, '');
  }

  /** The bytes in order. Each piece is valid only until the next is asked for. */
  *pieces(): Generator<Buffer> {
    const { content, path, size } = this;
    if (content) for (let at = 0; at < size; at += PIECE_BYTES) yield content.subarray(at, at + PIECE_BYTES);
    else yield* piecesOf(path);
  }

  firstPiece(): Buffer {
    const [first = Buffer.alloc(0)] = this.pieces();
    return first;
  }

  startsWith(mark: string): boolean {
    return this.firstPiece().toString('latin1', 0, mark.length) === mark;
  }

  whole(): Buffer {
    if (this.content) return this.content;
    const bytes = Buffer.allocUnsafe(this.size);
    let length = 0;
    for (const piece of this.pieces()) length += piece.copy(bytes, length);
    return bytes.subarray(0, length);
  }

  private unpacked(): InputFile {
    if (!this.startsWith(GZIP_MARK)) return this;
    const content = gunzipped(this.whole(), this.path);
    return new InputFile(this.path, content.length, content);
  }
}

/** A file's bytes as they are stored, in pieces that may be kept. */
export function* bytesOf(file: string): Generator<Buffer> {
  sizeOf(file);
  for (const piece of piecesOf(file)) yield Buffer.from(piece);
}

function unreadable(file: string, error: unknown): InputError {
  const { code } = error as NodeJS.ErrnoException;
  const problem = code === 'ENOENT' ? 'There is no such file' : `The file cannot be read (${code})`;
  return new InputError(problem, { file, remedy: 'Check the path.' });
}

function sizeOf(file: string): number {
  try {
    const status = statSync(file);
    if (status.isFile()) return status.size;
  } catch (error) {
    throw unreadable(file, error);
  }
  throw new InputError('This is not an ordinary file', {
    file,
    remedy: 'Name a file, or - for standard input.',
  });
}

function* piecesOf(file: string): Generator<Buffer> {
  const isStandardInput = file === STANDARD_INPUT || file === '/dev/stdin';
  const buffer = Buffer.allocUnsafe(PIECE_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = isStandardInput ? 0 : openSync(file, 'r');
    for (let length = readOrWait(descriptor, buffer); length > 0; length = readOrWait(descriptor, buffer))
      yield buffer.subarray(0, length);
  } catch (error) {
    throw unreadable(file, error);
  } finally {
    if (descriptor !== undefined && !isStandardInput) closeSync(descriptor);
  }
}

const WAIT_MS = 5;

/** A pipe that does not block has nothing to give while its writer is slow. */
function readOrWait(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WAIT_MS);
    }
  }
}

/** What each pipe held, since a reader may open its input more than once. */
const drained = new Map<string, Buffer>();

function drain(path: string): Buffer {
  const known = drained.get(path);
  if (known) return known;
  const pieces: Buffer[] = [];
  let length = 0;
  for (const piece of piecesOf(path)) {
    length += piece.length;
    if (length > MOST_UNPACKED_BYTES) throw tooLargeUnpacked(path, MOST_UNPACKED_BYTES);
    pieces.push(Buffer.from(piece));
  }
  const content = Buffer.concat(pieces);
  drained.set(path, content);
  return content;
}

function gunzipped(packed: Buffer, file: string): Buffer {
  // The last four bytes claim the unpacked size. One chunk of that size spares a copy of the whole.
  const claimed = packed.length < 4 ? 0 : packed.readUInt32LE(packed.length - 4);
  const chunkSize = Math.min(claimed, MOST_UNPACKED_BYTES) + PIECE_BYTES;
  try {
    return gunzipSync(packed, { chunkSize, maxOutputLength: MOST_UNPACKED_BYTES });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
      throw tooLargeUnpacked(file, MOST_UNPACKED_BYTES);
    throw new InputError('This gzip file is damaged or cut short', { file, remedy: 'Download it again.' });
  }
}
