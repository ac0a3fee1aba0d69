/** Finds the pairs without a column whose reduced costs are low, in time that follows the listed pairs. */
import { POTENTIALS_PER_PAPER, POTENTIALS_PER_REVIEWER } from '../../certify/certificate.ts';
import { interestOf, reviewCost } from '../../model/costs.ts';
import { type GroupLimit, groupRulesOf, type Quota } from '../../model/group-rules.ts';
import type { Pair } from '../../model/instance.ts';
import { barOn, EXTERNAL, isExternal, type Problem } from '../../model/problem.ts';
import { CONFLICT, hundredthsOf, levelOf } from '../../model/score.ts';
import { matrixOf, NOT_LISTED } from '../../model/score-matrix.ts';

/** A certificate's potentials, and what the group rules add to them. */
export interface Duals {
  /** Multiplies the cost of a review. */
  weight: number;
  /** By reviewer and interest. */
  charges: ArrayLike<number>;
  /** By paper and review class. */
  credits: ArrayLike<number>;
  /** By paper: what a review by a member of a group is credited on top. */
  groupCredits: readonly (readonly { group: Quota | GroupLimit; credit: number }[])[];
}

/** Lets the pairs through whose reduced cost under the duals is at most `threshold`. */
export interface Screen {
  duals: Duals;
  threshold: number;
}

/** In one round a reviewer gets at most this many times their share of the new pairs, or all would go to the cheapest. */
const REVIEWER_SHARE = 2;

export class Pricing {
  /** Every pair of an optimal assignment passes these. */
  private readonly screens: Screen[] = [];
  private readonly reviewCosts: number[] = [];
  private readonly mayServe: boolean[];
  /** Reviewers of one committee who count toward the same quotas. Their unlisted pairs differ only by charge and limits. */
  private readonly kinds: number[][];

  constructor(
    private readonly problem: Problem,
    private readonly hasColumn: (pair: Pair) => boolean,
    private readonly random: () => number,
  ) {
    const { quotas, limitsOf } = groupRulesOf(problem);
    this.mayServe = problem.mostLoad.map((most, i) => most > 0 && limitsOf[i].every((limit) => limit.most > 0));
    const kinds = new Map<string, number[]>();
    problem.instance.reviewers.forEach(({ committee = 'pc' }, reviewer) => {
      const kind = [committee, ...quotas.map(({ members }) => members.has(reviewer))].join();
      if (!kinds.has(kind)) kinds.set(kind, []);
      if (this.mayServe[reviewer]) kinds.get(kind)?.push(reviewer);
    });
    this.kinds = [...kinds.values()].filter((members) => members.length > 0);
  }

  /** Leaves out, from now on, the pairs that the screen stops. */
  restrictTo(screen: Screen): void {
    this.screens.push(screen);
  }

  /** Some of the cheapest pairs that pass the screen, at most `perPaper` for a paper. It is empty only if none does. */
  cheapest(screen: Screen, perPaper: number): Pair[] {
    const { instance, demand } = this.problem;
    const matrix = matrixOf(instance);
    const screens = [screen, ...this.screens];
    const allowance = Math.ceil((REVIEWER_SHARE * perPaper * matrix.papers) / matrix.reviewers);
    const taken = new Int32Array(matrix.reviewers);
    const kindsUnder = screens.map(({ duals }) => this.kindsByCharge(duals, matrix.unlisted));
    const found: Pair[] = [];

    for (let paper = 0; paper < matrix.papers; paper++) {
      if (demand[paper] === 0) continue;
      const passed: { reviewer: number; cost: number; tieBreak: number }[] = [];
      const consider = (reviewer: number, score: number) => {
        if (score === CONFLICT || taken[reviewer] >= allowance || !this.mayServe[reviewer]) return;
        const pair = { paper, reviewer };
        if (screens.some(({ duals, threshold }) => this.reducedCost(duals, pair, score) > threshold)) return;
        if (this.hasColumn(pair) || barOn(instance, pair)) return;
        passed.push({ reviewer, cost: this.reducedCost(screen.duals, pair, score), tieBreak: this.random() });
      };
      const { reviewers, scores } = matrix.row(paper);
      for (let k = 0; k < scores.length; k++) consider(reviewers[k], scores[k]);

      kindsUnder[0].forEach((members, kind) => {
        const stops = ({ duals, threshold }: Screen, reviewer: number) =>
          this.leastReducedCost(duals, { paper, reviewer }, matrix.unlisted) > threshold;
        if (screens.some((each, k) => stops(each, kindsUnder[k][kind][0]))) return;
        const enough = passed.length + perPaper;
        for (const reviewer of members) {
          if (passed.length === enough || stops(screen, reviewer)) break;
          if (matrix.entryOf(paper, reviewer) === NOT_LISTED) consider(reviewer, matrix.unlisted);
        }
      });

      passed.sort((a, b) => a.cost - b.cost || a.tieBreak - b.tieBreak);
      for (const { reviewer } of passed.slice(0, perPaper)) {
        taken[reviewer]++;
        found.push({ paper, reviewer });
      }
    }
    return found;
  }

  /** Each kind's reviewers by their charge for an unlisted pair, or no kinds if such pairs cannot be assigned. */
  private kindsByCharge(duals: Duals, unlisted: number): number[][] {
    if (unlisted === CONFLICT) return [];
    const charge = (reviewer: number) => this.chargeOf(duals, reviewer, unlisted);
    return this.kinds.map((members) => members.toSorted((a, b) => charge(a) - charge(b)));
  }

  private reducedCost(duals: Duals, pair: Pair, score: number): number {
    let cost = this.costWithoutGroups(duals, pair, score);
    for (const { group, credit } of duals.groupCredits[pair.paper]) {
      if (group.members.has(pair.reviewer)) cost -= credit;
    }
    return cost;
  }

  /** A bound for this reviewer, and for all of the same kind whose charge is higher: any limit may credit them. */
  private leastReducedCost(duals: Duals, pair: Pair, score: number): number {
    let cost = this.costWithoutGroups(duals, pair, score);
    for (const { group, credit } of duals.groupCredits[pair.paper]) {
      const isLimit = 'most' in group;
      if (isLimit ? credit > 0 : group.members.has(pair.reviewer)) cost -= credit;
    }
    return cost;
  }

  private costWithoutGroups(duals: Duals, pair: Pair, score: number): number {
    const { instance, settings } = this.problem;
    const hundredths = hundredthsOf(score);
    this.reviewCosts[hundredths] ??= reviewCost(settings, hundredths);
    const reviewClass = isExternal(instance, pair) ? EXTERNAL : levelOf(score);
    const credit = duals.credits[POTENTIALS_PER_PAPER * pair.paper + reviewClass];
    return duals.weight * this.reviewCosts[hundredths] + this.chargeOf(duals, pair.reviewer, score) - credit;
  }

  private chargeOf({ charges }: Duals, reviewer: number, score: number): number {
    return charges[POTENTIALS_PER_REVIEWER * reviewer + interestOf(this.problem.settings, hundredthsOf(score))];
  }
}
