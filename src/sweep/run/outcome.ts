import { type CellResult, hasFailed } from './cells.ts';

export interface Outcome {
  /** How many cells have each status. */
  statuses: Record<string, number>;
  /** How many threw, ran out of memory or ran out of time, and why the first did. */
  failed: number;
  firstReason?: string;
}

export const noCells = (): Outcome => ({ statuses: {}, failed: 0 });

export function count(outcome: Outcome, cell: CellResult): void {
  outcome.statuses[cell.status] = (outcome.statuses[cell.status] ?? 0) + 1;
  if (hasFailed(cell)) outcome.failed++;
  outcome.firstReason ??= cell.reason;
}
