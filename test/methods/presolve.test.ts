import fc from 'fast-check';
import { expect, test } from 'vitest';
import { presolved } from '../../src/methods/group-rules/presolve.ts';
import { seeded } from '../oracles/examples.ts';

const [COLUMNS, ROWS] = [5, 3];

const several = (length, value) => fc.array(value, { minLength: length, maxLength: length });
const small = fc.integer({ min: -2, max: 2 });

const programmes = fc
  .record({
    costs: several(COLUMNS, small),
    bounds: several(COLUMNS, fc.constantFrom([0, 0], [1, 1], [0, 1], [0, 2])),
    rows: several(ROWS, fc.tuple(fc.constantFrom(-Infinity, -1, 0, 1), fc.constantFrom(1, 3, Infinity))),
    entries: several(COLUMNS * ROWS, small),
  })
  .map(({ costs, bounds, rows, entries }) => ({
    numCols: COLUMNS,
    numRows: ROWS,
    offset: 0,
    colCost: Float64Array.from(costs),
    colLower: Float64Array.from(bounds, ([lower]) => lower),
    colUpper: Float64Array.from(bounds, ([, upper]) => upper),
    rowLower: Float64Array.from(rows, ([lower]) => lower),
    rowUpper: Float64Array.from(rows, ([, upper]) => upper),
    integrality: new Int32Array(COLUMNS),
    matrix: {
      starts: Array.from({ length: COLUMNS + 1 }, (_, column) => column * ROWS),
      indices: entries.map((_, at) => at % ROWS),
      values: entries,
    },
  }));

/** The cost of every whole solution, by trying all. */
function costsOf(data, cost = 0, column = 0, sums = new Float64Array(data.numRows)) {
  if (column === data.numCols)
    return sums.every((sum, row) => sum >= data.rowLower[row] && sum <= data.rowUpper[row]) ? [cost] : [];
  const { starts, indices, values } = data.matrix;
  const costs = [];
  for (let value = data.colLower[column]; value <= data.colUpper[column]; value++) {
    const next = sums.slice();
    for (let at = starts[column]; at < starts[column + 1]; at++) next[indices[at]] += value * values[at];
    costs.push(...costsOf(data, cost + value * data.colCost[column], column + 1, next));
  }
  return costs;
}

test('presolve keeps every solution and its cost, and adds none', () => {
  let dropped = 0;
  const property = fc.property(programmes, (whole) => {
    const { data, fixedCost } = presolved(whole);
    expect(costsOf(data, fixedCost)).toEqual(costsOf(whole));
    dropped += Number(data.numRows < ROWS && data.numCols < COLUMNS);
  });
  fc.assert(property, seeded(300));
  expect(dropped).toBeGreaterThan(30);
});
