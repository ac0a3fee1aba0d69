/**
 * An integer programme in HiGHS that grows between solves and has a cost for each aim. Its coefficients and
 * bounds are whole numbers, and its continuous columns can be whole at an optimum.
 */
import type { Highs, Model } from 'highs';
import type { Aim } from './aims.ts';

/** A reduced cost or a distance from a whole number below this is HiGHS's rounding error. */
export const TOLERANCE = 1e-6;

export interface Column {
  lower: number;
  upper: number;
  costs: Partial<Record<Aim, number>>;
  isInteger?: boolean;
}

export interface Relaxation {
  value: number;
  columnValues: Float64Array;
  reducedCosts: Float64Array;
  rowDuals: Float64Array;
}

export interface IntegerOutcome {
  /** Absent if HiGHS found no solution. */
  columnValues?: Float64Array;
  /** No solution on the present columns is below this. */
  bound: number;
  isOptimal: boolean;
}

/** A matrix entry, as its place along a row or column and its coefficient. */
type Entry = readonly [index: number, coefficient: number];

export class Programme {
  readonly columns: Column[] = [];
  private readonly rows: { lower: number; upper: number }[] = [];
  /** The rows that hold earlier aims at their optima. */
  readonly heldAims = new Map<Aim, number>();
  private readonly model: Model;
  /** The entries of the columns and rows that HiGHS does not have yet. */
  private newColumns: Entry[][] = [];
  private newRows: Entry[][] = [];

  constructor(
    private readonly highs: Highs,
    private readonly deadline: number,
  ) {
    this.model = highs.createModel();
  }

  dispose(): void {
    this.model.dispose();
  }

  addRow(lower: number, upper: number): number {
    this.newRows.push([]);
    return this.rows.push({ lower, upper }) - 1;
  }

  /** `entries` are by row. */
  addColumn(column: Column, entries: readonly Entry[]): number {
    const index = this.columns.push(column) - 1;
    this.newColumns.push([]);
    for (const [row, coefficient] of entries) this.setEntry(row, index, coefficient);
    for (const [aim, row] of this.heldAims) this.setEntry(row, index, column.costs[aim] ?? 0);
    return index;
  }

  /** The row or the column must have been added since the last solve. */
  setEntry(row: number, column: number, coefficient: number): void {
    if (coefficient === 0) return;
    const firstNewRow = this.rows.length - this.newRows.length;
    const firstNewColumn = this.columns.length - this.newColumns.length;
    if (row >= firstNewRow) this.newRows[row - firstNewRow].push([column, coefficient]);
    else this.newColumns[column - firstNewColumn].push([row, coefficient]);
  }

  /** From now on the aim's cost is at most `value`. */
  hold(aim: Aim, value: number): void {
    const row = this.addRow(-Infinity, value);
    this.columns.forEach(({ upper, costs }, column) => {
      if (upper > 0) this.setEntry(row, column, costs[aim] ?? 0);
    });
    this.heldAims.set(aim, row);
  }

  /**
   * Reduced-cost fixing. A solution costs the relaxation's optimum plus the reduced cost of each step that a
   * column or a row takes from its bound. So in one that costs at most `gap` more, the dearer ones take none.
   */
  fixBeyond({ reducedCosts, rowDuals }: Relaxation, gap: number): void {
    const fix = (bounds: { lower: number; upper: number }, dual: number) => {
      if (dual > gap && Number.isFinite(bounds.lower)) bounds.upper = bounds.lower;
      if (dual < -gap && Number.isFinite(bounds.upper)) bounds.lower = bounds.upper;
    };
    reducedCosts.forEach((dual, column) => fix(this.columns[column], dual));
    rowDuals.forEach((dual, row) => fix(this.rows[row], dual));
  }

  /** Solves the linear relaxation, from the last basis. Returns nothing if HiGHS stops short of the optimum. */
  relax(aim: Aim): Relaxation | undefined {
    const { model } = this;
    this.update(aim);
    if (!this.runs(model)) return undefined;
    const { colValue, colDual, rowDual } = model.getSolution();
    return { value: model.getObjectiveValue(), columnValues: colValue, reducedCosts: colDual, rowDuals: rowDual };
  }

  /** Branch and cut on the present columns, from a solution in which the integer columns at 1 are `start`. */
  solve(aim: Aim, start: ReadonlySet<number>): IntegerOutcome {
    const { highs, columns } = this;
    this.update(aim);
    const { integer, continuous } = highs.constants.variableType;
    const integrality = columns.map(({ isInteger }) => (isInteger ? integer : continuous));
    return highs.withModel({ ...this.model.getLp(), integrality }, (model) => {
      // Costs are whole, so a gap below 1 is closed.
      model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.9 });
      const indices = [...columns.keys()].filter((column) => columns[column].isInteger);
      model.setSolution({ indices, values: indices.map((column) => Number(start.has(column))) });
      const isOptimal = this.runs(model);
      const hasSolution = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
      const isBounded = isOptimal || model.getModelStatus() === highs.constants.modelStatus.timeLimit;
      return {
        columnValues: hasSolution ? model.getSolution().colValue : undefined,
        bound: isBounded ? Number(model.info.get('mip_dual_bound')) : -Infinity,
        isOptimal,
      };
    });
  }

  /** Runs until the optimum or just past the deadline, and says whether it is the optimum. */
  private runs(model: Model): boolean {
    const secondsLeft = Math.max(0, this.deadline - performance.now()) / 1000;
    model.options.set({ output_flag: false });
    if (Number.isFinite(secondsLeft)) model.options.set({ time_limit: secondsLeft + 0.01 });
    model.zeroAllClocks();
    model.raw.run();
    return model.getModelStatus() === this.highs.constants.modelStatus.optimal;
  }

  /** Passes HiGHS what is new, all the bounds, and the aim's costs. */
  private update(aim: Aim): void {
    const { model, columns, rows, newColumns, newRows } = this;
    const oldRows = rows.length - newRows.length;
    const bounds = (items: readonly { lower: number; upper: number }[]) => ({
      lower: Float64Array.from(items, ({ lower }) => lower),
      upper: Float64Array.from(items, ({ upper }) => upper),
    });
    if (newColumns.length > 0) {
      model.addCols({
        ...bounds(columns.slice(-newColumns.length)),
        cost: new Float64Array(newColumns.length),
        matrix: { format: 'csc', numRows: oldRows, numCols: newColumns.length, ...packed(newColumns) },
      });
    }
    if (newRows.length > 0) {
      model.addRows({
        ...bounds(rows.slice(oldRows)),
        matrix: { format: 'csr', numRows: newRows.length, numCols: columns.length, ...packed(newRows) },
      });
    }
    this.newColumns = [];
    this.newRows = [];

    const all = ({ length }: readonly unknown[]) => ({ kind: 'range', from: 0, to: length - 1 }) as const;
    const [columnBounds, rowBounds] = [bounds(columns), bounds(rows)];
    model.changeColsBounds(all(columns), columnBounds.lower, columnBounds.upper);
    model.changeRowsBounds(all(rows), rowBounds.lower, rowBounds.upper);
    model.changeColsCost(
      all(columns),
      Float64Array.from(columns, ({ costs }) => costs[aim] ?? 0),
    );
  }
}

function packed(lines: readonly (readonly Entry[])[]) {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, k) => (starts[k + 1] = starts[k] + line.length));
  const entries = lines.flat();
  return {
    starts,
    indices: Int32Array.from(entries, ([index]) => index),
    values: Float64Array.from(entries, ([, coefficient]) => coefficient),
  };
}
