/** Tables of conflicts and of fixed pairs, in every shape: a list, a list for each paper or reviewer, or a grid. */
import { InputError } from '../../support/errors.ts';
import type { Draft } from '../assembly/draft.ts';
import type { Choices } from '../choices.ts';
import { ID_NAMES, type Kind, kindHintedBy, KINDS, LABEL_NAMES } from '../column-names.ts';
import { type AuthorsHeader, authorsHeaderIn, readAuthors } from '../companions/authors.ts';
import { isNumeral } from '../io/cells.ts';
import { Header } from '../io/header.ts';
import type { Table } from '../io/table.ts';
import { recordsIn } from '../layouts/bare-list.ts';
import { readBareRows } from './bare-rows.ts';
import { isTickOrConstraint, namesConflicts } from './columns.ts';
import { type ConflictOrigin, ConflictTable } from './conflict-table.ts';
import { gridHeaderIn, isMatrix, readGrid, readMatrix } from './grids.ts';
import { isListOf, isNumberedColumn, readListsOfIds, readPairs } from './lists.ts';

export function readConflicts(table: Table, origin: ConflictOrigin, choices: Choices, draft: Draft): void {
  if (table.sample.length === 0) return void table.notes.push(`${table.name} is empty, so it sets no rule.`);
  const rulesSoFar = () => draft.conflicts.paper.length + draft.fixed.length + draft.conflictCells.length;
  const before = rulesSoFar();
  readByShape(new ConflictTable(table, origin, draft), choices);
  if (rulesSoFar() === before && origin !== 'column') table.notes.push(`${table.name} marks no conflict.`);
}

/** In `judge,paper,coi`, the last column holds ticks for the pair before it, and no ids. */
function ticksPairs(header: Header<string>): boolean {
  const [first = '', second = '', third = '', ...rest] = header.names;
  return (
    rest.length === 0 &&
    namesConflicts(third) &&
    kindHintedBy(first) !== undefined &&
    kindHintedBy(second) !== undefined &&
    kindHintedBy(first) !== kindHintedBy(second) &&
    header.sampleAt(2).every(isTickOrConstraint)
  );
}

/** EasyChair's number for a person is not the member's number by which the bids know them. */
function readPeople({ table, draft }: ConflictTable, header: AuthorsHeader): void {
  if (draft.reviewersByPerson.size > 0) return readAuthors(header, draft);
  throw new InputError(
    'These conflicts name people by "person #", and no roster says which members they are',
    {
      file: table.file,
      remedy: "Add EasyChair's committee.csv to the folder.",
    },
  );
}

function readByShape(conflicts: ConflictTable, { columns, rows }: Choices): void {
  const { table } = conflicts;
  const records = recordsIn(table);
  if (isMatrix(conflicts, records)) return readMatrix(conflicts, rows);
  const grid = gridHeaderIn(conflicts, records, rows);
  if (grid) return readGrid(conflicts, grid);

  const namesOf = (kind: Kind) => {
    const given = columns[kind] === undefined || isNumeral(columns[kind]) ? [] : [columns[kind]];
    return [...ID_NAMES[kind], ...given, ...(kind === 'paper' ? ['sub', 'id'] : []), ...LABEL_NAMES[kind]];
  };
  const pairColumns = {
    paper: namesOf('paper'),
    reviewer: namesOf('reviewer'),
    action: ['action'],
    fixed: ['fixed', 'forced'],
  };
  const header = Header.find(table, pairColumns, ['paper', 'reviewer']);
  if (header && !header.names.some(isNumberedColumn)) return readPairs(conflicts, header);
  const people = authorsHeaderIn(table);
  if (people?.has('person')) return readPeople(conflicts, people);
  for (const kind of KINDS) {
    const lists = Header.find<string>(table, { [kind]: namesOf(kind) }, [kind]);
    if (lists?.names.some((name) => isListOf(kind, name)) && !ticksPairs(lists))
      return readListsOfIds(conflicts, lists, kind);
  }
  readBareRows(conflicts, records);
}
