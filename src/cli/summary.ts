import { aligned, fixed } from '../tables/text-table.ts';
import { type MetricName, METRICS } from '../model/metrics.ts';
import type { Solution } from '../api/solve.ts';

type Scored = Pick<Solution, 'objective' | 'costs' | 'metrics'>;

const TERMS = {
  review: 'reviews',
  overload: 'overload',
  boring: 'boring papers',
  veryBoring: 'very boring papers',
  erc: 'ERC reviews',
  bonus: 'expertise bonuses',
};

export const HEADLINE_METRICS: MetricName[] = [
  'maxLoad',
  'minLoad',
  'loadStdDev',
  'meanDesirability',
  'interestingShare',
  'worstReviewerMean',
  'expertShare',
  'maxStinkers',
];

function shown(name: MetricName, value = NaN): string {
  if (METRICS[name].share && Number.isFinite(value)) return `${fixed(100 * value, 1)}%`;
  return fixed(value, /Mean|mean|Dev|Gini/.test(name) ? 2 : 0);
}

/** The objective, its terms and some metrics, with a column for each assignment. */
export function scoreTable(
  assignments: Record<string, Scored>,
  metrics = Object.keys(METRICS) as MetricName[],
): string {
  const line = (label: string, cell: (scored: Scored) => string) => [
    label,
    ...Object.values(assignments).map(cell),
  ];
  return aligned({
    name: '',
    columns: ['', ...Object.keys(assignments)],
    rows: [
      line('Objective', ({ objective }) => String(objective ?? '–')),
      ...Object.entries(TERMS).map(([term, label]) =>
        line(`  ${label}`, ({ costs }) => String(costs?.[term as 'review'] ?? '–')),
      ),
      ...metrics.map((name) => line(METRICS[name].label, (scored) => shown(name, scored.metrics?.[name]))),
    ],
  });
}
