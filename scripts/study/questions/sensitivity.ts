import { seriesChart } from '../../../src/charts/series-chart.ts';
import { measured } from '../../../src/charts/sweep-results.ts';
import type { TableRow } from '../../../src/sweep/tables/read-tables.ts';
import { interval, PAIRED_NOTE, percent, type Question, table, where } from '../answer.ts';

const PANELS = {
  meanDesirability: 'Mean score',
  loadStdDev: 'Load deviation',
  worstReviewerMean: 'Worst-off score',
};

export const sensitivity: Question = async (evidence) => {
  const differences = await evidence.rows('sensitivity', 'differences');
  const tableFor = (name: string, instance: string) =>
    table<TableRow>(name, where(differences, { instance }), {
      variant: [`Change from the default, on ${instance}`, (row) => row.costs],
      score: ['Mean score', (row) => interval(row, 'meanDesirability')],
      load: ['Load deviation', (row) => interval(row, 'loadStdDev')],
      worst: ["Worst-off reviewer's score", (row) => interval(row, 'worstReviewerMean')],
      boring: ['Most boring papers', (row) => interval(row, 'maxBoring', 1)],
      expert: ['With an expert (points)', (row) => percent(row, 'expertShare')],
    });
  const chart = seriesChart({
    name: 'sensitivity',
    caption: 'What changing one cost setting does.',
    data: Object.entries(PANELS).flatMap(([metric, panel]) =>
      differences.map((row) => ({
        panel,
        series: row.instance,
        variant: row.costs,
        ...measured(row, metric, 'change'),
      })),
    ),
    note: `C = 4. ${PAIRED_NOTE}`,
    x: { field: 'change', title: 'Change from the default settings (lower is better)', rule: 0 },
    y: { field: 'variant', title: '', scale: 'category' },
    legend: '',
    joined: 'no',
    independent: ['x'],
  });
  return {
    figures: [chart],
    tables: [
      tableFor('skewed', 'skewed-expertise'),
      tableFor('clustered', 'clustered'),
      tableFor('stinkers', 'stinkers'),
    ],
  };
};
