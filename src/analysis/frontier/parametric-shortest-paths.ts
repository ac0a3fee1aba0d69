/**
 * Adds overload one paper at a time, each along a shortest path, as the price of overload falls to 0.
 *
 * The overload arcs are made to leave a hub, so a step is a path from the hub back to the source. One
 * Dijkstra search serves all steps. Its clock is how far the price has fallen: a node in the search tree
 * keeps its potential, and every other node's rises with the clock, until an edge from the tree turns tight.
 * A step cuts only the branch below the first edge that it fills.
 */
import { NodeHeap } from '../../flow/graph/node-heap.ts';
import { SOURCE } from '../../methods/khuller-mccutchen/reduction/reduction.ts';
import { reviewerAt } from '../../methods/khuller-mccutchen/reduction/tables.ts';
import type { Optimum } from '../../methods/khuller-mccutchen/column-generation/column-generation.ts';
import type { RestrictedMaster } from '../../methods/khuller-mccutchen/column-generation/restricted-master.ts';
import { EdgeLists } from './edge-lists.ts';
import { LazyPricing } from './lazy-pricing.ts';

const NONE = -1;

export class ParametricShortestPaths {
  private readonly master: RestrictedMaster;
  private readonly edges: EdgeLists;
  private readonly rows: LazyPricing;
  private readonly hub: number;
  private readonly heap: NodeHeap;
  private readonly inTree: Uint8Array;
  /** By node: its potential if it is in the tree, and otherwise its potential less the clock. */
  private readonly base: Float64Array;
  /** By node: the edge from the tree that reached it or will reach it first, and when. */
  private readonly via: Int32Array;
  private readonly due: Float64Array;
  private clock = 0;
  /** A step has used an arc whose true cost may be higher, so the savings from there on are not to be trusted. */
  paidCeiling = false;

  /** Changes the optimum's flow. It must have been found with one price for all overload, and no scale. */
  constructor({ master, potential }: Optimum) {
    const { reduction } = master;
    this.master = master;
    this.hub = reduction.nodes;
    this.edges = new EdgeLists(master.network, this.hub + 1);
    this.rows = new LazyPricing(master);
    this.heap = new NodeHeap(this.hub + 1);
    this.inTree = new Uint8Array(this.hub + 1);
    this.base = new Float64Array(this.hub + 1);
    this.base.set(potential);
    this.via = new Int32Array(this.hub + 1).fill(NONE);
    this.due = new Float64Array(this.hub + 1).fill(Infinity);
  }

  /** What each further paper of overload saves, while that is anything. `price` is the optimum's. */
  *savings(price: number): Generator<number> {
    const { heap, inTree, base } = this;
    this.openHub(price);
    for (;;) {
      const next = Math.min(heap.leastKey(), price);
      if (next > this.clock) {
        this.rows.addColumnsUpTo(base, inTree, this.clock, next);
        this.noteNewArcs();
        this.clock = Math.min(heap.leastKey(), price);
        if (this.clock === price) return;
      }
      const time = heap.leastKey();
      const node = heap.pop();
      // An offer goes stale when its edge leaves the tree or fills.
      if (this.tightAt(this.via[node]) !== time) this.findOffer(node);
      else if (node !== SOURCE) this.join(node);
      else {
        this.step();
        yield price - this.clock;
      }
    }
  }

  /** Moves the arcs above each target to the hub, and freezes those that a minimum load fills. */
  private openHub(price: number): void {
    const { network, reduction } = this.master;
    const { tail, head, lower, upper, cost } = network.all;
    const height = new Int32Array(reduction.reviewers);
    for (let arc = 0; arc < network.arcs; arc++) {
      if (tail[arc] !== SOURCE || head[arc] >= reduction.firstPaperNode) continue;
      const reviewer = reviewerAt(head[arc]);
      if (height[reviewer] < reduction.problem.leastLoad[reviewer]) lower[arc] = upper[arc];
      else if (height[reviewer] >= reduction.target[reviewer]) [tail[arc], cost[arc]] = [this.hub, 0];
      height[reviewer] += upper[arc];
    }
    this.edges.catchUp();
    this.base[this.hub] = price;
    this.join(this.hub);
  }

  /** The clock at which an edge turns tight, or `Infinity` unless it has room and leads out of the tree. */
  private tightAt(edge: number): number {
    const { edges, inTree, base } = this;
    if (edge === NONE) return Infinity;
    const from = edges.from(edge);
    const to = edges.from(edge ^ 1);
    return inTree[from] && !inTree[to] && edges.hasRoom(edge)
      ? edges.cost(edge) + base[from] - base[to]
      : Infinity;
  }

  private offer(edge: number): void {
    const time = this.tightAt(edge);
    const node = this.edges.from(edge ^ 1);
    if (time >= this.due[node]) return;
    this.via[node] = edge;
    this.heap.offer(node, (this.due[node] = time));
  }

  /** For a node that is in neither the tree nor the heap. */
  private findOffer(node: number): void {
    const { edges } = this;
    this.due[node] = Infinity;
    for (let edge = edges.first[node]; edge !== NONE; edge = edges.next[edge]) this.offer(edge ^ 1);
  }

  private join(node: number): void {
    const { edges } = this;
    this.inTree[node] = 1;
    this.base[node] += this.clock;
    for (let edge = edges.first[node]; edge !== NONE; edge = edges.next[edge]) this.offer(edge);
  }

  private noteNewArcs(): void {
    const known = this.edges.next.length;
    this.edges.catchUp();
    for (let edge = known; edge < this.edges.next.length; edge += 2) this.offer(edge);
  }

  /** Sends one unit along the path to the source, and cuts what then hangs from a full edge. */
  private step(): void {
    const { edges, via, inTree, master } = this;
    const { firstPaperNode } = master.reduction;
    let top = SOURCE;
    for (let node = SOURCE; node !== this.hub; node = edges.from(via[node])) {
      edges.push(via[node]);
      if (edges.cost(via[node]) === master.reduction.ceiling) this.paidCeiling = true;
      if (edges.hasRoom(via[node])) continue;
      top = node;
      if (node !== SOURCE && node < firstPaperNode) master.extendIfFull(node);
    }
    edges.catchUp();
    const branch = top === SOURCE ? [] : [top];
    for (const node of branch) {
      inTree[node] = 0;
      this.base[node] -= this.clock;
      for (let edge = edges.first[node]; edge !== NONE; edge = edges.next[edge]) {
        const child = edges.from(edge ^ 1);
        if (inTree[child] && via[child] === edge) branch.push(child);
      }
    }
    for (const node of [...branch, SOURCE]) this.findOffer(node);
  }
}
