import { excessUnder, type FlowState, type Network } from './network.ts';

/** A flow as its residual graph. Each arc is a pair of edges, and the edges are grouped by the node they leave. */
export class Residual {
  readonly nodes: number;
  /** By node. The edges out of `v` are `first[v]` up to, but not including, `first[v + 1]`. */
  readonly first: Int32Array;
  readonly excess: Float64Array;
  readonly potential: Float64Array;
  /** By edge. */
  readonly to: Int32Array;
  readonly twin: Int32Array;
  readonly room: Float64Array;
  readonly cost: Float64Array;
  /** By arc. */
  private readonly backwardEdge: Int32Array;

  constructor(
    private readonly network: Network,
    start: FlowState,
  ) {
    const { supply, tail, head, lower, upper } = network;
    const arcs = tail.length;
    this.nodes = supply.length;
    this.excess = excessUnder(network, start.flow);
    this.potential = start.potential.slice();
    const first = (this.first = new Int32Array(this.nodes + 1));
    const to = (this.to = new Int32Array(2 * arcs));
    const twin = (this.twin = new Int32Array(2 * arcs));
    const room = (this.room = new Float64Array(2 * arcs));
    const cost = (this.cost = new Float64Array(2 * arcs));
    this.backwardEdge = new Int32Array(arcs);

    for (let arc = 0; arc < arcs; arc++) {
      first[tail[arc]]++;
      first[head[arc]]++;
    }
    for (let node = 0; node < this.nodes; node++) first[node + 1] += first[node];
    for (let arc = arcs - 1; arc >= 0; arc--) {
      const forward = --first[tail[arc]];
      const backward = (this.backwardEdge[arc] = --first[head[arc]]);
      to[forward] = head[arc];
      to[backward] = tail[arc];
      twin[forward] = backward;
      twin[backward] = forward;
      room[forward] = upper[arc] - start.flow[arc];
      room[backward] = start.flow[arc] - lower[arc];
      cost[forward] = network.cost[arc];
      cost[backward] = -network.cost[arc];
    }
  }

  /** Moves excess along an edge out of `node`. */
  push(node: number, edge: number, amount: number): void {
    this.room[edge] -= amount;
    this.room[this.twin[edge]] += amount;
    this.excess[node] -= amount;
    this.excess[this.to[edge]] += amount;
  }

  /** Fills every edge whose reduced cost is below `limit`. */
  saturateBelow(limit: number): void {
    const { first, to, room, cost, potential } = this;
    for (let node = 0; node < this.nodes; node++) {
      const bound = limit - potential[node];
      for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
        if (cost[edge] - potential[to[edge]] < bound && room[edge] > 0) this.push(node, edge, room[edge]);
      }
    }
  }

  isBalanced(): boolean {
    return this.excess.every((amount) => amount === 0);
  }

  flow(): Float64Array {
    const { room, backwardEdge } = this;
    const flow = this.network.lower.slice();
    for (let arc = 0; arc < flow.length; arc++) flow[arc] += room[backwardEdge[arc]];
    return flow;
  }
}
