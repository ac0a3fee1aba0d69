import { NodeHeap } from '../../../flow/graph/node-heap.ts';
import { BARRED } from '../../../model/problem.ts';
import {
  BEST_HUNDREDTHS,
  CONFLICT,
  EXPERT,
  GENERAL,
  hundredthsOf,
  levelOf,
  packScore,
  WORST_HUNDREDTHS,
} from '../../../model/score.ts';
import { NOT_LISTED } from '../../../model/score-matrix.ts';
import { NODES_PER_REVIEWER, type Reduction, reviewerNode } from '../reduction/reduction.ts';
import { TopK } from './top-k.ts';

/** What each pair found adds to its reviewer's rank in later searches, in units of the objective. */
const CROWDING = 4;

/** A row is read in stretches that double from this length, since the cut is loose until a few pairs are found. */
const FIRST_STRETCH = 32;

const LEVELS = 4;

/**
 * Finds the pairs of least reduced cost in one paper's row of the score matrix.
 *
 * Most listed pairs are ruled out by their score alone, against a cut: past it, the review costs too much even
 * from the cheapest reviewer. Unlisted pairs share one score, so only the cheapest reviewers are tried, from
 * a heap. Each pair found makes its reviewer rank a little lower, so that tied papers do not all choose the
 * same few. Until some search has found a pair, none of negative reduced cost is missed.
 */
export class RowSearch {
  private readonly found: TopK;
  /** By reviewer: what is added to their rank, and the last search that was told to leave them out. */
  private readonly crowding: Float64Array;
  private readonly leftOutOf: Int32Array;
  /** By committee and desirability: the least that such a pair or a worse one costs, with its reviewer. */
  private readonly floors: Float64Array[];
  /** By committee: its reviewers, keyed by no more than their rank for an unlisted pair. Filled on demand. */
  private readonly heaps: (NodeHeap | undefined)[] = [];
  /** The places in a stretch that pass the cut, or the reviewers taken off a heap. */
  private readonly passed: Int32Array;
  /** By committee and expertise level: the potential at which such a review enters the paper. */
  private readonly credit = new Float64Array(2 * LEVELS);
  private searches = 0;

  /** The reviewers' potentials may rise while this is in use, but fall only before `raiseFloors`. */
  constructor(
    private readonly reduction: Reduction,
    private readonly potential: Float64Array,
    private readonly scale: number,
    /** Without it, no pair that a search passes over is below its bar. */
    private readonly crowdingStep = scale * CROWDING,
  ) {
    const { reviewers, hasErc } = reduction;
    this.found = new TopK(reviewers);
    this.crowding = new Float64Array(reviewers);
    this.leftOutOf = new Int32Array(reviewers);
    this.passed = new Int32Array(reviewers + 1);
    this.floors = (hasErc ? [0, 1] : [0]).map(() =>
      new Float64Array(hundredthsOf(CONFLICT) + 1).fill(Infinity),
    );
    this.raiseFloors();
  }

  /** Takes note of the reviewers' present potentials, which makes the cuts sharper. */
  raiseFloors(): void {
    const { reduction, potential, scale } = this;
    const { reviewers, reviewCost, interest, capacity, isErc } = reduction;
    this.heaps.length = 0;
    this.floors.forEach((floor, committee) => {
      const cheapest = new Float64Array(NODES_PER_REVIEWER).fill(Infinity);
      for (let reviewer = 0; reviewer < reviewers; reviewer++) {
        if (isErc[reviewer] !== committee || capacity[reviewer] === 0) continue;
        for (let felt = 0; felt < NODES_PER_REVIEWER; felt++)
          cheapest[felt] = Math.min(cheapest[felt], potential[reviewerNode(reviewer, felt)]);
      }
      for (let at = WORST_HUNDREDTHS; at >= BEST_HUNDREDTHS; at--)
        floor[at] = Math.min(floor[at + 1], scale * reviewCost[at] + cheapest[interest[at]]);
    });
  }

  /** The best `wanted` pairs of negative reduced cost. The next search overwrites them. */
  best(paper: number, wanted: number, leftOut: readonly number[]): TopK {
    const { reduction, found, crowding, leftOutOf, passed } = this;
    this.searches++;
    for (let k = 0; k < leftOut.length; k++) leftOutOf[leftOut[k]] = this.searches;
    found.reset(wanted);
    this.setCredits(paper);
    const { reviewers, scores } = reduction.matrix.row(paper);
    for (let start = 0; start < scores.length;) {
      const end = Math.min(2 * start + FIRST_STRETCH, scores.length);
      this.rankListed(reviewers, scores, gatherBelow(scores, start, end, this.cut(), passed));
      start = end;
    }
    for (let committee = 0; committee < this.floors.length; committee++) this.rankUnlisted(paper, committee);
    for (let k = 0; k < found.count; k++) crowding[found.reviewer[k]] += this.crowdingStep;
    return found;
  }

  private setCredits(paper: number): void {
    const { reduction, potential, credit } = this;
    for (let committee = 0; committee < this.floors.length; committee++) {
      for (let level = GENERAL; level <= EXPERT; level++) {
        const kind = reduction.classOf(paper, committee, packScore(BEST_HUNDREDTHS, level));
        credit[LEVELS * committee + level] =
          kind === BARRED ? -Infinity : potential[reduction.paperNode(paper, kind)];
      }
    }
  }

  /** The least packed score from which on no pair can be among the best. */
  private cut(): number {
    const { credit, floors } = this;
    let low = BEST_HUNDREDTHS;
    for (let committee = 0; committee < floors.length; committee++) {
      const [floor, first] = [floors[committee], LEVELS * committee];
      const limit =
        Math.max(credit[first], credit[first + 1], credit[first + 2]) + Math.min(0, this.found.bar);
      for (let high = floor.length - 1; low < high;) {
        const middle = (low + high) >> 1;
        if (floor[middle] < limit) low = middle + 1;
        else high = middle;
      }
    }
    return packScore(low, GENERAL);
  }

  private rankListed(reviewers: Int32Array, scores: Uint16Array, count: number): void {
    const { reduction, potential, scale, found, crowding, leftOutOf, credit, passed, searches } = this;
    const { reviewCost, interest, capacity, isErc } = reduction;
    for (let k = 0; k < count; k++) {
      const reviewer = reviewers[passed[k]];
      const score = scores[passed[k]];
      const hundredths = hundredthsOf(score);
      const charge = potential[reviewerNode(reviewer, interest[hundredths])];
      const reducedCost =
        scale * reviewCost[hundredths] + charge - credit[LEVELS * isErc[reviewer] + levelOf(score)];
      if (!(reducedCost < 0 && reducedCost + crowding[reviewer] < found.bar)) continue;
      if (leftOutOf[reviewer] !== searches && capacity[reviewer] > 0)
        found.offer(reviewer, score, reducedCost + crowding[reviewer]);
    }
  }

  private rankUnlisted(paper: number, committee: number): void {
    const { reduction, found, leftOutOf, passed } = this;
    const { matrix, reviewCost } = reduction;
    const { unlisted } = matrix;
    const credit = this.credit[LEVELS * committee + levelOf(unlisted)];
    if (!(this.floors[committee][hundredthsOf(unlisted)] - credit < Math.min(0, found.bar))) return;

    const heap = (this.heaps[committee] ??= this.heapOf(committee));
    const netCost = this.scale * reviewCost[hundredthsOf(unlisted)] - credit;
    let taken = 0;
    while (netCost + heap.leastKey() < Math.min(0, found.bar)) {
      const key = heap.leastKey();
      const reviewer = heap.pop();
      const rank = this.unlistedRank(reviewer);
      if (rank > key) {
        heap.offer(reviewer, rank);
        continue;
      }
      passed[taken++] = reviewer;
      if (leftOutOf[reviewer] !== this.searches && matrix.entryOf(paper, reviewer) === NOT_LISTED)
        found.offer(reviewer, unlisted, netCost + rank);
    }
    for (let k = 0; k < taken; k++) heap.offer(passed[k], this.unlistedRank(passed[k]));
  }

  private unlistedRank(reviewer: number): number {
    const { interest, matrix } = this.reduction;
    return (
      this.potential[reviewerNode(reviewer, interest[hundredthsOf(matrix.unlisted)])] +
      this.crowding[reviewer]
    );
  }

  private heapOf(committee: number): NodeHeap {
    const { reviewers, isErc, capacity } = this.reduction;
    const heap = new NodeHeap(reviewers);
    for (let reviewer = 0; reviewer < reviewers; reviewer++) {
      if (isErc[reviewer] === committee && capacity[reviewer] > 0)
        heap.offer(reviewer, this.unlistedRank(reviewer));
    }
    return heap;
  }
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
    count += a >>> 31;
    places[count] = at + 1;
    count += b >>> 31;
    places[count] = at + 2;
    count += c >>> 31;
    places[count] = at + 3;
    count += d >>> 31;
  }
  for (; at < end; at++) if (scores[at] < cut) places[count++] = at;
  return count;
}
