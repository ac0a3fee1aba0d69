import { generate } from '../../../generators/registry.ts';
import { sweptPoints } from '../../../src/analysis/frontier/swept-points.ts';
import { frontierChart } from '../../../src/charts/frontier-chart.ts';
import { seriesChart } from '../../../src/charts/series-chart.ts';
import { CLOSED_AXIS, gapClosed, TOLERANCE_AXIS, tradeOff } from '../../../src/charts/sweep-figures.ts';
import { measured, readResults, toleranceOf } from '../../../src/charts/sweep-results.ts';
import { resolveSettings } from '../../../src/model/settings.ts';
import { frontier } from '../../../src/api/frontier.ts';
import type { TableRow } from '../../../src/sweep/tables/read-tables.ts';
import {
  interval,
  mean,
  only,
  PAIRED_NOTE,
  percent,
  type Question,
  SEEDS_NOTE,
  table,
  where,
} from '../answer.ts';
import { gapTable } from '../gap-table.ts';

export const byGenerator: Question = async (evidence) => {
  const results = await readResults(evidence.folderOf('load-tolerance'));
  const panels = ['clustered', 'skewed-expertise'].map((family) => {
    const instance = generate(family);
    return {
      title: `${family}, seed 1`,
      points: frontier(instance).points,
      swept: sweptPoints(instance, resolveSettings({ C: 'inf' })),
    };
  });
  const sparse = {
    ...results,
    summary: results.summary.filter(({ C }) => ['0', '1', '2', '4', '8', 'inf'].includes(C)),
  };
  return {
    figures: [tradeOff(sparse), gapClosed(results), frontierChart(panels)],
    tables: [await gapTable('tolerance', evidence, 'load-tolerance', ['Generator', (row) => row.instance])],
  };
};

export const bySizeAndQ: Question = async (evidence) => {
  const curves = async (experiment: string, values: TableRow) =>
    where(await evidence.rows(experiment, 'gaps'), { ...values, costs: 'cap-only', measure: 'objective' });
  const chart = (name: string, legend: string, rows: TableRow[], series: (row: TableRow) => string) =>
    seriesChart({
      name,
      caption: `The share of the gap that each C closes on clustered instances, by ${legend.toLowerCase()}.`,
      data: rows.map((row) => ({
        panel: '',
        series: series(row),
        C: toleranceOf(row),
        ...measured(row, 'closed'),
      })),
      note: `clustered, cap-only. The dotted line is 90%. ${SEEDS_NOTE}`,
      x: TOLERANCE_AXIS,
      y: CLOSED_AXIS,
      legend,
    });
  return {
    figures: [
      chart('by-size', 'Papers × reviewers', await curves('size', {}), (row) => row.instance),
      chart(
        'by-q',
        'Reviews per paper',
        await curves('reviews-per-paper', { instance: 'clustered' }),
        (row) => `q = ${row.q}`,
      ),
    ],
    tables: [
      await gapTable('size', evidence, 'size', ['Papers × reviewers', (row) => row.instance]),
      await gapTable('q', evidence, 'reviews-per-paper', [
        'Instance',
        (row) => `${row.instance}, q = ${row.q}`,
      ]),
    ],
  };
};

export const bySlack: Question = async (evidence) => {
  const [summary, gaps] = await Promise.all(
    ['summary', 'gaps'].map((name) => evidence.rows('rounding-slack', name)),
  );
  const rows = where(summary, { C: '0' }).toReversed();
  const gap = ({ instance }: TableRow) => only(gaps, { instance, C: '1', measure: 'meanDesirability' });
  return {
    figures: [
      seriesChart({
        name: 'by-slack',
        caption: 'What tolerance can still gain, against the rounding slack in the target load.',
        data: rows.map((row) => ({
          panel: '',
          series: '',
          slack: Number(row.slack_mean),
          ...measured(gap(row), 'gap'),
        })),
        note: `clustered, 60 reviewers, cap-only. ${PAIRED_NOTE}`,
        x: { field: 'slack', title: 'Rounding slack: places unused at C = 0' },
        y: { field: 'gap', title: 'Mean score gained from C = 0 to no limit', scale: 'from zero' },
        legend: '',
      }),
    ],
    tables: [
      table('slack', rows, {
        slack: ['Slack', (row) => mean(row, 'slack', 0)],
        papers: ['Papers', (row) => row.papers],
        deviation: ['Load deviation at C = 0', (row) => interval(row, 'loadStdDev')],
        gain: ['Score gained by C = ∞', (row) => interval(gap(row), 'gap')],
        one: ['Of which by C = 1 (%)', (row) => percent(gap(row), 'closed', 0)],
      }),
    ],
  };
};
