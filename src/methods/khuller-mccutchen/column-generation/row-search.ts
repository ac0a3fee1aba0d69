import { CONFLICT, EXPERT, GENERAL, hundredthsOf, levelOf } from '../../../model/score.ts';
import { type Reduction, NOWHERE, reviewerNode } from '../reduction/reduction.ts';
import { TopK } from './top-k.ts';

/** What each pair found adds to its reviewer's rank in later searches, in units of the objective. */
const CROWDING = 4;

/**
 * Finds the pairs of least reduced cost in one paper's row of the score matrix.
 *
 * Most pairs are ruled out by their score alone, against a cut: past it, the review costs too much even
 * from the cheapest reviewer of the committee. Each pair found makes its reviewer rank a little lower,
 * so that tied papers do not all choose the same few.
 */
export class RowSearch {
  private readonly ranking: TopK;
  /** By reviewer: what the ranking adds, and the last search that was told to leave them out. */
  private readonly crowding: Float64Array;
  private readonly leftOutOf: Int32Array;
  /** By committee and desirability: the least that such a pair or a worse one costs, with its reviewer. */
  private readonly floors: Float64Array[];
  /** The row is read in stretches of one committee each. They start short, while the cut is still loose. */
  private readonly stretchEnds: number[] = [];
  /** The stretch's reviewers who pass the cut. */
  private readonly passed: Int32Array;
  /** By expertise level: the potential at which a review from the stretch enters the paper. */
  private readonly gain = new Float64Array(4);
  private searches = 0;

  /** The reviewers' potentials may rise while this is in use, but not fall. */
  constructor(
    private readonly reduction: Reduction,
    private readonly potential: Float64Array,
    private readonly scale: number,
    /** Without it, no pair that a search passes over is below the ranking's bar. */
    private readonly crowdingStep = scale * CROWDING,
  ) {
    const { reviewers, isErc, hasErc } = reduction;
    this.ranking = new TopK(reviewers);
    this.crowding = new Float64Array(reviewers);
    this.leftOutOf = new Int32Array(reviewers);
    this.passed = new Int32Array(reviewers + 1);
    this.floors = (hasErc ? [0, 1] : [0]).map(() =>
      new Float64Array(hundredthsOf(CONFLICT) + 1).fill(Infinity),
    );
    for (let end = 1, start = 0; end <= reviewers; end++) {
      if (end === reviewers || isErc[end] !== isErc[start] || end >= 2 * start + 32)
        this.stretchEnds.push((start = end));
    }
    this.raiseFloors();
  }

  /** Takes note of the reviewers' present potentials, which makes the cuts sharper. */
  raiseFloors(): void {
    const { reduction, potential, scale } = this;
    const { reviewers, reviewCost, interest, capacity, isErc } = reduction;
    this.floors.forEach((floor, committee) => {
      const cheapest = new Float64Array(3).fill(Infinity);
      for (let reviewer = 0; reviewer < reviewers; reviewer++) {
        if (isErc[reviewer] !== committee || capacity[reviewer] === 0) continue;
        for (let kind = 0; kind < 3; kind++)
          cheapest[kind] = Math.min(cheapest[kind], potential[reviewerNode(reviewer, kind)]);
      }
      for (let at = floor.length - 2; at >= 100; at--) {
        floor[at] = Math.min(floor[at + 1], scale * reviewCost[at] + cheapest[interest[at]]);
      }
    });
  }

  /** The best `wanted` pairs of negative reduced cost. The next search overwrites them. */
  best(paper: number, wanted: number, leftOut: readonly number[]): TopK {
    const { reduction, ranking, stretchEnds, crowding, leftOutOf, passed } = this;
    const { scores, reviewers, isErc } = reduction;
    const search = ++this.searches;
    for (let k = 0; k < leftOut.length; k++) leftOutOf[leftOut[k]] = search;
    ranking.reset(wanted);
    const row = paper * reviewers;
    for (let k = 0, start = 0, bestGain = 0; k < stretchEnds.length; start = stretchEnds[k++]) {
      if (start === 0 || isErc[start] !== isErc[start - 1]) bestGain = this.setGains(paper, isErc[start]);
      const cut = cutFor(this.floors[isErc[start]], bestGain + Math.min(0, ranking.bar));
      this.rank(row, gatherBelow(scores, row + start, row + stretchEnds[k], cut, passed));
    }
    for (let k = 0; k < ranking.count; k++) crowding[ranking.reviewer[k]] += this.crowdingStep;
    return ranking;
  }

  private setGains(paper: number, byErc: number): number {
    const { reduction, potential, gain } = this;
    for (let level = GENERAL; level <= EXPERT; level++) {
      const entry = reduction.entry(paper, byErc, level);
      gain[level] = entry === NOWHERE ? -Infinity : potential[reduction.paperNode(paper, entry)];
    }
    return Math.max(gain[0], gain[1], gain[2]);
  }

  private rank(row: number, count: number): void {
    const { reduction, potential, scale, ranking, crowding, leftOutOf, gain, passed, searches } = this;
    const { scores, reviewCost, interest, capacity } = reduction;
    for (let k = 0; k < count; k++) {
      const reviewer = passed[k] - row;
      const score = scores[passed[k]];
      const hundredths = hundredthsOf(score);
      const asked = potential[reviewerNode(reviewer, interest[hundredths])];
      const reducedCost = scale * reviewCost[hundredths] + asked - gain[levelOf(score)];
      if (!(reducedCost < 0 && reducedCost + crowding[reviewer] < ranking.bar)) continue;
      if (leftOutOf[reviewer] !== searches && capacity[reviewer] > 0)
        ranking.offer(reviewer, reducedCost + crowding[reviewer]);
    }
  }
}

/** The least packed score whose floor is `limit` or more. */
function cutFor(floor: Float64Array, limit: number): number {
  let low = 100;
  for (let high = floor.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (floor[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low << 2;
}

/** Lists the places with a score below the cut. It counts by sign bits, as a branch here would be a coin toss. */
function gatherBelow(scores: Uint16Array, at: number, end: number, cut: number, places: Int32Array): number {
  let count = 0;
  for (; at + 4 <= end; at += 4) {
    const a = scores[at] - cut;
    const b = scores[at + 1] - cut;
    const c = scores[at + 2] - cut;
    const d = scores[at + 3] - cut;
    if ((a | b | c | d) >= 0) continue;
    places[count] = at;
    places[(count += a >>> 31)] = at + 1;
    places[(count += b >>> 31)] = at + 2;
    places[(count += c >>> 31)] = at + 3;
    count += d >>> 31;
  }
  for (; at < end; at++) if (scores[at] < cut) places[count++] = at;
  return count;
}
