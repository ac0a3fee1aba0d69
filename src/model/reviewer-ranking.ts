/** Finds a paper's best reviewers, in time that follows its listed pairs. */
import type { Instance } from './instance.ts';
import { CONFLICT, hundredthsOf, levelOf } from './score.ts';
import { matrixOf, NOT_LISTED, type ScoreMatrix } from './score-matrix.ts';

interface Ranked {
  reviewer: number;
  score: number;
  affinity: number;
  tieBreak: number;
}

const compare = (a: Ranked, b: Ranked) =>
  hundredthsOf(a.score) - hundredthsOf(b.score) ||
  levelOf(b.score) - levelOf(a.score) ||
  b.affinity - a.affinity ||
  a.tieBreak - b.tieBreak;

const IN_NO_TIER = -1;

/**
 * Ranks by desirability, then expertise, then affinity, then tier. Within a tier each paper starts from another
 * place, so that ties do not all fall to the same few reviewers.
 */
export class ReviewerRanking {
  private readonly matrix: ScoreMatrix;
  private readonly tierOf: Int32Array;
  private readonly placeInTier: Int32Array;

  /** Reviewers who are in no tier are never ranked. */
  constructor(
    instance: Instance,
    private readonly tiers: readonly (readonly number[])[],
  ) {
    this.matrix = matrixOf(instance);
    this.tierOf = new Int32Array(instance.reviewers.length).fill(IN_NO_TIER);
    this.placeInTier = new Int32Array(instance.reviewers.length);
    tiers.forEach((members, tier) =>
      members.forEach((reviewer, place) => {
        this.tierOf[reviewer] = tier;
        this.placeInTier[reviewer] = place;
      }),
    );
  }

  /** Up to `count` reviewers without a conflict whom `accepts` passes, best first. */
  best(paper: number, count: number, accepts: (reviewer: number) => boolean): number[] {
    if (count === 0) return [];
    const { matrix } = this;
    const best: Ranked[] = [];
    const starts = this.tiers.map(({ length }) => (paper * count) % length);
    /** Says whether the pair ranked high enough to be put to `accepts`. */
    const consider = (reviewer: number, score: number, entry: number): boolean => {
      const last = best.length === count ? best[count - 1] : undefined;
      if (last && hundredthsOf(score) > hundredthsOf(last.score)) return false;
      const tier = this.tierOf[reviewer];
      const size = this.tiers[tier].length;
      const tieBreak = tier * matrix.reviewers + ((this.placeInTier[reviewer] - starts[tier] + size) % size);
      const ranked = { reviewer, score, affinity: matrix.affinityOfEntry(entry), tieBreak };
      if (last && compare(ranked, last) > 0) return false;
      if (accepts(reviewer)) {
        best.splice(best.findLastIndex((other) => compare(other, ranked) < 0) + 1, 0, ranked);
        if (best.length > count) best.pop();
      }
      return true;
    };

    const { first, reviewers, scores } = matrix.row(paper);
    for (let k = 0; k < scores.length; k++) {
      if (scores[k] !== CONFLICT && this.tierOf[reviewers[k]] !== IN_NO_TIER)
        consider(reviewers[k], scores[k], first + k);
    }
    for (const reviewer of this.unlistedInOrder(paper, starts)) {
      const wasInTheRunning = consider(reviewer, matrix.unlisted, NOT_LISTED);
      if (!wasInTheRunning) break;
    }
    return best.map(({ reviewer }) => reviewer);
  }

  private *unlistedInOrder(paper: number, starts: readonly number[]): Generator<number> {
    if (this.matrix.unlisted === CONFLICT) return;
    for (const [tier, members] of this.tiers.entries()) {
      for (let step = 0; step < members.length; step++) {
        const reviewer = members[(starts[tier] + step) % members.length];
        if (this.matrix.entryOf(paper, reviewer) === NOT_LISTED) yield reviewer;
      }
    }
  }
}
