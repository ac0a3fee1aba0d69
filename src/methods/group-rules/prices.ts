/** What a pair costs once the constraints that tie papers together are replaced by Lagrange multipliers. */
import { POTENTIALS_PER_REVIEWER } from '../../certify/certificate.ts';
import { ercCost, interestOf, reviewCost } from '../../model/costs.ts';
import type { Pair } from '../../model/instance.ts';
import { isExternal, type Problem } from '../../model/problem.ts';
import { hundredthsOf } from '../../model/score.ts';
import type { ByAim } from './aims.ts';

export class Prices {
  private readonly reviewCosts = new Map<number, number>();

  /** `weights` are never negative. `charges` are by reviewer and interest, as in a certificate. */
  constructor(
    private readonly problem: Problem,
    readonly weights: ByAim,
    private readonly charges: ArrayLike<number>,
    private readonly offsets?: ReadonlyMap<number, number>,
  ) {}

  /** The same, but that some reviewers are charged so much more. */
  withOffsets(offsets: ReadonlyMap<number, number>): Prices {
    return new Prices(this.problem, this.weights, this.charges, offsets);
  }

  ofPair(pair: Pair, score: number): number {
    const { instance, settings } = this.problem;
    const review = this.reviewCosts.get(score) ?? reviewCost(settings, hundredthsOf(score));
    this.reviewCosts.set(score, review);
    const extra = isExternal(instance, pair) ? ercCost(settings) : 0;
    return (this.weights.objective ?? 0) * (review + extra) + this.charge(pair.reviewer, score);
  }

  charge(reviewer: number, score: number): number {
    const interest = interestOf(this.problem.settings, hundredthsOf(score));
    return this.charges[POTENTIALS_PER_REVIEWER * reviewer + interest] + (this.offsets?.get(reviewer) ?? 0);
  }
}
