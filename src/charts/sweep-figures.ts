/** The figures of every sweep. They show complete assignments only. */
import { extent } from 'simple-statistics';
import { METRICS } from '../model/metrics.ts';
import { numberAt, type TableRow } from '../sweep/tables/read-tables.ts';
import { type Datum, distinct, type Figure, SERIES_STYLES } from './figure.ts';
import { type Axis, metricAxis, seriesChart } from './series-chart.ts';
import { isPartOfSeeds, measured, type SweepResults, toleranceOf } from './sweep-results.ts';

const MOST = { panel: 18, series: SERIES_STYLES.color.length, C: 24 };

export const TOLERANCE_AXIS: Axis = {
  field: 'C',
  title: 'Load tolerance C (papers above an even share)',
  isChosen: true,
};
export const CLOSED_AXIS: Axis = {
  field: 'closed',
  title: 'Share closed of the gap in the objective (higher is better)',
  format: '~%',
  rule: 0.9,
};
export const QUALITY_AXIS = metricAxis('meanDesirability', METRICS.meanDesirability);

const completeIn = (rows: TableRow[]) =>
  rows.filter((row) => Number.isFinite(numberAt(row, 'meanDesirability_mean')));

/** The data that fits in one figure, and the small print that it needs. */
function shown(
  results: SweepResults,
  rows: TableRow[],
  datumOf: (row: TableRow) => Datum,
): { data: Datum[]; note: string } {
  const all = rows.map((row): Datum => ({
    panel: results.panelOf(row),
    series: results.seriesOf(row),
    C: toleranceOf(row),
    ...datumOf(row),
  }));
  const data = Object.entries(MOST).reduce((kept, [field, most]) => {
    const values = new Set(distinct(kept.map((datum) => datum[field])).slice(0, most));
    return kept.filter((datum) => values.has(datum[field]));
  }, all);
  const [fewest, most] = data.length > 0 ? extent(data.map(({ runs = 1 }) => Number(runs))) : [];
  const notes = [
    Number(most) > 1 &&
      `Means of ${fewest === most ? most : `${fewest} to ${most}`} seeds, with 95% intervals.`,
    results.summary.some((row) => isPartOfSeeds(row) && !results.isReference(row)) &&
      'Runs without a complete assignment are left out.',
    (results.isCut || data.length < all.length) &&
      'This is the first part of the sweep; the tables have all of it.',
  ];
  return { data, note: notes.filter(Boolean).join(' ') };
}

export function tradeOff(results: SweepResults): Figure {
  const rows = completeIn(results.summary).filter((row) => !results.isReference(row));
  const { data, note } = shown(results, rows, (row) => ({
    mark: toleranceOf(row) + (isPartOfSeeds(row) ? '*' : ''),
    runs: Number(row.runs),
    ...measured(row, 'loadStdDev'),
    ...measured(row, 'meanDesirability'),
  }));
  return seriesChart({
    name: 'trade-off',
    caption: 'Load imbalance against assignment quality, as the load tolerance C grows.',
    data,
    note: `Labels give C${rows.some(isPartOfSeeds) ? ', with * if on fewer seeds' : ''}. ${note}`,
    x: metricAxis('loadStdDev', {
      ...METRICS.loadStdDev,
      label: 'Load imbalance: standard deviation in papers',
    }),
    y: metricAxis('meanDesirability', {
      ...METRICS.meanDesirability,
      label: 'Quality: mean desirability score',
    }),
    legend: 'Cost variant',
    labelled: 'mark',
    independent: ['x', 'y'],
  });
}

export function gapClosed(results: SweepResults): Figure {
  const rows = results.gaps.filter((row) => row.measure === 'objective');
  const withGap = rows.filter((row) => row.closed_mean !== '');
  const { data, note } = shown(results, withGap, (row) => ({
    runs: Number(row.runs),
    ...measured(row, 'closed'),
  }));
  return seriesChart({
    name: 'gap-closed',
    caption: 'The share of the gap between C = 0 and no limit that each C closes.',
    data,
    note: `The dotted line is 90%. ${withGap.length < rows.length ? 'Where there is no gap, there is no curve. ' : ''}${note}`,
    x: TOLERANCE_AXIS,
    y: CLOSED_AXIS,
    legend: 'Cost variant',
    order: rows.map(results.seriesOf),
  });
}
