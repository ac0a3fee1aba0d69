/** Runs the kernel's auction, and turns its result into a warm start. */
import type { Pair } from '../../../model/instance.ts';
import { PartialAssignment } from '../../../model/partial-assignment.ts';
import { BEST_HUNDREDTHS, WORST_HUNDREDTHS } from '../../../model/score.ts';
import type { WarmStart } from '../column-generation/warm-start.ts';
import type { Reduction } from '../reduction/reduction.ts';
import { type LoadTables, reviewerAt } from '../reduction/tables.ts';
import { granularityOf } from './cost-granularity.ts';
import { Kernel } from './kernel.ts';

/** A paper has this many slots more than it needs reviews, and as many more as half of those. */
const SPARE_SLOTS = 14;

/** The first ε is this share of the range of review costs, or of big M if that gives more. */
const FIRST_EPSILON = { ofRange: 0.1, ofBigM: 1 / 256 };

/** Below this share of the least gap between costs, a phase only stirs ties, and costs more than it spares the solver. */
const LEAST_EPSILON = { ofGap: 0.2, finest: 0.05 };

/** How far off the auction's last prices may be, in units of the objective or of the least ε. */
const MARGIN = { least: 8, ofEpsilon: 10 };

/** Bounds on what the auction allocates. */
const BYTES = { perSlot: 48, perReview: 128, perPaper: 384, perReviewer: 256 };

/** A paper goes without a review rather than pay `bigM`. Fixed pairs, and old ones that fit, are assigned for good. */
export function startByAuction(reduction: Reduction, bigM: number, evenness: number): WarmStart {
  const { problem, papers, reviewers, need, matrix, reviewCost } = reduction;
  const start = [0];
  for (const reviews of need)
    start.push(start[start.length - 1] + Math.min(reviews + (reviews >> 1) + SPARE_SLOTS, reviewers + 1));
  const slots = start[papers];
  const reviews = need.reduce((total, count) => total + count, 0);
  const bonus = bonusTable(reduction);
  const bytes =
    BYTES.perSlot * slots +
    BYTES.perReview * reviews +
    BYTES.perPaper * papers +
    BYTES.perReviewer * reviewers;
  const kernel = new Kernel(reduction, bytes + bonus.table.byteLength);

  const [ask, node] = [kernel.newFloat64(reduction.firstPaperNode), kernel.newInt32(slots)];
  const market = kernel.call.newMarket(
    kernel.pairs,
    loadTables(kernel, reduction, bonus),
    kernel.row,
    bigM,
    evenness,
    kernel.argument(ask),
    kernel.ints(start),
    kernel.argument(node),
  );
  const settled = new PartialAssignment(problem);
  for (const pair of problem.kept ?? []) settled.offer(pair);
  for (const { paper, reviewer } of settled.pairs)
    kernel.call.settle(market, paper, reviewer, matrix.scoreAt(paper, reviewer));
  const range = Math.abs(reviewCost[WORST_HUNDREDTHS] - reviewCost[BEST_HUNDREDTHS]);
  const { leastGap, divisor } = granularityOf(reduction);
  const firstEpsilon = Math.max(FIRST_EPSILON.ofRange * range, FIRST_EPSILON.ofBigM * bigM, 1);
  const leastEpsilon = Math.min(
    firstEpsilon,
    leastGap > 1 ? LEAST_EPSILON.ofGap * leastGap : LEAST_EPSILON.finest,
  );
  kernel.call.runAuction(market, firstEpsilon, leastEpsilon);

  const assigned: Pair[] = [];
  for (let paper = 0; paper < papers; paper++) {
    const shortlistStart = kernel.call.shortlistStart(market, paper);
    for (let slot = start[paper]; slot < shortlistStart; slot++)
      assigned.push({ paper, reviewer: reviewerAt(node[slot]) });
  }
  const rounded = (price: number) => (divisor > 1 ? divisor * Math.round(price / divisor) : price);
  const potential = ask.map((price) => Math.max(-bigM, Math.min(rounded(price), bigM)));
  return { assigned, potential, margin: Math.max(MARGIN.least, MARGIN.ofEpsilon * leastEpsilon) };
}

/** Reviews past the number of bonus slots add nothing, so the table stops one further on. */
function bonusTable(reduction: Reduction): { table: Float64Array; side: number } {
  const { need, expertBonus, knowledgeableBonus } = reduction;
  const greatestNeed = need.reduce((most, reviews) => Math.max(most, reviews), 0);
  const side = Math.min(expertBonus.length + knowledgeableBonus.length, greatestNeed) + 2;
  return {
    side,
    table: new Float64Array(side * side).map((_, at) => reduction.bonus(Math.floor(at / side), at % side)),
  };
}

function loadTables(kernel: Kernel, reduction: Reduction, bonus: ReturnType<typeof bonusTable>): LoadTables {
  const { need, target, capacity, problem, ercCost } = reduction;
  const [overload, boring, veryBoring] = reduction.marginalCostTables().map((costs) => kernel.doubles(costs));
  const leastLoad = problem.leastLoad.map((least, reviewer) => Math.min(least, capacity[reviewer]));
  return kernel.call.newLoadTables(
    kernel.ints(need),
    kernel.doubles(target),
    kernel.ints(leastLoad),
    overload,
    boring,
    veryBoring,
    kernel.doubles(bonus.table),
    bonus.side,
    ercCost,
  );
}
