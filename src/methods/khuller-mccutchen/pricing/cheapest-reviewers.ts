import { type f64, type i32, NONE } from '../../../flow/portable.ts';
import { hundredthsOf, type PairTables, reviewerNode } from '../reduction/tables.ts';
import { PairingHeaps } from './pairing-heaps.ts';

/**
 * Each committee's reviewers by their rank for an unlisted pair: their potential, and their crowding. Such pairs
 * share one score, so only the first few reviewers ever matter. Ranks may rise at any time, since a key is
 * corrected when it comes to the top, but may fall only before `reset`.
 */
export class CheapestReviewers {
  private readonly heaps: PairingHeaps;
  private isFilled: boolean = false;
  private readonly interest: i32;
  private readonly setAside: Int32Array;
  private setAsideCount: i32 = 0;

  constructor(
    private readonly tables: PairTables,
    private readonly potential: Float64Array,
    private readonly crowding: Float64Array,
  ) {
    this.heaps = new PairingHeaps(tables.committees, tables.reviewers);
    this.interest = tables.interest[hundredthsOf(tables.unlisted)];
    this.setAside = new Int32Array(tables.reviewers);
  }

  reset(): void {
    this.isFilled = false;
  }

  /** The reviewer of least rank who is not set aside, or `NONE`. */
  first(committee: i32): i32 {
    const { heaps } = this;
    if (!this.isFilled) this.fill();
    let reviewer = heaps.least[committee];
    while (reviewer !== NONE && heaps.key[reviewer] < this.rankOf(reviewer)) {
      heaps.remove(committee, reviewer);
      this.add(reviewer);
      reviewer = heaps.least[committee];
    }
    return reviewer;
  }

  /** That of `NONE` is `Infinity`. */
  // @inline
  rankOf(reviewer: i32): f64 {
    if (reviewer === NONE) return Infinity;
    return this.potential[reviewerNode(reviewer, this.interest)] + this.crowding[reviewer];
  }

  /** Sets the first reviewer aside until `restore`, and returns the next. */
  next(committee: i32): i32 {
    const reviewer = this.first(committee);
    this.heaps.remove(committee, reviewer);
    this.setAside[this.setAsideCount++] = reviewer;
    return this.first(committee);
  }

  restore(): void {
    while (this.setAsideCount > 0) this.add(this.setAside[--this.setAsideCount]);
  }

  private add(reviewer: i32): void {
    this.heaps.key[reviewer] = this.rankOf(reviewer);
    this.heaps.add(this.tables.isErc[reviewer], reviewer);
  }

  private fill(): void {
    const { reviewers, capacity } = this.tables;
    this.heaps.least.fill(NONE);
    for (let reviewer = 0; reviewer < reviewers; reviewer++) if (capacity[reviewer] > 0) this.add(reviewer);
    this.isFilled = true;
  }
}
