// row-keys.ts with SIMD instructions: a vector holds eight 16-bit numbers. The comments there hold here.
import { LEVEL_BITS, LEVELS, NODES_PER_REVIEWER } from '../reduction/tables';
import { Row, ROW_PADDING } from './row';

const NO_KEY: i16 = 0x7fff;
const LANES = 8;
const GROUPS = ROW_PADDING;

// @inline
function vectorAt<T>(array: BareArray<T>, index: i32): v128 {
  return v128.load(changetype<usize>(array) + (<usize>index << 1));
}

// @inline
function storeAt(array: BareArray<i16>, index: i32, vector: v128): void {
  v128.store(changetype<usize>(array) + (<usize>index << 1), vector);
}

/** One bit for each of the sixteen lanes of two comparisons. */
// @inline
function bitsOf(first: v128, second: v128): i32 {
  return i8x16.bitmask(i8x16.narrow_i16x8_s(first, second));
}

export class RowKeys {
  private readonly keys: BareArray<i16>;
  private readonly leastOfGroup: BareArray<i16> = new BareArray<i16>(GROUPS);
  private readonly reviewerSurcharge: BareArray<i16>;
  private readonly levelSurcharge: BareArray<i16> = new BareArray<i16>(LANES);
  /** Where a committee's level surcharges begin: by reviewer, and by place of a sparse row. */
  private readonly firstLevelOf: BareArray<i16>;
  private readonly firstLevelAt: BareArray<i16>;
  private hasErc: bool = false;

  constructor(
    private readonly row: Row,
    private readonly reviewers: i32,
    isErc: BareArray<i32>,
    private readonly mostInteresting: i32,
    private readonly mostBoring: i32,
  ) {
    this.keys = new BareArray<i16>(reviewers + ROW_PADDING);
    this.reviewerSurcharge = new BareArray<i16>(NODES_PER_REVIEWER * reviewers + ROW_PADDING);
    this.firstLevelOf = new BareArray<i16>(reviewers + ROW_PADDING);
    this.firstLevelAt = new BareArray<i16>(reviewers + ROW_PADDING);
    for (let reviewer = 0; reviewer < reviewers; reviewer++) {
      this.firstLevelOf[reviewer] = <i16>(LEVELS * isErc[reviewer]);
      if (isErc[reviewer]) this.hasErc = true;
    }
  }

  // @inline
  setReviewerSurcharge(reviewer: i32, interest: i32, surcharge: i32): void {
    this.reviewerSurcharge[interest * this.reviewers + reviewer] = <i16>surcharge;
  }

  // @inline
  setLevelSurcharge(committee: i32, level: i32, surcharge: i32): void {
    this.levelSurcharge[LEVELS * committee + level] = <i16>surcharge;
  }

  compute(): i32 {
    if (this.row.isDense) this.computeDense();
    else this.computeSparse();
    for (let place = 0; place < ROW_PADDING; place += LANES) storeAt(this.keys, this.row.length + place, i16x8.splat(NO_KEY));
    return this.findLeastOfGroups();
  }

  // @inline
  private levelSurcharges(scores: v128, firstLevels: v128, table: v128): v128 {
    // Entry l is the bytes 2l and 2l + 1 of the table.
    const levels = v128.or(firstLevels, v128.and(scores, i16x8.splat(<i16>(LEVELS - 1))));
    return i8x16.swizzle(table, i16x8.add(i16x8.mul(levels, i16x8.splat(0x0202)), i16x8.splat(0x0100)));
  }

  private computeDense(): void {
    const { keys, reviewerSurcharge, firstLevelOf, reviewers } = this;
    const { scores, length } = this.row;
    const table = vectorAt(this.levelSurcharge, 0);
    const mostInteresting = i16x8.splat(<i16>this.mostInteresting);
    const mostBoring = i16x8.splat(<i16>this.mostBoring);
    for (let place = 0; place < length; place += LANES) {
      const packed = vectorAt(scores, place);
      const hundredths = i16x8.shr_u(packed, LEVEL_BITS);
      let surcharges = vectorAt(reviewerSurcharge, place);
      surcharges = v128.bitselect(vectorAt(reviewerSurcharge, reviewers + place), surcharges, i16x8.gt_s(hundredths, mostInteresting));
      surcharges = v128.bitselect(vectorAt(reviewerSurcharge, 2 * reviewers + place), surcharges, i16x8.gt_s(hundredths, mostBoring));
      storeAt(keys, place, i16x8.add(i16x8.add(hundredths, surcharges), this.levelSurcharges(packed, vectorAt(firstLevelOf, place), table)));
    }
  }

  /** No instruction gathers from scattered addresses, so the reviewers' surcharges are fetched one by one. */
  private computeSparse(): void {
    const { keys, reviewerSurcharge, firstLevelOf, firstLevelAt, mostInteresting, mostBoring } = this;
    const { scores, reviewers, length } = this.row;
    const stride = this.reviewers;
    for (let place = 0; place < length; place++) {
      const hundredths = <i32>scores[place] >> LEVEL_BITS;
      const interest = <i32>(hundredths > mostInteresting) + <i32>(hundredths > mostBoring);
      keys[place] = reviewerSurcharge[interest * stride + reviewers[place]];
    }
    for (let place = 0; this.hasErc && place < length; place++) firstLevelAt[place] = firstLevelOf[reviewers[place]];
    const table = vectorAt(this.levelSurcharge, 0);
    for (let place = 0; place < length; place += LANES) {
      const packed = vectorAt(scores, place);
      const own = i16x8.add(i16x8.shr_u(packed, LEVEL_BITS), this.levelSurcharges(packed, vectorAt(firstLevelAt, place), table));
      storeAt(keys, place, i16x8.add(vectorAt(keys, place), own));
    }
  }

  private findLeastOfGroups(): i32 {
    const { keys, leastOfGroup } = this;
    const { length } = this.row;
    let overall = i16x8.splat(NO_KEY);
    for (let group = 0; group < GROUPS; group += LANES) {
      let least = i16x8.splat(NO_KEY);
      for (let place = group; place < length; place += GROUPS) least = i16x8.min_s(least, vectorAt(keys, place));
      storeAt(leastOfGroup, group, least);
      overall = i16x8.min_s(overall, least);
    }
    // Each step folds the upper half of what is left onto the lower.
    overall = i16x8.min_s(overall, i16x8.shuffle(overall, overall, 4, 5, 6, 7, 4, 5, 6, 7));
    overall = i16x8.min_s(overall, i16x8.shuffle(overall, overall, 2, 3, 2, 3, 2, 3, 2, 3));
    overall = i16x8.min_s(overall, i16x8.shuffle(overall, overall, 1, 1, 1, 1, 1, 1, 1, 1));
    return i16x8.extract_lane_s(overall, 0);
  }

  /** Finds the answer bit by bit: the greatest number with fewer than `count` groups below it. */
  keyWithAtLeast(count: i32): i32 {
    const { leastOfGroup } = this;
    let key = 0;
    for (let bit = 0x4000; bit > 0; bit >>= 1) {
      const trial = i16x8.splat(<i16>(key | bit));
      let below = 0;
      for (let group = 0; group < GROUPS; group += 2 * LANES) {
        below += popcnt(bitsOf(i16x8.lt_s(vectorAt(leastOfGroup, group), trial), i16x8.lt_s(vectorAt(leastOfGroup, group + LANES), trial)));
      }
      key |= select(bit, 0, below < count);
    }
    return key;
  }

  gather(low: i32, high: i32, places: Int32Array): i32 {
    const { keys } = this;
    const { length } = this.row;
    // As unsigned numbers, the keys below `low` wrap round to above the width.
    const start = i16x8.splat(<i16>low);
    const width = i16x8.splat(<i16>(high - low));
    let count = 0;
    for (let first = 0; first < length; first += 2 * LANES) {
      const near = i16x8.lt_u(i16x8.sub(vectorAt(keys, first), start), width);
      const far = i16x8.lt_u(i16x8.sub(vectorAt(keys, first + LANES), start), width);
      for (let bits = bitsOf(near, far); bits !== 0; bits &= bits - 1) places[count++] = first + ctz(bits);
    }
    return count;
  }
}
