import type { FlowProblem } from '../graph/flow-problem.ts';
import { f64, i32, NONE } from '../portable.ts';
import { arcOf, ARTIFICIAL, type Edge, type SpanningTree } from './spanning-tree.ts';

/** How far apart in the network the arcs of neighbouring slots lie, in square roots of the number of arcs. */
const STRIDE: f64 = 0.4;
const LEAST_STRIDE: f64 = 3;

/**
 * The pivot rule: the non-tree arcs, and the search among them for one to enter the basis.
 *
 * Each non-tree arc has a slot, where it is held as the edge along which its flow can change. It is eligible
 * if that edge has a negative reduced cost. The leaving arc takes the slot of the entering one, so the search
 * never reads a tree arc. An empty slot holds a loop of cost 0, which is never eligible.
 *
 * Only the first `active` slots are searched. With sifting these start as none, and `activateBest` adds to them.
 */
export class BlockSearch {
  readonly slots: i32;
  active: i32 = 0;
  readonly edge: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly cost: Float64Array;
  private readonly stride: i32;
  private nextSlot: i32 = 0;
  /** For `activateBest`: by node, the best slot into it and the best out of it, and their reduced costs. */
  private readonly bestSlot: Int32Array;
  private readonly bestCost: Float64Array;
  private readonly isChosen: Int32Array;

  constructor(
    private readonly problem: FlowProblem,
    private readonly potential: Float64Array,
  ) {
    const stride = Math.max(LEAST_STRIDE, Math.floor(STRIDE * Math.sqrt(f64(problem.arcs))));
    const slots = i32(stride * Math.ceil(f64(problem.arcs) / stride));
    this.stride = i32(stride);
    this.slots = slots;
    this.edge = new Int32Array(slots);
    this.from = new Int32Array(slots);
    this.to = new Int32Array(slots);
    this.cost = new Float64Array(slots);
    this.bestSlot = new Int32Array(2 * problem.nodes);
    this.bestCost = new Float64Array(2 * problem.nodes);
    this.isChosen = new Int32Array((slots >> 5) + 1);
  }

  /**
   * Gives each non-tree arc its slot. Files list a node's arcs together, so the arcs are dealt out with a
   * stride, and a block then samples the whole network.
   */
  fill(tree: SpanningTree): void {
    const { lower, upper, flow, arcs } = this.problem;
    const { slots } = this;
    const isBasic = new Int32Array((arcs >> 5) + 1);
    for (let node = 0; node < tree.root; node++) {
      if (tree.edgeUp[node] !== ARTIFICIAL) setBit(isBasic, arcOf(tree.edgeUp[node]));
    }
    const step = i32(f64(slots) / f64(this.stride));
    let slot = 0;
    for (let arc = 0; arc < arcs; arc++) {
      if (!hasBit(isBasic, arc) && lower[arc] < upper[arc])
        this.place(slot, flow[arc] === upper[arc] ? ~arc : arc);
      slot += step;
      if (slot >= slots) slot -= slots - 1;
    }
  }

  place(slot: i32, edge: Edge): void {
    const { tail, head, cost } = this.problem;
    this.edge[slot] = edge;
    this.from[slot] = edge >= 0 ? tail[edge] : head[~edge];
    this.to[slot] = edge >= 0 ? head[edge] : tail[~edge];
    this.cost[slot] = edge >= 0 ? cost[edge] : -cost[~edge];
  }

  empty(slot: i32): void {
    this.from[slot] = 0;
    this.to[slot] = 0;
    this.cost[slot] = 0;
  }

  // @inline
  reducedCost(slot: i32): f64 {
    return this.cost[slot] + this.potential[this.from[slot]] - this.potential[this.to[slot]];
  }

  /** The most negative reduced cost of the next block that has an eligible slot, or `NONE` if none has. */
  findEnteringSlot(blockSize: i32): i32 {
    const { from, to, cost, potential, active } = this;
    let best = NONE;
    let bestCost: f64 = 0;
    let slot = this.nextSlot;
    for (let seen = 0; best === NONE && seen < active;) {
      if (slot >= active) slot = 0;
      const end = slot + blockSize < active ? slot + blockSize : active;
      seen += end - slot;
      for (; slot < end; slot++) {
        const reducedCost = cost[slot] + potential[from[slot]] - potential[to[slot]];
        if (reducedCost < bestCost) {
          bestCost = reducedCost;
          best = slot;
        }
      }
    }
    this.nextSlot = slot;
    return best;
  }

  /**
   * Prices the inactive slots, and activates the most eligible one into each node and out of it.
   * Returns whether any was eligible.
   */
  activateBest(): boolean {
    const { from, to, cost, potential, bestSlot, bestCost, isChosen, active, slots } = this;
    if (active === slots) return false;
    bestCost.fill(0);
    for (let slot = active; slot < slots; slot++) {
      const reducedCost = cost[slot] + potential[from[slot]] - potential[to[slot]];
      if (reducedCost >= 0) continue;
      const into = 2 * to[slot];
      const end = reducedCost < bestCost[into] ? into : 2 * from[slot] + 1;
      if (reducedCost >= bestCost[end]) continue;
      bestCost[end] = reducedCost;
      bestSlot[end] = slot;
    }
    isChosen.fill(0);
    for (let end = 0; end < bestCost.length; end++) if (bestCost[end] < 0) setBit(isChosen, bestSlot[end]);
    // In order of slot, so that no swap moves a slot that is still to be activated.
    for (let slot = active; slot < slots; slot++) {
      if (isChosen[slot >> 5] === 0) slot |= 31;
      else if (hasBit(isChosen, slot)) this.swap(slot, this.active++);
    }
    return this.active > active;
  }

  private swap(slot: i32, other: i32): void {
    const { edge, from, to, cost } = this;
    const ownEdge = edge[slot];
    const ownFrom = from[slot];
    const ownTo = to[slot];
    const ownCost = cost[slot];
    edge[slot] = edge[other];
    from[slot] = from[other];
    to[slot] = to[other];
    cost[slot] = cost[other];
    edge[other] = ownEdge;
    from[other] = ownFrom;
    to[other] = ownTo;
    cost[other] = ownCost;
  }
}

function setBit(bits: Int32Array, index: i32): void {
  bits[index >> 5] |= 1 << (index & 31);
}

function hasBit(bits: Int32Array, index: i32): boolean {
  return (bits[index >> 5] & (1 << (index & 31))) !== 0;
}
