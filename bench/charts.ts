import { linearRegression } from 'simple-statistics';
import { type Datum, distinct, type Figure } from '../src/charts/figure.ts';
import { seriesChart } from '../src/charts/series-chart.ts';
import { numberAt, type TableRow } from '../src/sweep/tables/read-tables.ts';
import { isLemon, speedUp, workOf } from './records.ts';

const finished = (rows: TableRow[]) => rows.filter(({ status }) => status === 'ok');

export function scalingChart(all: TableRow[]): Figure {
  const rows = all.filter(
    (row) => row.family === all[0].family && row.levels === all[0].levels && row.C === all[0].C,
  );
  const data = distinct(rows.map(({ mode }) => mode)).flatMap((mode) => {
    const solvers = distinct(rows.map(({ solver }) => solver));
    const curves = solvers.map((solver) =>
      finished(rows).filter((row) => row.mode === mode && row.solver === solver),
    );
    const pairs = (row: TableRow) => Number(row.papers) * Number(row.reviewers);
    const exponents = curves.map((curve) =>
      curve.length > 1
        ? linearRegression(curve.map((row) => [pairs(row), Number(row.medianMs)].map(Math.log))).m.toFixed(2)
        : '–',
    );
    const panel = `${mode}: ${exponents.join(', ')}`;
    return curves.flat().map((row): Datum => ({
      panel,
      series: row.solver,
      pairs: pairs(row),
      ms: numberAt(row, 'medianMs'),
      ms_low: numberAt(row, 'leastMs'),
      ms_high: numberAt(row, 'mostMs'),
    }));
  });
  return seriesChart({
    name: 'scaling',
    caption: 'Time against size, on logarithmic axes.',
    data,
    note: `Headings give the fitted exponents, in the legend's order. A curve ends early where the next size timed out, or was sure to. Family ${rows[0]?.family}, ${rows[0]?.levels} levels, C = ${rows[0]?.C}.`,
    x: { field: 'pairs', title: 'Pairs of a paper and a reviewer', scale: 'log', format: '~s' },
    y: { field: 'ms', title: 'Median time in ms (lower is better)', scale: 'log' },
    legend: "Solver (LEMON's ssp is its CapacityScaling)",
  });
}

export function ratioChart(rows: TableRow[]): Figure {
  const data = finished(rows)
    .filter((row) => !isLemon(row))
    .map((row) => ({
      panel: workOf(row),
      series: `${row.levels} levels`,
      family: row.family,
      ratio: Number(speedUp(rows, row).toPrecision(3)),
    }))
    .filter(({ ratio }) => Number.isFinite(ratio));
  return seriesChart({
    name: 'ratio-to-lemon',
    caption: "The speed of the default path over LEMON's network simplex on the exported network.",
    data,
    note: "The dashed line is LEMON's network simplex on the exported network. Times are after a warm-up.",
    x: { field: 'ratio', title: "LEMON's time over ours (higher is better)", scale: 'log', rule: 1 },
    y: { field: 'family', title: '', scale: 'category' },
    legend: '',
    joined: 'no',
  });
}

/** Dolan and Moré's profile: the share of cases that a contender solves within a factor of the fastest. */
export function profileChart(all: TableRow[]): Figure {
  const rows = all.filter(({ mode }) => !mode.endsWith('warm'));
  const cases = distinct(rows.map((row) => row.case));
  const fastest = new Map(
    cases.map((name) => [
      name,
      Math.min(
        ...finished(rows)
          .filter((row) => row.case === name)
          .map((row) => Number(row.medianMs)),
      ),
    ]),
  );
  const factorOf = (row: TableRow) =>
    Number((Number(row.medianMs) / Number(fastest.get(row.case))).toPrecision(3));
  const widest = Math.max(...finished(rows).map(factorOf));
  const data = rows
    .filter((row) => row.case === cases[0])
    .flatMap(({ mode, solver }) => {
      const factors = finished(rows)
        .filter((row) => row.mode === mode && row.solver === solver)
        .map(factorOf)
        .sort((a, b) => a - b);
      return distinct([1, ...factors, widest]).map((factor) => ({
        panel: mode,
        series: solver,
        factor,
        share: factors.filter((own) => own <= factor).length / cases.length,
      }));
    });
  return seriesChart({
    name: 'performance-profile',
    caption: 'The share of cases that each contender solves within a factor of the fastest of all nine.',
    data,
    note: `${cases.length} cases.`,
    x: { field: 'factor', title: "Time over the fastest contender's", scale: 'log' },
    y: { field: 'share', title: 'Share of cases (higher is better)', format: '~%' },
    legend: "Solver (LEMON's ssp is its CapacityScaling)",
    joined: 'steps',
  });
}
