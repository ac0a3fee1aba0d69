/** What a question of the study works with, and what it gives back. */
import type { Figure } from '../../src/charts/figure.ts';
import { fixed, plusMinus, type TextTable } from '../../src/tables/text-table.ts';
import { estimateAt, type TableRow } from '../../src/sweep/tables/read-tables.ts';

export interface Evidence {
  /** A summary table of an experiment, as results/ has it. */
  rows(experiment: string, table: string): Promise<TableRow[]>;
  /** The folder of a synthetic experiment's whole sweep. */
  folderOf(experiment: string): string;
}

/** Each cell is also a fact that the notebook can quote, as `table.row.column`. */
export interface QuotableTable extends TextTable {
  facts: [string, string][];
}

export interface Answer {
  figures: Figure[];
  tables: QuotableTable[];
}

export type Question = (evidence: Evidence) => Promise<Answer>;

type Column<Item> = [title: string, cell: (item: Item) => string];

/** The first `keys` columns name a row. */
export function table<Item>(
  name: string,
  items: readonly Item[],
  columns: Record<string, Column<Item>>,
  keys = 1,
): QuotableTable {
  const rows = items.map((item) => Object.values(columns).map(([, cell]) => cell(item)));
  const slug = (cells: string[]) =>
    cells
      .slice(0, keys)
      .join('-')
      .toLowerCase()
      .replace(/[^\w]+/g, '-')
      .replace(/-$/, '');
  const facts = rows.flatMap((cells) =>
    Object.keys(columns).map((id, at): [string, string] => [`${name}.${slug(cells)}.${id}`, cells[at]]),
  );
  return { name, columns: Object.values(columns).map(([title]) => title), rows, facts };
}

export const where = (rows: TableRow[], values: TableRow): TableRow[] =>
  rows.filter((row) => Object.entries(values).every(([column, value]) => row[column] === value));

export function only(rows: TableRow[], values: TableRow): TableRow {
  const found = where(rows, values);
  if (found.length !== 1) throw new Error(`${found.length} rows have ${JSON.stringify(values)}`);
  return found[0];
}

export const mean = (row: TableRow, name: string, digits = 2): string =>
  fixed(estimateAt(row, name).mean, digits);
export const interval = (row: TableRow, name: string, digits = 2): string =>
  plusMinus(estimateAt(row, name), digits);
export const percent = (row: TableRow, name: string, digits = 1): string =>
  plusMinus(estimateAt(row, name), digits, 100);

export const SEEDS_NOTE = 'Means of 20 seeds, with 95% intervals.';
export const PAIRED_NOTE = 'Means of 20 paired differences, with 95% intervals.';
