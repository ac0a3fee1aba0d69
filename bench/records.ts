/** A suite's results on disk: one row for each case and contender. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { csv, writeWhole } from '../src/support/write.ts';
import { numberAt, readRows, type TableRow } from '../src/sweep/tables/read-tables.ts';
import { type Case, nameOf } from './cases.ts';
import type { Result } from './race.ts';

const SHAPE = ['family', 'papers', 'reviewers', 'levels', 'C'] as const;
const FACTS = [
  'solver',
  'mode',
  'status',
  'runs',
  'medianMs',
  'leastMs',
  'mostMs',
  'firstMs',
  'peakMb',
  'optimum',
] as const;
const COUNTS = ['pivots', 'pushes', 'relabels', 'augmentations', 'rounds', 'arcs'];

export function writeSuite(folder: string, suite: string, races: [Case, Result[]][]): void {
  const rows = races.flatMap(([problem, results]) =>
    results.map((result) => [
      nameOf(problem),
      ...SHAPE.map((name) => ('family' in problem ? String(problem[name]) : '')),
      ...FACTS.map((name) =>
        name.endsWith('Ms') ? Number(Number(result[name]).toPrecision(4)) : result[name],
      ),
      ...COUNTS.map((name) => result.counts?.[name]),
    ]),
  );
  writeWhole(join(folder, `${suite}.csv`), csv([['case', ...SHAPE, ...FACTS, ...COUNTS], ...rows]));
}

export const readSuite = async (folder: string, suite: string): Promise<TableRow[]> =>
  existsSync(join(folder, `${suite}.csv`)) ? readRows(folder, `${suite}.csv`) : [];

export const isLemon = ({ mode }: TableRow): boolean => mode === 'LEMON';

/** How many times as fast a row is as LEMON on its case: by default, as LEMON's counterpart of its solver. */
export function speedUp(rows: TableRow[], row: TableRow, column = 'medianMs', solver = row.solver): number {
  const peer = rows.find((other) => other.case === row.case && isLemon(other) && other.solver === solver);
  return numberAt(peer ?? {}, 'medianMs') / numberAt(row, column);
}

export const sizeOf = ({ papers, reviewers }: TableRow): string =>
  `${Number(papers).toLocaleString('en-US')} × ${Number(reviewers).toLocaleString('en-US')}`;

export const workOf = (row: TableRow): string => `${sizeOf(row)}, C = ${row.C.includes(',') ? '0…8' : row.C}`;
