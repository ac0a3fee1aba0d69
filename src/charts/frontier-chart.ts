import type { FrontierPoint } from '../analysis/frontier/frontier.ts';
import type { SweptPoint } from '../analysis/frontier/swept-points.ts';
import type { Figure } from './figure.ts';
import { seriesChart } from './series-chart.ts';

export interface FrontierPanel {
  title: string;
  points: FrontierPoint[];
  swept: SweptPoint[];
}

const EXACT = 'exact frontier';

export function frontierChart(panels: FrontierPanel[]): Figure {
  const data = panels.flatMap(({ title: panel, points, swept }) => {
    // Only the corners shape the line.
    const slope = (k: number) => points[k + 1]?.objective - points[k]?.objective;
    return [
      ...points
        .filter((_, k) => slope(k - 1) !== slope(k))
        .map((point) => ({ panel, series: EXACT, ...point })),
      ...swept.map(({ overloadPrice, C, ...point }) => ({
        panel,
        series: `C-sweep, overload price ${overloadPrice}`,
        C: C === Infinity ? '∞' : String(C),
        ...point,
      })),
    ];
  });
  const isWide = panels.some(
    ({ points }) => points[0].objective - points[points.length - 1].objective > 5000,
  );
  return seriesChart({
    name: 'frontier',
    caption: 'The least cost for each budget of total overload, with the points of a sweep over C.',
    data,
    note: 'Labels give C.',
    x: {
      field: 'overload',
      title: 'Total overload, in papers (lower is better)',
      format: 'd',
      isWhole: true,
    },
    y: {
      field: 'objective',
      title: 'Cost without the overload price (lower is better)',
      format: isWide ? '~s' : ',d',
    },
    legend: '',
    labelled: 'C',
    curves: [EXACT],
    independent: ['x', 'y'],
  });
}
