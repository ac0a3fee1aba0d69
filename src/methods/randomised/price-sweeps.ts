/**
 * Finds the prices of perturbed maximisation. A sweep sets each paper's price so that its probabilities add up to
 * its need, and then each reviewer's so that theirs fit their limits. That is coordinate descent on the dual, here
 * with Nesterov's momentum, and on only the pairs that are near their price.
 *
 * Pairs of affinity 0 take no part. So a paper's price stops at 0, and what it then lacks is left for those pairs.
 */
import { InputError } from '../../support/errors.ts';
import type { Prices } from '../b-matching/master.ts';
import type { MethodContext } from '../method.ts';
import { forPairsAbove, type Perturbed } from './perturbed-dual.ts';

/** A pair is a candidate while its price is within this factor of its value. */
const NEAR = 1.03;
/** They take about 40 bytes each. */
const MOST_CANDIDATES = 12_000_000;
const MOST_NEWTON_STEPS = 60;
/** The candidates are chosen again after each batch of sweeps. The batches grow from one sweep to this many. */
const LONGEST_BATCH = 64;
const MOST_BATCHES = 30;
/** How far off a paper's or a reviewer's total probability may be. */
const TOLERANCE = 1e-7;

/** A paper's or a reviewer's candidate pairs, and the limits on the total of their probabilities. */
interface Line {
  others: number[];
  values: number[];
  least: number;
  most: number;
}

function candidateLines(perturbed: Perturbed, prices: Prices): Record<keyof Prices, Line[]> {
  const { need, least, room } = perturbed.subproblem;
  const lines = {
    paper: Array.from(need, (most): Line => ({ others: [], values: [], least: 0, most })),
    reviewer: Array.from(room, (most, i): Line => ({ others: [], values: [], least: least[i], most })),
  };
  let candidates = 0;
  forPairsAbove(perturbed, prices, NEAR, (paper, reviewer, value) => {
    if (value === 0) return;
    candidates++;
    if (candidates > MOST_CANDIDATES) {
      throw new InputError('Too many pairs are nearly tied for the method perturbed-max', {
        remedy: 'Use the method plra, or split the instance into tracks.',
      });
    }
    lines.paper[paper].others.push(reviewer);
    lines.paper[paper].values.push(value);
    lines.reviewer[reviewer].others.push(paper);
    lines.reviewer[reviewer].values.push(value);
  });
  return lines;
}

/**
 * Sets one price by Newton's method, safeguarded by bisection. It is positive only if the total is at its maximum,
 * and negative only if at its minimum. Returns how far off the total was before.
 */
function settle(
  { beta, cap, values: { magnitude } }: Perturbed,
  line: Line,
  own: Float64Array,
  node: number,
  opposite: Float64Array,
): number {
  const { others, values, least, most } = line;
  let [low, high] = [least > 0 ? -magnitude : 0, 2 * magnitude];
  let price = Math.max(low, Math.min(high, own[node]));
  let error = 0;
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    let total = 0;
    let slope = 0;
    for (let k = 0; k < values.length; k++) {
      const rate = 1 / (2 * beta * values[k]);
      const x = (values[k] - price - opposite[others[k]]) * rate;
      if (x <= 0) continue;
      total += Math.min(x, cap);
      if (x < cap) slope += rate;
    }
    const wanted = price > 0 ? most : price < 0 ? least : Math.max(least, Math.min(most, total));
    const excess = total - wanted;
    if (Math.abs(excess) <= TOLERANCE / 10 || (excess < 0 && price === low)) break;
    if (step === 0) error = Math.abs(excess);
    if (excess > 0) low = price;
    else high = price;
    const newton = price + excess / slope;
    if (newton * price < 0 && low <= 0 && high >= 0) price = 0;
    else if (newton <= -magnitude && low === -magnitude) price = low;
    else price = newton > low && newton < high ? newton : (low + high) / 2;
  }
  own[node] = price;
  return error;
}

/** Improves the prices in place, until they fit or the sweeps run out. Returns the number of sweeps. */
export function sweepPrices(perturbed: Perturbed, prices: Prices, context: MethodContext): number {
  const settleAll = (lines: Line[], own: Float64Array, opposite: Float64Array) =>
    lines.reduce((error, line, node) => Math.max(error, settle(perturbed, line, own, node, opposite)), 0);
  const { paper, reviewer } = prices;
  const before = reviewer.slice();
  let sweeps = 0;
  let sinceRestart = 0;
  for (let batch = 0; batch < MOST_BATCHES; batch++) {
    const lines = candidateLines(perturbed, prices);
    for (let sweep = 0; sweep < Math.min(2 ** batch, LONGEST_BATCH); sweep++) {
      sweeps++;
      context.progress(`finding prices, sweep ${sweeps}`);
      const momentum = sinceRestart / (sinceRestart + 3);
      const guess = reviewer.map((price, i) => price + momentum * (price - before[i]));
      before.set(reviewer);
      reviewer.set(guess);
      const error = Math.max(
        settleAll(lines.paper, paper, reviewer),
        settleAll(lines.reviewer, reviewer, paper),
      );
      // The momentum starts again whenever the sweep has gone against it.
      const agreement = reviewer.reduce(
        (total, price, i) => total + (price - guess[i]) * (price - before[i]),
        0,
      );
      sinceRestart = agreement < 0 || error <= TOLERANCE ? 0 : sinceRestart + 1;
      if (error > TOLERANCE) continue;
      if (sweep === 0) return sweeps;
      break;
    }
  }
  return sweeps;
}
