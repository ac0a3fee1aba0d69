/** Conflicts without a known header. A row is two ids, and then a value, a reason or more ids. */
import { InputError } from '../../support/errors.ts';
import { type Kind, kindHintedBy, KINDS, otherKind, wordsIn } from '../column-names.ts';
import { noteRowsAbove, noteUnusedColumns } from '../io/header.ts';
import type { Row } from '../io/table.ts';
import { hasDigitOrAt } from '../layouts/id-shapes.ts';
import { FREE, isTickOrConstraint, namesConflicts, readReason, tickReader } from './columns.ts';
import type { ConflictTable } from './conflict-table.ts';

const VALUE_AT = 2;

export function readBareRows(conflicts: ConflictTable, records: Row[]): void {
  const { table, draft, origin } = conflicts;
  refuseUndivided(conflicts, records);
  const [first] = records;
  const mayBeId = (cell: string) =>
    hasDigitOrAt(cell) || KINDS.some((kind) => draft.ids[kind].allLike(cell).length > 0);
  const isHeader = records.length > 1 && !first.cells.some(mayBeId);
  const below = isHeader ? first.line : first.line - 1;
  noteRowsAbove(table, below + 1, Infinity);
  conflicts.isExport =
    draft.system?.startsWith('easychair') === true &&
    (origin === 'named' || wordsIn(table.name).includes('conflict'));

  const values = records.slice(isHeader ? 1 : 0).map(({ cells }) => cells[VALUE_AT] ?? '');
  const hasValues = values.some(Boolean) && (origin === 'constraints' || values.every(isTickOrConstraint));
  const leading =
    (isHeader ? hintedLeadingKind(first) : undefined) ??
    (conflicts.isExport && !hasValues ? 'reviewer' : leadingKind(conflicts, below, hasValues && !isHeader));
  if (!hasValues) return readIdsAndReasons(conflicts, below, leading);

  const valueName = isHeader ? (first.cells[VALUE_AT] ?? '') : '';
  const readValue = namesConflicts(valueName)
    ? tickReader(valueName)
    : conflicts.valueReader(VALUE_AT, below);
  table.forEachRow(below, ([own, other = '', value = '', ...rest], line) => {
    if (rest.length > 0)
      throw new InputError(`This row has ${rest.length + 3} cells, not 3`, {
        remedy: 'Each row is: paper,reviewer,value.',
      });
    if (value === '' && !isHeader)
      throw new InputError('This row has no third cell, as others do, so it may or may not be a conflict', {
        remedy:
          'Add the header paper,reviewer,conflict if the third column holds ticks, or reviewer,paper 1,paper 2 if it holds more ids.',
      });
    conflicts.apply(readValue(value), leading, own, other, line);
  });
}

/** Which comes first, if the words of an unknown header tell. */
function hintedLeadingKind({ cells }: Row): Kind | undefined {
  const [first, second] = [0, 1].map((at) => kindHintedBy(cells[at] ?? ''));
  return first === second ? undefined : (first ?? (second && otherKind(second)));
}

/** A pair with the wrong separator is one cell, and must not pass for a title. */
function refuseUndivided(conflicts: ConflictTable, records: Row[]): void {
  const { file, sample } = conflicts.table;
  const isPair = ({ cells }: Row) =>
    (cells.join().match(/[^\s,;:|]+/g) ?? []).slice(0, 2).every((id) => conflicts.knows(id));
  const undivided =
    records.length === 0 ? sample[0] : sample.find((row) => row.line < records[0].line && isPair(row));
  if (!undivided) return;
  throw new InputError('This row has 1 cell, not a paper and a reviewer', {
    file,
    line: undivided.line,
    remedy: 'Give one pair a row, under the header paper,reviewer.',
  });
}

function readIdsAndReasons(conflicts: ConflictTable, below: number, leading: Kind): void {
  const isId = (cell: string) => conflicts.draft.ids[otherKind(leading)].has(cell) || hasDigitOrAt(cell);
  let hasReasons = false;
  conflicts.table.forEachRow(below, ([own, other = '', ...rest], line) => {
    const reasons = rest.filter((cell) => cell !== '' && !isId(cell));
    const rule = reasons.some((cell) => readReason(cell) === FREE)
      ? FREE
      : conflicts.ruleOfWord(reasons.at(0) ?? '');
    for (const id of [other, ...rest.filter(isId)]) conflicts.apply(rule, leading, own, id, line);
    hasReasons ||= reasons.length > 0;
  });
  if (hasReasons) noteUnusedColumns(conflicts.table, [`column ${VALUE_AT + 1}`]);
}

/** Which comes first in a row, by which order makes the ids known. */
function leadingKind(
  { table, draft: { ids } }: ConflictTable,
  below: number,
  mayBeOpenReview: boolean,
): Kind {
  const fitting = { paper: 0, reviewer: 0 };
  let rows = 0;
  table.forEachRow(below, ([first, second = '']) => {
    rows++;
    for (const kind of KINDS) if (ids[kind].has(first) && ids[otherKind(kind)].has(second)) fitting[kind]++;
  });
  // OpenReview's three columns put the paper first, and numbered ids may fit the other way by chance.
  if (
    mayBeOpenReview &&
    (fitting.paper > 0 || fitting.reviewer === 0 || ids.paper.list.some((id) => ids.reviewer.isId(id)))
  )
    return 'paper';
  if (fitting.paper === rows && fitting.reviewer === rows) {
    throw new InputError(
      'There is no known header, and these ids fit with the paper first or with the reviewer first',
      {
        file: table.file,
        remedy: 'Add the header paper,reviewer or reviewer,paper.',
      },
    );
  }
  const leading = fitting.reviewer > fitting.paper ? 'reviewer' : 'paper';
  if (ids.paper.list.some((id) => ids.reviewer.isId(id)))
    table.notes.push(
      `${table.name} has no known header, and was read with the ${leading} first, as only that order fits its ids.`,
    );
  return leading;
}
