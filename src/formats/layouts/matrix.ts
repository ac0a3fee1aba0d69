/** A matrix: values without labels, as text or as a NumPy array. Its ids count from 0. */
import { InputError } from '../../support/errors.ts';
import { checkSize } from '../../model/instance.ts';
import { checkDenseSize } from '../../model/score-matrix.ts';
import type { Draft } from '../assembly/draft.ts';
import { type Kind, otherKind } from '../column-names.ts';
import { noteRowsAbove } from '../io/header.ts';
import type { NumericMatrix } from '../io/numpy.ts';
import type { Table } from '../io/table.ts';
import type { Choices } from '../choices.ts';
import type { Layout, Listing } from './layout.ts';
import { recordsIn } from './bare-list.ts';
import { GridPairs } from './pairs.ts';
import { Values } from './values.ts';

type Cells = Pick<Listing, 'pairs' | 'values'>;

export function matrix(table: Table, { rows, format }: Choices): Layout {
  const array = table.origin.matrix;
  if (array && rows === undefined) {
    throw new InputError(
      `Nothing in this ${array.rows} × ${array.columns} array says which way round it is`,
      {
        file: table.file,
        remedy: 'Say what runs down it, with --rows reviewers or --rows papers.',
      },
    );
  }
  const down = rows ?? 'paper';
  return {
    title: `a matrix with ${down}s down`,
    read(draft) {
      if (rows === undefined && format === undefined) {
        table.assumptions.push(
          `${table.name} has no labels, and was read as --format matrix, with papers down. If reviewers run down, use --rows reviewers.`,
        );
      }
      const cells = array ? readArray(table, array, down, draft) : readRows(table, down, draft);
      return { file: table.file, delimiter: table.delimiter, preset: 'probably higher', ...cells };
    },
  };
}

function readArray({ file }: Table, array: NumericMatrix, down: Kind, draft: Draft): Cells {
  const { rows, columns } = array;
  if (down === 'paper') checkSize(rows, columns);
  else checkSize(columns, rows);
  checkDenseSize(rows, columns);
  const pairs = new GridPairs(file, down, draft.addNumbered(otherKind(down), 0, columns));
  const values = new Values(rows * columns);
  draft.addNumbered(down, 0, rows).forEach((index, row) => {
    pairs.addRow(index);
    for (let column = 0; column < columns; column++) values.addNumber(array.at(row, column));
  });
  return { pairs, values };
}

function readRows(table: Table, down: Kind, draft: Draft): Cells {
  const records = recordsIn(table);
  const rows = records.length > 0 ? records : table.sample;
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const pairs = new GridPairs(table.file, down, draft.addNumbered(otherKind(down), 0, width));
  const values = new Values(table.estimatedRows() * width);
  noteRowsAbove(table, rows[0].line, Infinity);
  let count = 0;
  let shortRows = 0;
  let lastLine = 0;
  table.scan(rows[0].line - 1, (row) => {
    if (row.width > width) {
      throw new InputError(`This row has ${row.width} cells, and those above at most ${width}`, {
        remedy: 'Give every row of a matrix the same number of cells.',
      });
    }
    if (row.width < width) shortRows++;
    lastLine = row.line;
    pairs.addRow(draft.add(down, String(count++)), row.line);
    checkDenseSize(count, width);
    for (let column = 0; column < width; column++) values.addCell(row, column);
  });
  if (lastLine - rows[0].line >= count)
    table.notes.push(
      `${table.name} has empty rows. They count as no ${down}, so write zeros in one that should.`,
    );
  if (shortRows > 0)
    table.notes.push(
      `Rows of ${table.name} that end before column ${width} (${shortRows}) were read as ending in empty cells.`,
    );
  return { pairs, values };
}
