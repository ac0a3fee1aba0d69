import { InputError } from '../support/errors.ts';
import { EXIT, note } from './output.ts';

const NOT_A_FOLDER = {
  problem: 'A part of this path is a file, not a folder. Choose another path.',
  status: EXIT.badInput,
};
const FORBIDDEN = {
  problem: 'You may not write or read here. Choose another place, or change its permissions.',
  status: EXIT.badInput,
};
const FULL = {
  problem: 'There is no room on the disk. Make some, and run the same command again.',
  status: EXIT.failed,
};

const SYSTEM_ERRORS: Record<string, { problem: string; status: number }> = {
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  ENOENT: { problem: 'There is no such file or folder. Check the path.', status: EXIT.badInput },
  EISDIR: { problem: 'This is a folder. Name a file.', status: EXIT.badInput },
  ENAMETOOLONG: { problem: 'The name is too long. Shorten it.', status: EXIT.badInput },
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EROFS: FORBIDDEN,
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: FULL,
};

/** One message and an exit status. REVMATCH_DEBUG adds the stack trace. */
export function reportFailure(error: unknown): void {
  const {
    code = '',
    path,
    message,
    stack,
  } = (error instanceof Error ? error : new Error(String(error))) as NodeJS.ErrnoException;
  const known = SYSTEM_ERRORS[code] as (typeof SYSTEM_ERRORS)[string] | undefined;
  note(`revmatch: ${known ? `${path ?? 'output'}: ${known.problem}` : message}`);
  if (process.env.REVMATCH_DEBUG) note(String(stack));
  process.exitCode = error instanceof InputError ? EXIT.badInput : (known?.status ?? EXIT.failed);
}
