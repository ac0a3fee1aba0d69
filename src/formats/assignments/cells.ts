/** The ids in the cells of a sheet that a person filled in. */
import type { NamedPair } from '../../model/instance.ts';
import type { Kind } from './collector.ts';
import type { Roster } from './roster.ts';

/** What people put in a place that is still open. */
const OPEN_PLACE = /^([-–—?]*|tb[ad]|n\/?a|none|null|nan|unassigned)$/i;

/** In the order in which they are tried: a name may hold a comma or a space. */
const SEPARATORS = [/[;|\n]/, /,/, /\s+(?:and|&)\s+|\//, /\s+/];
const STRONG_SEPARATORS = 2;

/**
 * The ids that a cell lists. Unless the cell `isList` by its header, it is split only if every part is known,
 * so that a message quotes an unknown id whole.
 */
export function idsInCell(text: string, roster: Roster, isList = false): string[] {
  if (roster.knows(text)) return [text];
  if (OPEN_PLACE.test(text)) return [];
  for (const [rank, separator] of SEPARATORS.entries()) {
    const parts = text.split(separator);
    if (parts.length === 1) continue;
    const ids = parts.flatMap((part) => idsInCell(part.trim(), roster, isList));
    const known = ids.filter((id) => roster.knows(id)).length;
    if (known === ids.length || (isList && (rank < STRONG_SEPARATORS || known > 0))) return ids;
  }
  return [text];
}

/** The pair of an id of one kind with an id of the other. */
export const pairOf = (kind: Kind, id: string, other: string): NamedPair =>
  kind === 'paper' ? { paper: id, reviewer: other } : { paper: other, reviewer: id };
