/**
 * The primal network simplex method, with block pricing and strongly feasible trees (Cunningham's rule),
 * which cannot cycle.
 */
import { ARTIFICIAL, firstBasis } from './initial-basis.ts';
import { towardDeficits } from './initial-potentials.ts';
import {
  coldStart,
  type FlowSolver,
  type FlowState,
  type Network,
  type SolverResult,
} from '../graph/network.ts';
import type { SpanningTree } from './spanning-tree.ts';

export const networkSimplex: FlowSolver = (network, start) =>
  new NetworkSimplex(network, start ?? (isDense(network) ? coldStart : towardDeficits)(network)).run();

/** In square roots of the number of arcs: how many are priced for one pivot, and how far apart they lie. */
const BLOCK_SIZE = 1.5;
const STRIDE = 0.4;
/** With more arcs than this for each node, most are never needed, and pivots choose among the likely ones. */
const DENSE = 40;

const isDense = ({ cost, supply }: Network) => cost.length > DENSE * supply.length;

class NetworkSimplex {
  private readonly tree: SpanningTree;
  private readonly potential: Float64Array;
  /** Right for the arcs outside the tree; the tree keeps the flow of its own. */
  private readonly flow: Float64Array;
  /**
   * The arcs outside the tree, each in a slot and turned the way that its flow can change: `arc` if it can
   * rise and `~arc` if it can fall. Pricing reads nothing but `from`, `to` and `price`, which in an
   * empty slot are all 0.
   */
  private readonly link: Int32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly price: Float64Array;
  /** Pivots choose among this many slots, from the first. */
  private active = 0;
  private nextSlot = 0;
  private readonly stride: number;
  private pivots = 0;

  constructor(
    private readonly network: Network,
    start: FlowState,
  ) {
    ({ tree: this.tree, potential: this.potential } = firstBasis(network, start));
    this.flow = start.flow.slice();
    this.stride = Math.max(3, Math.floor(STRIDE * Math.sqrt(this.flow.length)));
    const slots = this.stride * Math.ceil(this.flow.length / this.stride);
    [this.link, this.from, this.to] = [new Int32Array(slots), new Int32Array(slots), new Int32Array(slots)];
    this.price = new Float64Array(slots);
  }

  run(): SolverResult {
    // An arc between its bounds has no place outside the tree. One pivot takes it in, or to a bound.
    for (const slot of this.fillSlots()) this.pivotEitherWay(slot);
    const sifts = isDense(this.network);
    this.active = sifts ? 0 : this.price.length;
    for (let isDone = false; !isDone;) {
      const isSettled = this.pivotAmongActive(sifts ? this.tree.root : Infinity);
      isDone = !this.activateMore() && isSettled;
    }
    return this.result();
  }

  /** Pivots at most so often, and returns whether no active slot pays any more. */
  private pivotAmongActive(most: number): boolean {
    const blockSize = Math.max(10, Math.ceil(BLOCK_SIZE * Math.sqrt(this.active)));
    for (let done = 0; done < most; done++) {
      const slot = this.findEnteringSlot(blockSize);
      if (slot < 0) return true;
      this.pivot(slot);
    }
    return false;
  }

  /**
   * Deals the arcs out with a stride, so that a block samples the whole network and not one node's arcs.
   * Returns the slots of those that are between their bounds.
   */
  private fillSlots(): number[] {
    const { tree, flow, stride } = this;
    const { lower, upper } = this.network;
    const isBasic = new Uint8Array(flow.length);
    for (let node = 0; node < tree.root; node++) {
      if (tree.link[node] !== ARTIFICIAL) isBasic[arcOf(tree.link[node])] = 1;
    }
    const between: number[] = [];
    const slots = this.price.length;
    const step = slots / stride;
    for (
      let arc = 0, slot = 0;
      arc < flow.length;
      arc++, slot += slot + step < slots ? step : step + 1 - slots
    ) {
      if (isBasic[arc] || lower[arc] === upper[arc]) continue;
      this.place(slot, flow[arc] === upper[arc] ? ~arc : arc);
      if (flow[arc] > lower[arc] && flow[arc] < upper[arc]) between.push(slot);
    }
    return between;
  }

  private pivotEitherWay(slot: number): void {
    const { link, from, to, price, potential } = this;
    if (price[slot] + potential[from[slot]] > potential[to[slot]]) this.place(slot, ~link[slot]);
    this.pivot(slot);
  }

  private place(slot: number, link: number): void {
    const { tail, head, cost } = this.network;
    this.link[slot] = link;
    this.from[slot] = link >= 0 ? tail[link] : head[~link];
    this.to[slot] = link >= 0 ? head[link] : tail[~link];
    this.price[slot] = link >= 0 ? cost[link] : -cost[~link];
  }

  /** Prices the other slots, and makes the best that pays into each node, and out of it, active. Returns whether any paid. */
  private activateMore(): boolean {
    const { from, to, price, potential, link, active } = this;
    if (active === price.length) return false;
    const bestCost = new Float64Array(2 * potential.length);
    const best = new Int32Array(2 * potential.length).fill(-1);
    for (let slot = active; slot < price.length; slot++) {
      const reducedCost = price[slot] + potential[from[slot]] - potential[to[slot]];
      if (reducedCost >= 0) continue;
      const end = reducedCost < bestCost[2 * to[slot]] ? 2 * to[slot] : 2 * from[slot] + 1;
      if (reducedCost >= bestCost[end]) continue;
      bestCost[end] = reducedCost;
      best[end] = slot;
    }
    for (const slot of best.filter((chosen) => chosen >= 0).sort()) {
      const place = this.active++;
      for (const field of [link, from, to, price]) [field[place], field[slot]] = [field[slot], field[place]];
    }
    return this.active > active;
  }

  /** The most negative reduced cost of the next active block that has one, or −1 if none has. */
  private findEnteringSlot(blockSize: number): number {
    const { from, to, price, potential, active: slots } = this;
    let best = -1;
    let bestCost = 0;
    let slot = this.nextSlot;
    for (let seen = 0; best < 0 && seen < slots;) {
      if (slot >= slots) slot = 0;
      const end = Math.min(slot + blockSize, slots);
      seen += end - slot;
      // Four at a time, because the engine checks each array once for every turn of a loop.
      for (; slot + 3 < end; slot += 4) {
        const a = price[slot] + potential[from[slot]] - potential[to[slot]];
        const b = price[slot + 1] + potential[from[slot + 1]] - potential[to[slot + 1]];
        const c = price[slot + 2] + potential[from[slot + 2]] - potential[to[slot + 2]];
        const d = price[slot + 3] + potential[from[slot + 3]] - potential[to[slot + 3]];
        if (a < bestCost) {
          bestCost = a;
          best = slot;
        }
        if (b < bestCost) {
          bestCost = b;
          best = slot + 1;
        }
        if (c < bestCost) {
          bestCost = c;
          best = slot + 2;
        }
        if (d < bestCost) {
          bestCost = d;
          best = slot + 3;
        }
      }
      for (; slot < end; slot++) {
        const reducedCost = price[slot] + potential[from[slot]] - potential[to[slot]];
        if (reducedCost < bestCost) {
          bestCost = reducedCost;
          best = slot;
        }
      }
    }
    this.nextSlot = slot;
    return best;
  }

  /** Sends flow round the cycle that the slot's arc closes, and swaps that arc for one that blocks. */
  private pivot(slot: number): void {
    const { tree, flow, potential } = this;
    const { parent, size, roomUp, roomDown } = tree;
    const { lower, upper } = this.network;
    const entering = this.link[slot];
    const from = this.from[slot];
    const to = this.to[slot];
    const arc = arcOf(entering);
    const room = entering >= 0 ? upper[arc] - flow[arc] : flow[arc] - lower[arc];
    this.pivots++;

    // The cycle runs down from the apex to `from`, over the arc, and up from `to`. Of the arcs that
    // block it, the last in that order leaves: this keeps the tree strongly feasible.
    let down = from;
    let up = to;
    let leastDown = room;
    let leastUp = room;
    let blockedDown = -1;
    let blockedUp = -1;
    while (down !== up) {
      if (size[down] < size[up]) {
        if (roomDown[down] < leastDown) leastDown = roomDown[(blockedDown = down)];
        down = parent[down];
      } else {
        if (roomUp[up] <= leastUp) leastUp = roomUp[(blockedUp = up)];
        up = parent[up];
      }
    }
    const apex = up;
    const leavesUp = blockedUp >= 0 && leastUp <= leastDown;
    const amount = Math.min(leastDown, leastUp);
    if (amount > 0) {
      this.sendUp(to, apex, amount);
      this.sendUp(from, apex, -amount);
    }
    const top = leavesUp ? blockedUp : blockedDown;
    if (top < 0) return this.retire(slot, entering);

    const reducedCost = this.price[slot] + potential[from] - potential[to];
    const back = upper[arc] - lower[arc] - room + amount;
    if (tree.link[top] === ARTIFICIAL) this.price[slot] = this.from[slot] = this.to[slot] = 0;
    else this.retire(slot, leavesUp ? tree.link[top] : ~tree.link[top]);

    const newTop = leavesUp ? to : from;
    tree.cut(top, apex);
    tree.turnOver(top, newTop);
    if (leavesUp) tree.hang(to, from, ~entering, back, room - amount);
    else tree.hang(from, to, entering, room - amount, back);
    tree.graft(newTop, apex);
    tree.shift(newTop, potential, leavesUp ? reducedCost : -reducedCost);
  }

  private sendUp(node: number, apex: number, amount: number): void {
    const { parent, roomUp, roomDown } = this.tree;
    for (; node !== apex; node = parent[node]) {
      roomUp[node] -= amount;
      roomDown[node] += amount;
    }
  }

  /** Puts an arc that is full in the direction `link` into a slot, turned the other way. */
  private retire(slot: number, link: number): void {
    this.flow[arcOf(link)] = link >= 0 ? this.network.upper[link] : this.network.lower[~link];
    this.place(slot, ~link);
  }

  private result(): SolverResult {
    const { tree, flow } = this;
    let feasible = true;
    for (let node = 0; node < tree.root; node++) {
      const link = tree.link[node];
      if (link === ARTIFICIAL) feasible &&= tree.roomDown[node] === 0;
      else
        flow[arcOf(link)] = this.network.lower[arcOf(link)] + (link >= 0 ? tree.roomDown : tree.roomUp)[node];
    }
    return {
      feasible,
      flow,
      potential: this.potential.subarray(0, tree.root),
      counts: { pivots: this.pivots },
    };
  }
}

const arcOf = (link: number): number => (link >= 0 ? link : ~link);
