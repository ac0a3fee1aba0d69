/** The reduced costs of pairs, with the bounds that let a check pass over most of a paper's row. */
import { interestOf, reviewCost } from '../model/costs.ts';
import { BARRED, type Problem, reviewClass } from '../model/problem.ts';
import {
  BEST_HUNDREDTHS,
  CONFLICT,
  EXPERT,
  hundredthsOf,
  packScore,
  WORST_HUNDREDTHS,
} from '../model/score.ts';
import { matrixOf, NOT_LISTED, type ScoreMatrix } from '../model/score-matrix.ts';
import { type Potentials, POTENTIALS_PER_PAPER, POTENTIALS_PER_REVIEWER } from './certificate.ts';

/** The model's facts about a pair, as tables. */
export class PairCosts {
  /** By desirability in hundredths. */
  readonly cost = new Float64Array(WORST_HUNDREDTHS + 1);
  readonly interest = new Uint8Array(WORST_HUNDREDTHS + 1);
  /** By reviewer. */
  readonly byErc: readonly boolean[];
  readonly mayReview: readonly boolean[];
  /** The reviewers who may review, by committee. An empty committee is left out. */
  readonly committees: { isErc: boolean; members: number[] }[];
  readonly isPcPaper: readonly boolean[];
  readonly unlisted: number;

  constructor({ instance, settings, mostLoad }: Problem) {
    for (let hundredths = BEST_HUNDREDTHS; hundredths <= WORST_HUNDREDTHS; hundredths++) {
      this.cost[hundredths] = reviewCost(settings, hundredths);
      this.interest[hundredths] = interestOf(settings, hundredths);
    }
    this.byErc = instance.reviewers.map(({ committee }) => committee === 'erc');
    this.mayReview = mostLoad.map((most) => most > 0);
    this.committees = [false, true]
      .map((isErc) => ({
        isErc,
        members: [...mostLoad.keys()].filter((i) => this.mayReview[i] && this.byErc[i] === isErc),
      }))
      .filter(({ members }) => members.length > 0);
    this.isPcPaper = instance.papers.map(({ pcPaper }) => Boolean(pcPaper));
    this.unlisted = matrixOf(instance).unlisted;
  }
}

/** Reduced costs under one set of potentials. */
export class ReducedCosts {
  private readonly charges: Float64Array;
  private readonly credits: Float64Array;
  /** By desirability in hundredths. */
  private readonly weightedCost: Float64Array;
  /** By committee, then by desirability: the least weighted cost and charge of such a pair or a worse one. */
  private readonly floors: Float64Array[];
  /** By committee: its members, by rising charge for an unlisted pair. Sorted when first needed. */
  private readonly cheapestFirst: number[][] = [];

  constructor(
    private readonly costs: PairCosts,
    private readonly potentials: Potentials,
  ) {
    this.charges = new Float64Array(potentials.reviewers);
    this.credits = new Float64Array(potentials.papers);
    this.weightedCost = costs.cost.map((cost) => potentials.weights.objective * cost);
    this.floors = costs.committees.map(({ members }) => {
      const leastCharge = [0, 1, 2].map((interest) =>
        members.reduce((least, reviewer) => Math.min(least, this.charge(reviewer, interest)), Infinity),
      );
      const floor = new Float64Array(hundredthsOf(CONFLICT) + 1).fill(Infinity);
      for (let at = WORST_HUNDREDTHS; at >= BEST_HUNDREDTHS; at--) {
        const least = this.weightedCost[at] + leastCharge[costs.interest[at]];
        floor[at] = Math.min(floor[at + 1], least);
      }
      return floor;
    });
  }

  /** A pair that may not be assigned costs `Infinity`. */
  of(paper: number, reviewer: number, score: number, isOld: boolean): number {
    const { costs, potentials } = this;
    const kind = reviewClass(costs.isPcPaper[paper], costs.byErc[reviewer], score);
    if (kind === BARRED) return Infinity;
    const hundredths = hundredthsOf(score);
    const charge = this.charge(reviewer, costs.interest[hundredths]);
    const credit = this.credits[POTENTIALS_PER_PAPER * paper + kind] + (isOld ? potentials.weights.kept : 0);
    return this.weightedCost[hundredths] + (charge - credit);
  }

  /** A score from which on no pair of this paper can have a negative reduced cost. */
  hopelessScore(paper: number): number {
    let hopeless = BEST_HUNDREDTHS;
    this.floors.forEach((floor, committee) => {
      const credit = this.greatestCredit(paper, committee);
      for (let high = hundredthsOf(CONFLICT); hopeless < high;) {
        const middle = (hopeless + high) >> 1;
        if (floor[middle] < credit) hopeless = middle + 1;
        else high = middle;
      }
    });
    return packScore(hopeless, 0);
  }

  /** An unassigned reviewer of negative reduced cost, among some places of the paper's row. */
  gainingListed(
    paper: number,
    reviewers: Int32Array,
    scores: Uint16Array,
    places: Int32Array,
    assignedTo: Int32Array,
  ): number | undefined {
    const { charges, weightedCost } = this;
    const { interest } = this.costs;
    // Most pairs are ruled out even by the credit of an expert.
    const greatestCredit = Math.max(
      ...this.floors.map((_, committee) => this.greatestCredit(paper, committee)),
    );
    for (let k = 0; k < places.length; k++) {
      const reviewer = reviewers[places[k]];
      const hundredths = hundredthsOf(scores[places[k]]);
      const charge = charges[POTENTIALS_PER_REVIEWER * reviewer + interest[hundredths]];
      if (weightedCost[hundredths] + (charge - greatestCredit) >= 0) continue;
      if (this.of(paper, reviewer, scores[places[k]], false) >= 0) continue;
      if (assignedTo[reviewer] !== paper && this.costs.mayReview[reviewer]) return reviewer;
    }
    return undefined;
  }

  /** The same among the unlisted pairs, which within a committee differ only by the reviewer's charge. */
  gainingUnlisted(paper: number, matrix: ScoreMatrix, assignedTo: Int32Array): number | undefined {
    const { unlisted } = this.costs;
    for (let committee = 0; committee < this.floors.length; committee++) {
      if (this.floors[committee][hundredthsOf(unlisted)] >= this.greatestCredit(paper, committee)) continue;
      for (const reviewer of this.byRisingCharge(committee)) {
        if (this.of(paper, reviewer, unlisted, false) >= 0) break;
        if (assignedTo[reviewer] !== paper && matrix.entryOf(paper, reviewer) === NOT_LISTED) return reviewer;
      }
    }
    return undefined;
  }

  private charge(reviewer: number, interest: number): number {
    return this.charges[POTENTIALS_PER_REVIEWER * reviewer + interest];
  }

  /** That of an expert: the papers' check has shown that credits rise with expertise. */
  private greatestCredit(paper: number, committee: number): number {
    const { isPcPaper, committees } = this.costs;
    const kind = reviewClass(
      isPcPaper[paper],
      committees[committee].isErc,
      packScore(BEST_HUNDREDTHS, EXPERT),
    );
    return kind === BARRED ? -Infinity : this.credits[POTENTIALS_PER_PAPER * paper + kind];
  }

  private byRisingCharge(committee: number): number[] {
    const { committees, interest, unlisted } = this.costs;
    const felt = interest[hundredthsOf(unlisted)];
    this.cheapestFirst[committee] ??= committees[committee].members.toSorted(
      (a, b) => this.charge(a, felt) - this.charge(b, felt),
    );
    return this.cheapestFirst[committee];
  }
}
