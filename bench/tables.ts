import { extent, geometricMean } from 'simple-statistics';
import { distinct } from '../src/charts/figure.ts';
import { fixed, type TextTable } from '../src/tables/text-table.ts';
import { numberAt, type TableRow } from '../src/sweep/tables/read-tables.ts';
import { isLemon, speedUp, workOf } from './records.ts';

const times = (ratio: number) =>
  Number.isFinite(ratio) ? `${fixed(ratio, ratio < 1 ? 2 : ratio < 10 ? 1 : 0)}×` : '–';
const ms = (value: number) => fixed(value, value < 10 ? 1 : 0);
const typical = (values: number[]) =>
  values.length > 0 && values.every((value) => value > 0) ? geometricMean(values) : NaN;
const span = (values: number[], show: (value: number) => string) =>
  distinct(extent(values).map(show)).join(' to ');

const timeOf = (row: TableRow = {}) =>
  row.status === 'ok'
    ? `${ms(numberAt(row, 'medianMs'))}${row.runs === '1' ? '' : ` (${span([numberAt(row, 'leastMs'), numberAt(row, 'mostMs')], ms)})`}`
    : (row.status ?? '–');

/** The default path against LEMON's network simplex, over all families and levels. */
export function duelTable(rows: TableRow[]): TextTable {
  const ours = rows.filter((row) => !isLemon(row));
  return {
    name: 'against-lemon',
    columns: [
      'Work',
      'Our ms',
      'Typical',
      'Worst',
      'Worst case',
      'First run: typical',
      'First run: worst',
      'Our peak MB',
    ],
    rows: distinct(ours.map(workOf)).map((work) => {
      const own = ours.filter((row) => workOf(row) === work);
      const [warm, first] = ['medianMs', 'firstMs'].map((column) =>
        own.map((row) => speedUp(rows, row, column)),
      );
      const worst = own[warm.indexOf(Math.min(...warm))] as TableRow | undefined;
      return [
        work,
        span(
          own.map((row) => numberAt(row, 'medianMs')),
          ms,
        ),
        times(typical(warm)),
        times(Math.min(...warm)),
        worst ? `${worst.family}, ${worst.levels} levels` : '–',
        times(typical(first)),
        times(Math.min(...first)),
        fixed(Math.max(...own.map((row) => numberAt(row, 'peakMb'))), 0),
      ];
    }),
  };
}

/** The README's excerpt of the duels. */
export function headlineTable(rows: TableRow[]): TextTable {
  const duels = duelTable(rows.filter(({ C }) => C !== '0'));
  const shown = ['Work', 'Typical', 'Worst', 'First run: typical'];
  const places = shown.map((column) => duels.columns.indexOf(column));
  return {
    name: 'bench.speed',
    columns: shown,
    rows: duels.rows.map((row) => places.map((place) => row[place])),
  };
}

export function flowTable(rows: TableRow[]): TextTable {
  return {
    name: 'flow',
    columns: ['Network', 'Solver', 'Our ms', "LEMON's ms", "Our time over LEMON's", 'First run'],
    rows: rows
      .filter((row) => !isLemon(row))
      .map((row) => [
        row.case,
        row.solver,
        timeOf(row),
        timeOf(
          rows.find((other) => other.case === row.case && other.solver === row.solver && isLemon(other)),
        ),
        times(1 / speedUp(rows, row)),
        times(1 / speedUp(rows, row, 'firstMs')),
      ]),
  };
}

/** Each contender's geometric mean over the cases, of its time and of its own counts. */
export function solverTable(rows: TableRow[]): TextTable {
  const nameOf = ({ mode, solver }: TableRow) => `${mode}, ${solver}`;
  return {
    name: 'solvers',
    columns: ['Contender', 'Cases finished', 'Typical ms', 'Peak MB', 'Mean counts'],
    rows: distinct(rows.map(nameOf)).map((name) => {
      const own = rows.filter((row) => nameOf(row) === name);
      const done = own.filter(({ status }) => status === 'ok');
      const column = (field: string) => done.map((row) => numberAt(row, field));
      const counts = ['pivots', 'pushes', 'relabels', 'augmentations', 'rounds'].flatMap((field) => {
        const values = column(field).filter(Number.isFinite);
        return values.length > 0
          ? `${ms(values.reduce((total, value) => total + value, 0) / done.length)} ${field}`
          : [];
      });
      return [
        name,
        `${done.length} of ${own.length}`,
        done.length === own.length ? ms(typical(column('medianMs'))) : '–',
        fixed(Math.max(...column('peakMb')), 0),
        counts.join(', '),
      ];
    }),
  };
}
