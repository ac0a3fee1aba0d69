import type { f64, i32 } from '../portable.ts';

/** How a solver ended. */
export type Outcome = i32;
export const OPTIMAL: Outcome = 0;
export const INFEASIBLE: Outcome = 1;
/** A potential would have left the range in which doubles are exact. */
export const OUT_OF_RANGE: Outcome = 2;

/** The most measures of work that a solver reports. */
export const MOST_COUNTS: i32 = 3;

/**
 * What a built-in solver works on: a `Network`, which it only reads, and a flow and potentials, which hold
 * the start when it begins and the answer when it ends.
 */
export class FlowProblem {
  readonly nodes: i32;
  readonly arcs: i32;
  readonly counts: Float64Array = new Float64Array(MOST_COUNTS);

  constructor(
    readonly supply: Float64Array,
    readonly tail: Int32Array,
    readonly head: Int32Array,
    readonly lower: Float64Array,
    readonly upper: Float64Array,
    readonly cost: Float64Array,
    readonly flow: Float64Array,
    readonly potential: Float64Array,
    /** If not, the flow is at its lower bounds and the potentials are 0. */
    readonly isWarm: boolean,
  ) {
    this.nodes = supply.length;
    this.arcs = cost.length;
  }

  /** What each node still has to send (or, if negative, to receive) under the flow. */
  excess(): Float64Array {
    const { supply, tail, head, flow, nodes, arcs } = this;
    const excess = new Float64Array(nodes);
    for (let node = 0; node < nodes; node++) excess[node] = supply[node];
    for (let arc = 0; arc < arcs; arc++) {
      const amount: f64 = flow[arc];
      if (amount === 0) continue;
      excess[tail[arc]] -= amount;
      excess[head[arc]] += amount;
    }
    return excess;
  }
}
