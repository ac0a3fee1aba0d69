import { type f64, i32, NONE } from '../../../flow/portable.ts';
import { PairingHeaps } from '../pricing/pairing-heaps.ts';
import {
  type LoadTables,
  NODES_PER_REVIEWER,
  type PairTables,
  reviewerAt,
  reviewerNode,
} from '../reduction/tables.ts';

/** The holder of a bid that its paper has withdrawn. It keeps the price up until it is outbid or resold. */
export const WITHDRAWN: i32 = -1;
/** The holder of a bid's number that is not in use. */
export const UNUSED: i32 = -2;

/** The source, which holds no bids. */
const NO_NODE: i32 = 0;

/**
 * The reviewers' side of the auction. Each holds the highest bids, and asks for one more paper the least that
 * it costs them: the next segments of their convex arcs, or a bid that they would drop.
 */
export class ReviewerBids {
  /** By bid: its price, the reviewer's node that holds it, and the paper that made it. */
  readonly price: Float64Array;
  readonly node: Int32Array;
  readonly holder: Int32Array;
  /** Bids from this number on have never been used. */
  end: i32 = 0;
  /** The unused bids below `end` are a list through `node`. */
  private firstUnused: i32 = NONE;
  /** By reviewer node: a heap of its bids, how many those are, and the node that a new bid would displace one from. */
  private readonly heaps: PairingHeaps;
  private readonly count: Int32Array;
  private readonly displaces: Int32Array;

  /**
   * Keeps what each reviewer's nodes ask in `ask`. A paper short of a minimum load costs `bigM`, and a reviewer's
   * k-th paper costs `evenness` for each unit of k − L_i.
   */
  constructor(
    private readonly pairs: PairTables,
    private readonly loads: LoadTables,
    private readonly bigM: f64,
    private readonly evenness: f64,
    private readonly ask: Float64Array,
    mostBids: i32,
  ) {
    const heaps = new PairingHeaps(ask.length, mostBids);
    this.heaps = heaps;
    this.price = heaps.key;
    this.node = new Int32Array(mostBids);
    this.holder = new Int32Array(mostBids);
    this.count = new Int32Array(ask.length);
    this.displaces = new Int32Array(ask.length);
  }

  /** The bid that a new one at this node would displace, or `NONE` if the reviewer would take one more. */
  // @inline
  displacedAt(node: i32): i32 {
    return this.heaps.least[this.displaces[node]];
  }

  loadOf(reviewer: i32): i32 {
    const first = reviewerNode(reviewer, 0);
    return this.count[first] + this.count[first + 1] + this.count[first + 2];
  }

  /** Returns the new bid. `reprice` must follow. */
  add(node: i32, price: f64, holder: i32): i32 {
    let bid = this.firstUnused;
    if (bid === NONE) bid = this.end++;
    else this.firstUnused = this.node[bid];
    this.price[bid] = price;
    this.node[bid] = node;
    this.holder[bid] = holder;
    this.heaps.add(node, bid);
    this.count[node] += 1;
    return bid;
  }

  /** Takes a bid from its reviewer. `reprice` must follow, and `discard` once its paper is done with it. */
  // @inline
  drop(bid: i32): void {
    const node = this.node[bid];
    this.heaps.remove(node, bid);
    this.count[node] -= 1;
  }

  // @inline
  discard(bid: i32): void {
    this.holder[bid] = UNUSED;
    this.node[bid] = this.firstUnused;
    this.firstUnused = bid;
  }

  /** Takes note of any changes made to `price`. */
  repriceAll(): void {
    const { heaps, holder, node } = this;
    heaps.least.fill(NONE);
    for (let bid = 0; bid < this.end; bid++) if (holder[bid] !== UNUSED) heaps.add(node[bid], bid);
    for (let reviewer = 0; reviewer < this.pairs.reviewers; reviewer++) this.reprice(reviewer);
  }

  /** Writes, by interest, what one more paper would cost the reviewer if they dropped none. */
  costsOfOneMore(reviewer: i32, costs: Float64Array): void {
    const { count, loads } = this;
    const first = reviewerNode(reviewer, 0);
    const veryBoring = count[first + 2];
    const boring = veryBoring + count[first + 1];
    costs[0] = this.loadCost(reviewer, boring + count[first] + 1);
    costs[1] = costs[0] + loads.boringCost[boring + 1];
    costs[2] = costs[1] + loads.veryBoringCost[veryBoring + 1];
  }

  /** What one of the papers held at a node costs its reviewer. */
  costOfLast(node: i32): f64 {
    const { count, loads } = this;
    const reviewer = reviewerAt(node);
    const first = reviewerNode(reviewer, 0);
    const veryBoring = count[first + 2];
    const boring = veryBoring + count[first + 1];
    let cost = this.loadCost(reviewer, boring + count[first]);
    if (node > first) cost += loads.boringCost[boring];
    if (node > first + 1) cost += loads.veryBoringCost[veryBoring];
    return cost;
  }

  /** Sets the asks of a reviewer's nodes: shortest paths from the source or a bid, along the convex arcs. */
  reprice(reviewer: i32): void {
    const { ask, displaces, count, price } = this;
    const { boringCost, veryBoringCost } = this.loads;
    const { least } = this.heaps;
    const first = reviewerNode(reviewer, 0);
    const veryBoring = count[first + 2];
    const boring = veryBoring + count[first + 1];
    for (let node = first; node < first + NODES_PER_REVIEWER; node++) {
      ask[node] = count[node] > 0 ? price[least[node]] : Infinity;
      displaces[node] = node;
    }
    const oneMore = this.loadCost(reviewer, boring + count[first] + 1);
    if (oneMore < ask[first]) {
      ask[first] = oneMore;
      displaces[first] = NO_NODE;
    }
    if (veryBoring > 0) this.relax(first + 2, first + 1, -veryBoringCost[veryBoring]);
    if (boring > 0) this.relax(first + 1, first, -boringCost[boring]);
    this.relax(first, first + 1, boringCost[boring + 1]);
    this.relax(first + 1, first + 2, veryBoringCost[veryBoring + 1]);
  }

  /** The cost of the reviewer's k-th paper. */
  // @inline
  private loadCost(reviewer: i32, k: i32): f64 {
    const { loads } = this;
    if (k > this.pairs.capacity[reviewer]) return Infinity;
    const overload = k - loads.target[reviewer];
    const cost = (overload > 0 ? loads.overloadCost[i32(overload)] : 0) + this.evenness * overload;
    return k <= loads.leastLoad[reviewer] ? cost - this.bigM : cost;
  }

  // @inline
  private relax(from: i32, to: i32, cost: f64): void {
    const { ask, displaces } = this;
    if (!(ask[from] + cost < ask[to])) return;
    ask[to] = ask[from] + cost;
    displaces[to] = displaces[from];
  }
}
