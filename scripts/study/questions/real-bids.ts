import { generate, GENERATORS } from '../../../generators/registry.ts';
import { metricAxis, seriesChart } from '../../../src/charts/series-chart.ts';
import { QUALITY_AXIS } from '../../../src/charts/sweep-figures.ts';
import { measured, toleranceOf } from '../../../src/charts/sweep-results.ts';
import { plusMinus } from '../../../src/tables/text-table.ts';
import { METRICS } from '../../../src/model/metrics.ts';
import { estimate } from '../../../src/sweep/tables/statistics.ts';
import { type Question, table } from '../answer.ts';
import { type BidProfile, profileOf } from '../bid-profile.ts';
import { gapTable } from '../gap-table.ts';

const CREDIT = 'Data: PrefLib sets 00037 and 00039 (Mattei and Walsh); MIDL from Kobren, Saha and McCallum.';

export const realBids: Question = async (evidence) => {
  const summary = await evidence.rows('real-bids', 'summary');
  const real = (await evidence.rows('real-bids', 'profiles')).map((row) => ({
    name: row.instance,
    profiles: [row],
  }));
  const synthetic = Object.keys(GENERATORS).map((name) => ({
    name,
    profiles: Array.from({ length: 20 }, (_, k) => profileOf(generate(name, { seed: k + 1 }))),
  }));
  const column =
    (field: keyof BidProfile, digits: number, factor = 1) =>
    (item: { profiles: Record<string, string | number>[] }) =>
      plusMinus(estimate(item.profiles.map((profile) => Number(profile[field]))), digits, factor);
  return {
    figures: [
      seriesChart({
        name: 'real-bids',
        caption: 'Load imbalance against assignment quality on real bids.',
        data: summary
          .filter(({ runs, C }) => runs === '1' && ['0', '1', '2', '3', '4', '6', '8', 'inf'].includes(C))
          .map((row) => ({
            panel: row.instance,
            series: row.costs,
            C: toleranceOf(row),
            ...measured(row, 'loadStdDev'),
            ...measured(row, 'meanDesirability'),
          })),
        note: `Labels give C. ${CREDIT}`,
        x: metricAxis('loadStdDev', METRICS.loadStdDev),
        y: QUALITY_AXIS,
        legend: 'Cost variant',
        labelled: 'C',
        independent: ['x', 'y'],
      }),
    ],
    tables: [
      await gapTable('real', evidence, 'real-bids', ['Conference', (row) => row.instance]),
      table('profiles', [...real, ...synthetic], {
        name: ['Bids', ({ name }) => name],
        positive: ['Positive bids (%)', column('positive', 1, 100)],
        skew: ['Skewness of popularity', column('popularitySkew', 2)],
        papers: ['Gini of popularity', column('popularityGini', 2)],
        reviewers: ['Gini of bids per reviewer', column('eagernessGini', 2)],
        stinkers: ['Stinkers (%)', column('stinkers', 1, 100)],
      }),
    ],
  };
};
