import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../support/errors.ts';

/** The files that make up an instance. */
export interface InstanceFiles {
  bids: string;
  papers?: string;
  reviewers?: string;
  constraints?: string;
  maxPapers?: string;
}

const TABLE = /\.(csv|tsv|txt|xlsx|cat)$/i;

/** How a folder's files are told by their names, without the extension. */
const ROLES: Record<keyof InstanceFiles, RegExp> = {
  bids: /^bids$/i,
  papers: /^papers$/i,
  reviewers: /^reviewers$/i,
  constraints: /constraint|conflict/i,
  maxPapers: /max|most|quota/i,
};

function tablesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder).filter((name) => TABLE.test(name) && !/^[.~]/.test(name));
  return names.filter((name) => pattern.test(name.replace(TABLE, ''))).sort();
}

export function instanceFiles(path: string): InstanceFiles {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return { bids: path };
  const only = (pattern: RegExp) => {
    const names = tablesIn(path, pattern);
    if (names.length > 1) {
      throw new InputError(`The folder has both ${names[0]} and ${names[1]}`, {
        file: path,
        remedy: 'Move the one that is not meant.',
      });
    }
    return names.length === 0 ? undefined : join(path, names[0]);
  };
  const bids = only(ROLES.bids) ?? only(/score|affinit/i);
  if (bids === undefined) {
    throw new InputError('The folder has no bids.csv', {
      file: path,
      remedy: "Add one, or OpenReview's scores.csv, or name the file itself.",
    });
  }
  return {
    bids,
    papers: only(ROLES.papers),
    reviewers: only(ROLES.reviewers),
    constraints: only(ROLES.constraints),
    maxPapers: only(ROLES.maxPapers),
  };
}

/** Files beside one that was named alone, which its folder would have brought in. */
export function passedOver({ bids, ...others }: InstanceFiles): string[] {
  if (!/^bids\.|score|affinit/i.test(basename(bids))) return [];
  const roles = (['papers', 'reviewers', 'constraints', 'maxPapers'] as const).filter(
    (role) => others[role] === undefined,
  );
  return roles
    .flatMap((role) => tablesIn(dirname(bids), ROLES[role]))
    .filter((name) => name !== basename(bids));
}
