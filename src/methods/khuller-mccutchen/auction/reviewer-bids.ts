import { type Reduction, reviewerNode } from '../reduction/reduction.ts';

/**
 * The reviewers' side of the auction. Each holds the papers that bid the most, and asks for one more the
 * least that it costs them: the next segments of their convex arcs, or the bid of a paper that they would drop.
 */
export class ReviewerBids {
  /** By reviewer node: a binary heap of the papers held there, lowest bid first. */
  private readonly bids: number[][] = [];
  private readonly papers: number[][] = [];
  /** By reviewer node: the node whose lowest bidder a new paper would displace, or 0 if there is room. */
  private readonly displaces: Int32Array;

  /** Keeps what each reviewer's nodes ask in `price`. */
  constructor(
    private readonly reduction: Reduction,
    private readonly price: Float64Array,
  ) {
    const nodes = reviewerNode(reduction.reviewers, 0);
    this.displaces = new Int32Array(nodes);
    for (let node = 0; node < nodes; node++) {
      this.bids.push([]);
      this.papers.push([]);
    }
    for (let reviewer = 0; reviewer < reduction.reviewers; reviewer++) this.reprice(reviewer);
  }

  /** Accepts a paper, and returns the one that it displaces or −1. A bid of `Infinity` is for good. */
  accept(reviewer: number, interest: number, paper: number, bid: number): number {
    const node = reviewerNode(reviewer, interest);
    const from = bid < Infinity ? this.displaces[node] : 0;
    const displaced = from > 0 ? this.dropLowest(from) : -1;
    const bids = this.bids[node];
    const papers = this.papers[node];
    let place = bids.length;
    for (let above; place > 0 && bids[(above = (place - 1) >> 1)] > bid; place = above) {
      bids[place] = bids[above];
      papers[place] = papers[above];
    }
    bids[place] = bid;
    papers[place] = paper;
    this.reprice(reviewer);
    return displaced;
  }

  private dropLowest(node: number): number {
    const bids = this.bids[node];
    const papers = this.papers[node];
    const lowest = papers[0];
    const last = bids.length - 1;
    let place = 0;
    for (let below = 1; below < last; below = 2 * place + 1) {
      if (below + 1 < last && bids[below + 1] < bids[below]) below++;
      if (bids[last] <= bids[below]) break;
      bids[place] = bids[below];
      papers[place] = papers[below];
      place = below;
    }
    bids[place] = bids[last];
    papers[place] = papers[last];
    bids.pop();
    papers.pop();
    return lowest;
  }

  private reprice(reviewer: number): void {
    const { reduction, price, displaces, bids } = this;
    const first = reviewerNode(reviewer, 0);
    const veryBoring = bids[first + 2].length;
    const boring = veryBoring + bids[first + 1].length;
    const load = boring + bids[first].length;
    for (let node = first; node < first + 3; node++) {
      price[node] = bids[node].length > 0 ? bids[node][0] : Infinity;
      displaces[node] = node;
    }
    if (load < reduction.capacity[reviewer]) {
      // One unit for each paper held stands in for the even-load step.
      const segment = reduction.segmentCost(reviewer, 0, load + 1) + load + 1 - reduction.target[reviewer];
      if (segment <= price[first]) {
        price[first] = segment;
        displaces[first] = 0;
      }
    }
    if (veryBoring > 0) this.relax(first + 2, first + 1, -reduction.segmentCost(reviewer, 2, veryBoring));
    if (boring > 0) this.relax(first + 1, first, -reduction.segmentCost(reviewer, 1, boring));
    this.relax(first, first + 1, reduction.segmentCost(reviewer, 1, boring + 1));
    this.relax(first + 1, first + 2, reduction.segmentCost(reviewer, 2, veryBoring + 1));
  }

  private relax(from: number, to: number, cost: number): void {
    const { price, displaces } = this;
    if (!(price[from] + cost < price[to])) return;
    price[to] = price[from] + cost;
    displaces[to] = displaces[from];
  }
}
