import { mean, sum } from 'simple-statistics';

export const ascending = (a: number, b: number) => a - b;

/** Half the mean absolute difference of two values, over their mean: 0 when all are equal. */
export function gini(values: readonly number[]): number {
  const sorted = values.toSorted(ascending);
  const n = sorted.length;
  if (sorted[0] === sorted[n - 1]) return 0;
  return sum(sorted.map((value, rank) => (2 * rank + 1 - n) * value)) / (n * n * mean(sorted));
}
