import { type f64, i32 } from '../../../flow/portable.ts';
import { NODES_PER_REVIEWER, type PairTables, reviewerNode } from '../reduction/tables.ts';
import type { Row } from './row.ts';
import { RowKeys } from './row-keys.ts';

/** Two surcharges and a desirability must fit in 15 bits. A greater one is cut down, which keeps the bound. */
const MOST_SURCHARGE: f64 = 14_000;
const ABOVE_ALL_KEYS: f64 = 0x7fff;

/** The line's slope is that of the review cost over this many hundredths. */
const SLOPE_SPAN: i32 = 200;
/** Costs that are flat, or that fall, get this slope. */
const LEAST_SLOPE: f64 = 0.01;

/** Bounds are widened by this many keys, and by one unit of cost, for what floating point may have rounded. */
const SAFETY_KEYS: f64 = 2;

/**
 * Bounds the reduced costs of a row's pairs from below, by keys that are quick to compute.
 *
 * A line lies under the review cost and touches it near the desirabilities that matter. Dividing by its slope turns
 * the potentials into hundredths of desirability, and so a pair's key is a sum of three small whole numbers.
 */
export class CostFilter {
  readonly keys: RowKeys;
  /** A pair with a reviewer's potential costs at least `floor`, and `1 / keysPerCost` more for each unit of key. */
  private floor: f64 = 0;
  private keysPerCost: f64 = 1;
  private leastPotential: f64 = 0;

  constructor(
    private readonly tables: PairTables,
    row: Row,
    private readonly potential: Float64Array,
    private readonly scale: f64,
  ) {
    this.keys = new RowKeys(
      row,
      tables.reviewers,
      tables.isErc,
      lastWithInterest(tables, 0),
      lastWithInterest(tables, 1),
    );
  }

  /** Draws the line through a desirability in hundredths, and takes note of all the reviewers' potentials. */
  fit(hundredths: i32): void {
    const { reviewCost, reviewers, capacity } = this.tables;
    let low = hundredths;
    let high = hundredths;
    while (high - low < SLOPE_SPAN) {
      if (reviewCost[low - 1] < Infinity) low--;
      if (reviewCost[high + 1] < Infinity) high++;
    }
    const slope = Math.max((reviewCost[high] - reviewCost[low]) / (high - low), LEAST_SLOPE);
    let intercept: f64 = Infinity;
    for (let at = 0; at < reviewCost.length; at++) {
      if (reviewCost[at] - slope * at < intercept) intercept = reviewCost[at] - slope * at;
    }

    let least: f64 = Infinity;
    for (let reviewer = 0; reviewer < reviewers; reviewer++) {
      for (let interest = 0; interest < NODES_PER_REVIEWER && capacity[reviewer] > 0; interest++)
        least = Math.min(least, this.potential[reviewerNode(reviewer, interest)]);
    }
    this.leastPotential = least < Infinity ? least : 0;
    this.floor = this.scale * intercept + this.leastPotential;
    this.keysPerCost = 1 / (this.scale * slope);
    for (let reviewer = 0; reviewer < reviewers; reviewer++) this.noteRise(reviewer);
  }

  /** A potential that has risen since `fit` needs no note, but the bounds are sharper for one. */
  noteRise(reviewer: i32): void {
    const mayReview = this.tables.capacity[reviewer] > 0;
    for (let interest = 0; interest < NODES_PER_REVIEWER; interest++) {
      const above = mayReview
        ? this.potential[reviewerNode(reviewer, interest)] - this.leastPotential
        : Infinity;
      this.keys.setReviewerSurcharge(reviewer, interest, this.surchargeFor(above));
    }
  }

  /** For an amount that is not negative. */
  // @inline
  surchargeFor(amount: f64): i32 {
    const surcharge = amount * this.keysPerCost;
    return i32(surcharge < MOST_SURCHARGE ? surcharge : MOST_SURCHARGE);
  }

  /** Every pair that costs less than this, with its potential and its level's surcharge, has a key below the result. */
  keyAbove(cost: f64): i32 {
    return i32(
      Math.max(0, Math.min((cost + 1 - this.floor) * this.keysPerCost + SAFETY_KEYS, ABOVE_ALL_KEYS)),
    );
  }

  /** No pair of this desirability costs less, with its reviewer's potential. */
  leastCostAt(hundredths: i32): f64 {
    return this.scale * this.tables.reviewCost[hundredths] + this.leastPotential;
  }
}

/** The worst desirability, in hundredths, whose interest is at most this. */
function lastWithInterest(tables: PairTables, interest: i32): i32 {
  let last = 0;
  while (last + 1 < tables.interest.length && tables.interest[last + 1] <= interest) last++;
  return last;
}
