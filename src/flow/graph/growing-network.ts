import { emptyNetwork, type Network } from './network.ts';

const GROWTH = 1.5;
const LEAST_GROWTH = 16;

/** A network, and a flow on it, to which arcs can be added. The arrays are longer than `arcs`. */
export class GrowingNetwork {
  arcs = 0;
  all: Network;
  flow: Float64Array;

  constructor(nodes: number, expectedArcs: number) {
    this.all = emptyNetwork(nodes, expectedArcs);
    this.flow = new Float64Array(expectedArcs);
  }

  /** Adds an arc with a lower bound of 0, and returns its number. */
  add(tail: number, head: number, upper: number, cost: number, flow: number): number {
    if (this.arcs === this.flow.length) this.grow();
    const { all } = this;
    const arc = this.arcs++;
    all.tail[arc] = tail;
    all.head[arc] = head;
    all.upper[arc] = upper;
    all.cost[arc] = cost;
    this.flow[arc] = flow;
    return arc;
  }

  /** The arcs so far, not copied. */
  view(): Network {
    const { supply, tail, head, lower, upper, cost } = this.all;
    const { arcs } = this;
    return {
      supply,
      tail: tail.subarray(0, arcs),
      head: head.subarray(0, arcs),
      lower: lower.subarray(0, arcs),
      upper: upper.subarray(0, arcs),
      cost: cost.subarray(0, arcs),
    };
  }

  private grow(): void {
    const { all, flow } = this;
    const length = Math.ceil(GROWTH * flow.length) + LEAST_GROWTH;
    this.all = emptyNetwork(all.supply.length, length);
    for (const field of ['supply', 'tail', 'head', 'lower', 'upper', 'cost'] as const)
      this.all[field].set(all[field]);
    this.flow = new Float64Array(length);
    this.flow.set(flow);
  }
}
