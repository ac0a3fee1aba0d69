/**
 * The two safest steps of presolve: fixed columns are substituted, and rows that no values could break are dropped.
 * After reduced-cost fixing, that is most of a programme.
 */
import type { DetachedModelData } from 'highs';

export interface Presolved {
  data: DetachedModelData;
  /** What the fixed columns cost, which is no part of the new objective. */
  fixedCost: number;
  /** The original places of the columns that remain. */
  columns: number[];
}

/** The matrix must be by column. One column always remains, as HiGHS does not solve an empty programme. */
export function presolved(whole: DetachedModelData): Presolved {
  const { colLower, colUpper, colCost, matrix } = whole;
  const remains = (column: number) => column === 0 || colLower[column] !== colUpper[column];
  const [rowLower, rowUpper] = [whole.rowLower.slice(), whole.rowUpper.slice()];
  // By row: the least and the greatest that the remaining columns can add up to.
  const [least, greatest] = [new Float64Array(whole.numRows), new Float64Array(whole.numRows)];
  let fixedCost = whole.offset;
  for (let column = 0; column < whole.numCols; column++) {
    if (!remains(column)) fixedCost += colCost[column] * colLower[column];
    for (let at = matrix.starts[column]; at < matrix.starts[column + 1]; at++) {
      const row = matrix.indices[at];
      const ends = [matrix.values[at] * colLower[column], matrix.values[at] * colUpper[column]];
      if (remains(column)) {
        least[row] += Math.min(...ends);
        greatest[row] += Math.max(...ends);
      } else {
        rowLower[row] -= ends[0];
        rowUpper[row] -= ends[0];
      }
    }
  }

  const columns = [...colCost.keys()].filter(remains);
  const rows = [...rowLower.keys()].filter(
    (row) => least[row] < rowLower[row] || greatest[row] > rowUpper[row],
  );
  const ofColumns = (values: Float64Array) => Float64Array.from(columns, (column) => values[column]);
  const ofRows = (values: Float64Array) => Float64Array.from(rows, (row) => values[row]);
  return {
    columns,
    fixedCost,
    data: {
      numCols: columns.length,
      numRows: rows.length,
      sense: whole.sense,
      offset: 0,
      colCost: ofColumns(colCost),
      colLower: ofColumns(colLower),
      colUpper: ofColumns(colUpper),
      rowLower: ofRows(rowLower),
      rowUpper: ofRows(rowUpper),
      matrix: submatrix(matrix, rows, columns),
      integrality: Int32Array.from(columns, (column) => whole.integrality[column]),
    },
  };
}

function submatrix(
  matrix: DetachedModelData['matrix'],
  rows: number[],
  columns: number[],
): DetachedModelData['matrix'] {
  const placeOf = new Map(rows.map((row, place) => [row, place]));
  const starts = [0];
  const indices: number[] = [];
  const values: number[] = [];
  for (const column of columns) {
    for (let at = matrix.starts[column]; at < matrix.starts[column + 1]; at++) {
      const place = placeOf.get(matrix.indices[at]);
      if (place === undefined) continue;
      indices.push(place);
      values.push(matrix.values[at]);
    }
    starts.push(indices.length);
  }
  return {
    format: 'csc',
    numRows: rows.length,
    numCols: columns.length,
    starts: Int32Array.from(starts),
    indices: Int32Array.from(indices),
    values: Float64Array.from(values),
  };
}
