/** What each part of the construction does: the same instances with it and without it. */
import { metricAxis, seriesChart } from '../../../src/charts/series-chart.ts';
import { TOLERANCE_AXIS } from '../../../src/charts/sweep-figures.ts';
import { measured } from '../../../src/charts/sweep-results.ts';
import { plusMinus } from '../../../src/tables/text-table.ts';
import { METRICS } from '../../../src/model/metrics.ts';
import { numberAt, readRows, type TableRow } from '../../../src/sweep/tables/read-tables.ts';
import { estimate } from '../../../src/sweep/tables/statistics.ts';
import {
  type Evidence,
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

const tablesOf = (evidence: Evidence, experiment: string) =>
  Promise.all(['summary', 'differences'].map((name) => evidence.rows(experiment, name)));

export const fairness: Question = async (evidence) => {
  const [summary, differences] = await tablesOf(evidence, 'fairness');
  const under = ({ instance }: TableRow, costs: string) => only(summary, { instance, costs });
  return {
    figures: [
      seriesChart({
        name: 'fairness',
        caption: 'The most stinkers on one reviewer, with the fairness arcs and without.',
        data: summary.toReversed().map((row) => ({
          panel: `${row.levels} score levels`,
          series: row.costs,
          share: Number(row.share),
          ...measured(row, 'maxStinkers'),
        })),
        note: `C = 1. ${SEEDS_NOTE}`,
        x: { field: 'share', title: 'Share of papers made stinkers', format: '~%' },
        y: { ...metricAxis('maxStinkers', METRICS.maxStinkers), scale: 'from zero' },
        legend: 'Cost variant',
      }),
    ],
    tables: [
      table(
        'fairness',
        differences,
        {
          levels: ['Levels', (row) => row.levels],
          share: ['Share of stinkers', (row) => row.share],
          without: [
            'Most on one reviewer: without',
            (row) => mean(under(row, 'no-fairness'), 'maxStinkers', 1),
          ],
          with: ['with', (row) => mean(under(row, 'default'), 'maxStinkers', 1)],
          change: ['Change', (row) => interval(row, 'maxStinkers', 1)],
          worst: ["Change in the worst-off reviewer's score", (row) => interval(row, 'worstReviewerMean', 1)],
          cost: ['Change in mean score', (row) => interval(row, 'meanDesirability')],
        },
        2,
      ),
    ],
  };
};

export const bonuses: Question = async (evidence) => {
  const [summary, differences] = await tablesOf(evidence, 'bonuses');
  const familyOf = ({ instance }: TableRow) => instance.split(':')[0];
  return {
    figures: [
      seriesChart({
        name: 'bonuses',
        caption: 'The share of papers with an expert review, with the bonuses and without.',
        data: ['default', 'no-bonus'].flatMap((costs) =>
          where(summary, { costs }).map((row) => ({
            panel: familyOf(row),
            series: costs,
            correlation: Number(row.correlation),
            ...measured(row, 'expertShare'),
          })),
        ),
        note: `C = 1. ${SEEDS_NOTE}`,
        x: { field: 'correlation', title: 'Correlation of desirability with expertise' },
        y: { ...metricAxis('expertShare', METRICS.expertShare), scale: 'from zero' },
        legend: 'Cost variant',
      }),
    ],
    tables: [
      table(
        'bonuses',
        differences,
        {
          family: ['Generator', familyOf],
          correlation: ['Correlation', (row) => row.correlation],
          without: [
            'With an expert (%): without',
            ({ instance }) => percent(only(summary, { instance, costs: 'no-bonus' }), 'expertShare'),
          ],
          change: ['Change (points)', (row) => percent(row, 'expertShare')],
          cost: ['Change in mean score', (row) => interval(row, 'meanDesirability')],
        },
        2,
      ),
    ],
  };
};

/** The ERC is an option of the generator, so its runs are paired here, by seed. */
export const erc: Question = async (evidence) => {
  const runs = where(await readRows(evidence.folderOf('erc'), 'runs.csv'), { status: 'optimal' });
  const rows = (await evidence.rows('erc', 'summary')).filter(({ ercWeight }) => ercWeight !== '0');
  const change = ({ instance, 'erc.price': price }: TableRow, metric: string) =>
    estimate(
      where(runs, { instance, 'erc.price': price }).map(
        (run) =>
          numberAt(run, metric) -
          numberAt(only(runs, { seed: run.seed, ercWeight: '0', 'erc.price': price }), metric),
      ),
    );
  const panels = {
    meanDesirability: 'Mean score (lower is better)',
    maxLoad: 'Most load (lower is better)',
    expertShare: '% of papers with an expert (higher is better)',
  };
  const data = Object.entries(panels).flatMap(([metric, panel]) =>
    rows.map((row) => {
      const [mid, low, high] = Object.values(change(row, metric)).map((value: number) =>
        Number((value * (metric === 'expertShare' ? 100 : 1)).toPrecision(5)),
      );
      return {
        panel,
        series: `erc.price = ${row['erc.price']}`,
        weight: row.ercWeight,
        change: mid,
        change_low: low,
        change_high: high,
      };
    }),
  );
  return {
    figures: [
      seriesChart({
        name: 'erc',
        caption: 'What 60 ERC members change for a PC of 26.',
        data,
        note: `205 papers, C = 1. ${PAIRED_NOTE}`,
        x: {
          field: 'weight',
          title: "An ERC member's share of work, against a PC member's",
          scale: 'category',
        },
        y: { field: 'change', title: 'Change from having no ERC', rule: 0 },
        legend: '',
        independent: ['y'],
      }),
    ],
    tables: [
      table(
        'erc',
        rows,
        {
          weight: ['ERC weight', (row) => row.ercWeight],
          price: ['erc.price', (row) => row['erc.price']],
          score: ['Change in mean score', (row) => plusMinus(change(row, 'meanDesirability'), 2)],
          load: ['in most load', (row) => plusMinus(change(row, 'maxLoad'), 1)],
          knowledgeable: [
            'in papers with a knowledgeable review (points)',
            (row) => plusMinus(change(row, 'knowledgeableShare'), 1, 100),
          ],
          expert: ['with an expert (points)', (row) => plusMinus(change(row, 'expertShare'), 1, 100)],
        },
        2,
      ),
    ],
  };
};

export const evenLoads: Question = async (evidence) => {
  const [summary, differences] = await tablesOf(evidence, 'even-loads');
  const panelOf = ({ instance, levels }: TableRow) => `${instance.split(':')[0]}, ${levels} levels`;
  const even = where(summary, { evenLoads: 'true', solver: 'network-simplex' });
  const excess =
    (solver: string) =>
    ({ instance, C }: TableRow) =>
      interval(only(differences, { instance, C, solver, evenLoads: 'false' }), 'loadStdDev');
  return {
    figures: [
      seriesChart({
        name: 'even-loads',
        caption:
          'The load imbalance that each solver reports for the same optimum, without the even-load step.',
        data: [...even, ...where(summary, { evenLoads: 'false' })].map((row) => ({
          panel: panelOf(row),
          series: row.evenLoads === 'true' ? 'with the step, any solver' : `without, ${row.solver}`,
          C: row.C,
          ...measured(row, 'loadStdDev'),
        })),
        note: `cap-only, on all arcs. ${SEEDS_NOTE}`,
        x: TOLERANCE_AXIS,
        y: metricAxis('loadStdDev', METRICS.loadStdDev),
        legend: '',
      }),
    ],
    tables: [
      table(
        'even-loads',
        even.filter(({ C }) => C === '2' || C === '8'),
        {
          instance: ['Instance', panelOf],
          C: ['C', (row) => row.C],
          with: ['Load deviation with the step', (row) => interval(row, 'loadStdDev')],
          simplex: ['More without it: network-simplex', excess('network-simplex')],
          scaling: ['cost-scaling', excess('cost-scaling')],
          ssp: ['ssp', excess('ssp')],
        },
        2,
      ),
    ],
  };
};
