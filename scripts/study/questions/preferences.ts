import { seriesChart } from '../../../src/charts/series-chart.ts';
import { measured } from '../../../src/charts/sweep-results.ts';
import type { TableRow } from '../../../src/sweep/tables/read-tables.ts';
import { interval, mean, percent, type Question, SEEDS_NOTE, table } from '../answer.ts';

const METHODS = [
  'random, C = 0',
  'greedy, C = 0',
  'affinity, C = 0',
  'optimal, C = 0',
  'optimal, C = 2',
  'ideal',
];

export const preferences: Question = async (evidence) => {
  const summary = await evidence.rows('preferences', 'summary');
  const methodOf = ({ method, C }: TableRow) => (method === 'ideal' ? method : `${method}, C = ${C}`);
  const instances = [...new Set(summary.map(({ instance }) => instance))];
  const rows = instances.flatMap((instance) =>
    METHODS.flatMap((method) =>
      summary.filter((row) => row.instance === instance && methodOf(row) === method),
    ),
  );
  const series = { meanDesirability: 'all reviews', worstReviewerMean: 'the worst-off reviewer' };
  return {
    figures: [
      seriesChart({
        name: 'preferences',
        caption: 'The mean score of all reviews and of the worst-off reviewer, beside the reference points.',
        data: rows.flatMap((row) =>
          Object.entries(series).map(([metric, name]) => ({
            panel: row.instance,
            series: name,
            method: methodOf(row),
            ...measured(row, metric, 'score'),
          })),
        ),
        note: SEEDS_NOTE,
        x: { field: 'score', title: 'Mean desirability score (lower is better)', scale: 'from zero' },
        y: { field: 'method', title: '', scale: 'category' },
        legend: '',
        joined: 'no',
      }),
    ],
    tables: [
      table(
        'preferences',
        rows,
        {
          instance: ['Generator', (row) => row.instance],
          method: ['Method', methodOf],
          runs: ['Complete runs', (row) => row.runs],
          score: ['Mean score', (row) => interval(row, 'meanDesirability')],
          interesting: ['Interesting reviews (%)', (row) => percent(row, 'interestingShare')],
          worst: ["Worst-off reviewer's score", (row) => interval(row, 'worstReviewerMean', 1)],
          load: ['Most load', (row) => mean(row, 'maxLoad', 0)],
        },
        2,
      ),
    ],
  };
};
