/** Which files belong to an instance, told without reading any. */
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../support/errors.ts';
import { Ignored } from '../choices.ts';
import { isPipe } from '../io/input-file.ts';
import { hasTableExtension } from '../io/table.ts';
import { filesNamedIn, listOf, type ReadOptions } from '../read-options.ts';
import { isOwnPreferences, OWN_NAME, stemOf, suggestionOf } from './names.ts';

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** A folder's entries, but for hidden files and the lock files of office programs. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !/^[.~]|^(Thumbs\.db|desktop\.ini|__MACOSX)$/.test(name))
      .sort();
  } catch (error) {
    throw new InputError(`The folder cannot be read (${(error as NodeJS.ErrnoException).code})`, {
      file: folder,
      remedy: 'Check its permissions.',
    });
  }
}

/** The paths in a folder that no option names or leaves out. */
export function entriesOf(folder: string, options: ReadOptions, ignored: Ignored): string[] {
  const named = new Set(filesNamedIn(options).map((file) => resolve(file)));
  return namesIn(folder)
    .map((name) => join(folder, name))
    .filter((path) => !named.has(resolve(path)) && !ignored.has(basename(path), path, resolve(path)));
}

export const suggestionFor = (path: string) => suggestionOf(stemOf(basename(path)));

/** Whether a folder's entry is opened at all. The results of an earlier run are not. */
export const mayHoldInput = (path: string): boolean =>
  hasTableExtension(path) && suggestionFor(path)?.role !== 'results' && !isFolder(path);

/** The tables beside a file that was named alone, whose names suggest that they belong with it. */
export function relatedTo(file: string, options: ReadOptions, ignored: Ignored): string[] {
  if (isPipe(file)) return [];
  const isRelated = (path: string) => {
    const found = suggestionFor(path);
    if (found?.role !== 'scores') return found !== undefined;
    // A folder of data sets holds many other files of scores.
    return (
      found.rank === OWN_NAME || /^scores\./i.test(basename(path)) || [path, file].every(isOwnPreferences)
    );
  };
  const isConflicts = (path: string) => Number(suggestionFor(path)?.role === 'conflicts');
  try {
    return entriesOf(dirname(file), options, ignored)
      .filter((path) => basename(path) !== basename(file) && isRelated(path) && mayHoldInput(path))
      .sort((a, b) => isConflicts(b) - isConflicts(a));
  } catch {
    // A file may be readable in a folder that is not.
    return [];
  }
}

/** Every file on whose content the instance may depend. */
export function inputFiles(path: string, options: ReadOptions = {}): string[] {
  const ignored = new Ignored(listOf(options.ignore).map(String));
  const own = isFolder(path) ? entriesOf(path, options, ignored).filter(mayHoldInput) : [path];
  return [...new Set([...own, ...filesNamedIn(options)])];
}

/** Whether a folder's files are named as those of an instance. */
export function looksLikeInstance(folder: string): boolean {
  const roles = namesIn(folder)
    .filter(hasTableExtension)
    .map((name) => suggestionFor(name)?.role);
  return roles.includes('scores') || (roles.includes('papers') && roles.includes('reviewers'));
}
