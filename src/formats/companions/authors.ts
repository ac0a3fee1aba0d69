/** A list of each paper's authors. One who is also a reviewer is in conflict with that paper. */
import type { Draft } from '../assembly/draft.ts';
import { EMAIL_NAMES, FAMILY_NAMES, GIVEN_NAMES, PAPER_NAMES } from '../column-names.ts';
import { numeral } from '../io/cells.ts';
import { Header } from '../io/header.ts';
import type { Table } from '../io/table.ts';
import { quotedList } from '../wording.ts';
import { addToRoster } from '../conflicts/conflict-table.ts';

const COLUMNS = {
  paper: [...PAPER_NAMES, 'id'],
  person: ['person #'],
  email: [...EMAIL_NAMES, 'author email'],
  author: ['author', 'author id', 'author name', 'name'],
  givenName: GIVEN_NAMES,
  familyName: FAMILY_NAMES,
};

export const authorsHeaderIn = (table: Table): Header<keyof typeof COLUMNS> | undefined =>
  (['person', 'email', 'author'] as const)
    .map((name) => Header.find(table, COLUMNS, ['paper', name]))
    .find(Boolean);

export function readAuthors(header: Header<keyof typeof COLUMNS>, draft: Draft): void {
  const { table } = header;
  const { paper: papers, reviewer: reviewers } = draft.ids;
  const namesakes = new Set<string>();
  let found = 0;
  header.forEachRow((cell) => {
    // A name alone may be two people's, and an author's number need not be a reviewer's.
    const author = /^\d+$/.test(cell('author')) ? '' : cell('author');
    const same = [
      ...(draft.reviewersByPerson.get(numeral(cell('person'))) ?? []),
      ...reviewers.allLike(cell('email')),
      ...reviewers.allLike(author),
    ];
    const name = `${cell('givenName')} ${cell('familyName')}`.trim();
    if (same.length === 0 && reviewers.allLike(name).length > 0) namesakes.add(name);
    if (same.length === 0) return;
    const paper = papers.find(cell('paper'), 'the scores', addToRoster('paper'));
    for (const reviewer of same) draft.addConflict(paper, reviewer);
    found++;
  });
  if (found === 0)
    table.notes.push(
      `No author in ${table.name} was found among the reviewers, so no conflicts were drawn from it.`,
    );
  if (namesakes.size > 0)
    table.notes.push(
      `Authors in ${table.name} who share only a name with a reviewer, and were not put in conflict: ${quotedList([...namesakes])}.`,
    );
}
