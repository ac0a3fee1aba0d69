/** Conflicts as ticks in a grid, or in a matrix without labels. */
import { InputError, locating, quoted } from '../../support/errors.ts';
import type { Draft } from '../assembly/draft.ts';
import { type Kind, KINDS, LABEL_NAMES, namesKind, otherKind } from '../column-names.ts';
import { isNumeral, isTotal, numeral } from '../io/cells.ts';
import { isOneOf, noteRowsAbove, noteUnusedColumns } from '../io/header.ts';
import { type NumericMatrix, printed } from '../io/numpy.ts';
import type { Row, Table } from '../io/table.ts';
import { recordsIn } from '../layouts/bare-list.ts';
import { isDescriptive } from '../layouts/grid-labels.ts';
import { hasDigitOrAt } from '../layouts/id-shapes.ts';
import { FREE, readConstraint, type RuleReader, tickReader } from './columns.ts';
import type { ConflictTable } from './conflict-table.ts';

const isLabel = isOneOf([...LABEL_NAMES.paper, ...LABEL_NAMES.reviewer]);

const cellReader = ({ origin }: ConflictTable): RuleReader =>
  origin === 'constraints'
    ? (text) => readConstraint(text || '0')
    : tickReader('conflict', 'Leave out a column that holds no ticks with --ignore NAME.');

export interface GridHeader extends Row {
  across: Kind;
  idAt: number;
}

/** A row of group names may stand above a grid's header. */
export function gridHeaderIn(conflicts: ConflictTable, records: Row[], rows?: Kind): GridHeader | undefined {
  const [first, second] = records;
  if (first === undefined) return undefined;
  const hasGroups =
    second !== undefined &&
    first.cells.every((cell) => !conflicts.knows(cell) && !hasDigitOrAt(cell)) &&
    KINDS.some((kind) => namesKind(kind, second.cells[0]));
  return asGridHeader(conflicts, hasGroups ? second : first, rows);
}

/** A grid's header has ids of one kind, and a corner that is none. */
function asGridHeader(conflicts: ConflictTable, header: Row, rows?: Kind): GridHeader | undefined {
  const { cells } = header;
  const named = KINDS.map((kind) => cells.findIndex((cell) => namesKind(kind, cell)));
  if (named.every((at) => at >= 0)) return undefined;
  const idAt = Math.max(0, ...named);
  const corner = cells[idAt];
  if (conflicts.knows(corner) || hasDigitOrAt(corner)) return undefined;
  const labels = cells.filter((cell, at) => at !== idAt && !isAside(conflicts, cell));
  const stated = KINDS.find((kind) => namesKind(kind, corner));
  if (labels.length < (stated ? 1 : 2)) return undefined;
  const fitting = KINDS.filter(
    (kind) => labels.filter((label) => conflicts.draft.ids[kind].has(label)).length > labels.length / 2,
  );
  if (fitting.length === 0) return undefined;
  const down = fitting.length === 1 ? otherKind(fitting[0]) : (stated ?? rows);
  if (down) return { ...header, across: otherKind(down), idAt };
  throw new InputError('The ids across this grid of conflicts could be papers or reviewers', {
    file: conflicts.table.file,
    remedy: 'Write paper or reviewer in its corner, to say what runs down.',
  });
}

const isAside = (conflicts: ConflictTable, label: string) =>
  conflicts.table.ignores(label) || ((isLabel(label) || isDescriptive(label)) && !conflicts.knows(label));

export function readGrid(conflicts: ConflictTable, { line, cells: labels, across, idAt }: GridHeader): void {
  const { table } = conflicts;
  const read = cellReader(conflicts);
  const isSkipped = labels.map((label, at) => at === idAt || isAside(conflicts, label));
  noteRowsAbove(table, line, Infinity);
  noteUnusedColumns(
    table,
    labels.filter((label, at) => at !== idAt && isSkipped[at] && !isLabel(label) && !table.ignores(label)),
  );
  table.forEachRow(line, (cells, own) => {
    const id = cells[idAt] ?? '';
    if (isTotal(id) && !conflicts.knows(id))
      return void table.notes.push(`Not used in ${table.name}: ${quoted(id)}.`);
    for (const [at, text] of cells.entries()) {
      const rule = isSkipped[at] ? FREE : read(text);
      if (rule !== FREE) conflicts.apply(rule, across, labels[at] ?? '', id, own);
    }
  });
}

/** Three columns or fewer are a list, unless the scores are a matrix of just that shape. */
const NARROWEST_MATRIX = 4;

export function isMatrix({ table, draft }: ConflictTable, records: Row[]): boolean {
  if (table.origin.matrix) return true;
  const width = records.at(0)?.cells.length ?? 0;
  const isTick = (cell: string) => isNumeral(cell) && Math.abs(numeral(cell)) <= 1;
  const across = KINDS.filter((kind) => draft.count(kind) === width);
  if (across.length === 0 || !records.every(({ cells }) => cells.every(isTick))) return false;
  if (width >= NARROWEST_MATRIX) return true;
  return (
    width > 0 &&
    isNumberedFromZero(draft) &&
    across.some((kind) => draft.count(otherKind(kind)) === matrixIn(table).rows)
  );
}

const isNumberedFromZero = ({ ids }: Draft) =>
  KINDS.every((kind) => ids[kind].list.every((id, index) => id === String(index)));

function matrixIn(table: Table): NumericMatrix {
  if (table.origin.matrix) return table.origin.matrix;
  const rows: Float32Array[] = [];
  table.forEachRow(recordsIn(table)[0].line - 1, (cells) => rows.push(Float32Array.from(cells, numeral)));
  return { rows: rows.length, columns: rows[0].length, at: (row, column) => rows[row][column] ?? NaN };
}

/** A matrix has the rows and columns of the scores' own, which must be a matrix too. */
export function readMatrix(conflicts: ConflictTable, given: Kind = 'paper'): void {
  const { table, draft } = conflicts;
  const matrix = matrixIn(table);
  const fits = (down: Kind) =>
    matrix.rows === draft.count(down) && matrix.columns === draft.count(otherKind(down));
  const down = [given, otherKind(given)].find(fits);
  if (down === undefined || !isNumberedFromZero(draft)) {
    throw new InputError(
      `This ${matrix.rows} × ${matrix.columns} matrix of conflicts has no ids, and the scores are no matrix of that shape`,
      {
        file: table.file,
        remedy: 'Give the conflicts as a list with the header paper,reviewer.',
      },
    );
  }
  if (!table.origin.matrix && matrix.columns < NARROWEST_MATRIX)
    table.notes.push(
      `${table.name} was read as a matrix, like the scores. If it is a list, add the header paper,reviewer.`,
    );
  const read = cellReader(conflicts);
  const readAll = () => {
    for (let row = 0; row < matrix.rows; row++) {
      for (let column = 0; column < matrix.columns; column++) {
        const value = matrix.at(row, column);
        if (value !== 0) conflicts.apply(read(printed(value)), down, String(row), String(column), row + 1);
      }
    }
  };
  locating(() => ({ file: table.file }), readAll);
}
