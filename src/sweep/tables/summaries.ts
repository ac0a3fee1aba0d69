/** The rows that summarise one instance and setup over its seeds. Only complete assignments count. */
import type { Cell } from '../../support/write.ts';
import type { Tolerance } from '../plan.ts';
import { type CellResult, hasFailed } from '../run/cells.ts';
import { type Estimate, estimate, ratioEstimate } from './statistics.ts';

/** By seed, and then by C. */
export type Results = readonly (readonly CellResult[])[];

const isComplete = ({ status }: CellResult) => status === 'optimal' || status === 'complete';

const valueOf = (cell: CellResult, measure: string) =>
  isComplete(cell) ? (cell.values?.[measure] ?? NaN) : NaN;

/** Ten digits hide the rounding of the sums, and a whole number stays exact. */
const tidy = (value: number) => (Number.isInteger(value) ? value : Number(value.toPrecision(10)));

const cellsOf = ({ mean, low, high }: Estimate): Cell[] => [mean, low, high].map(tidy);
const estimateColumns = (name: string) => [`${name}_mean`, `${name}_low`, `${name}_high`];

export const summaryColumns = (measures: string[]): string[] => [
  'runs',
  'incomplete',
  'failed',
  ...measures.flatMap(estimateColumns),
];

export function summaryAt(results: Results, step: number, measures: string[]): Cell[] {
  const cells = results.map((chain) => chain[step]);
  const [runs, failed] = [cells.filter(isComplete).length, cells.filter(hasFailed).length];
  const means = measures.flatMap((measure) =>
    cellsOf(estimate(cells.map((cell) => valueOf(cell, measure)).filter(Number.isFinite))),
  );
  return [runs, cells.length - runs - failed, failed, ...means];
}

export const differenceColumns = (measures: string[]): string[] => [
  'against',
  'runs',
  ...measures.flatMap(estimateColumns),
];

/** Each seed's value less that of the same seed under another setup. */
export function differenceAt(results: Results, baseline: Results, step: number, measures: string[]): Cell[] {
  const paired = results
    .map((chain, seed) => [chain[step], baseline[seed][step]])
    .filter((pair) => pair.every(isComplete));
  const differences = (measure: string) =>
    paired.map(([own, other]) => valueOf(own, measure) - valueOf(other, measure)).filter(Number.isFinite);
  return [paired.length, ...measures.flatMap((measure) => cellsOf(estimate(differences(measure))))];
}

export const LOAD_COLUMNS = ['loadMinusTarget', 'share'];

export function loadsAt(results: Results, step: number): Cell[][] {
  const reviewersAt = new Map<number, number>();
  for (const cell of results.map((chain) => chain[step]).filter(isComplete)) {
    for (const [excess, count] of Object.entries(cell.loads ?? {}))
      reviewersAt.set(Number(excess), (reviewersAt.get(Number(excess)) ?? 0) + count);
  }
  const total = [...reviewersAt.values()].reduce((sum, count) => sum + count, 0);
  return [...reviewersAt].sort(([a], [b]) => a - b).map(([excess, count]) => [excess, tidy(count / total)]);
}

export const GAP_MEASURES = ['objective', 'meanDesirability'];
export const GAP_COLUMNS = [
  'measure',
  'runs',
  ...estimateColumns('gap'),
  ...estimateColumns('closed'),
  'leastC90',
];

/**
 * For each C, the share that it closes of the gap between the first (0) and the last (inf), over the seeds
 * that are complete throughout. Where there is no gap there is no share, and no least C.
 */
export function gapsOf(results: Results, C: readonly Tolerance[], measure: string): Cell[][] {
  const curves = results
    .map((chain) => chain.map((cell) => valueOf(cell, measure)))
    .filter((curve) => curve.every(Number.isFinite));
  const gainsAt = (step: number) => curves.map((curve) => curve[0] - curve[step]);
  const gaps = gainsAt(C.length - 1);
  const gap = estimate(gaps);
  const shares = C.map((_, step) => (gap.mean > 1e-9 ? ratioEstimate(gainsAt(step), gaps) : estimate([])));
  const least = C.find((_, step) => tidy(shares[step].mean) >= 0.9);
  return shares.map((share) => [measure, curves.length, ...cellsOf(gap), ...cellsOf(share), least]);
}
