import { locating, quoted } from '../../support/errors.ts';
import type { ConflictCell, Draft } from '../assembly/draft.ts';
import { type Kind, otherKind } from '../column-names.ts';
import { refuseFailure } from '../io/cells.ts';
import type { Place } from '../io/table.ts';
import { unreadConflicts } from './columns.ts';
import { withoutName } from './conflict-table.ts';

/** Reads a cell such as `[101, 105]` or `ann; bob`, once every id is known. */
export function readConflictCell({ kind, index, text, header, place }: ConflictCell, draft: Draft): void {
  const ids = draft.ids[otherKind(kind)];
  locating(
    () => place,
    () => refuseFailure(text, `value of ${quoted(header)}`),
  );
  const bare = (part: string) => part.trim().replace(/^['"]|['"]$/g, '');
  // An id may hold a separator, so each weaker one divides only what is not an id already.
  const split = (part: string, [separator, ...weaker]: RegExp[]): string[] =>
    part === ''
      ? []
      : ids.has(part) || !separator
        ? [part]
        : ids.has(withoutName(part)) && !part.includes(',')
          ? [withoutName(part)]
          : part.split(separator).flatMap((each) => split(bare(each), weaker));
  const content = ids.has(text) ? text : bare(text.replace(/^[[({](.*)[\])}]$/s, '$1'));
  if (!ids.has(content) && /^(none|no|n\/a|-)$/i.test(content)) return;
  for (const id of split(content, [/[;|\n]/, /,/, /\s(?:and|&)\s/, /\s+/])) {
    const other = ids.indexOf(id);
    if (other === undefined) throw unknownIn(header, id, otherKind(kind), place);
    if (kind === 'paper') draft.addConflict(index, other);
    else draft.addConflict(other, index);
  }
}

const unknownIn = (header: string, id: string, kind: Kind, place: Place) =>
  unreadConflicts('column', header, place, `It must list ${kind}s, and ${quoted(id)} is none.`);
