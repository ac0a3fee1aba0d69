import { type f64, type i32, NONE } from '../../../flow/portable.ts';
import {
  CLASSES,
  EXPERT,
  EXTERNAL,
  hundredthsOf,
  KNOWLEDGEABLE,
  levelOf,
  type LoadTables,
  type PairTables,
  reviewerNode,
} from '../reduction/tables.ts';

/**
 * The papers' side of the auction. Each paper has a run of slots: first the pairs that it holds, and then its
 * shortlist, the few others that were cheapest when its row was last searched.
 */
export class PaperSlots {
  /** By paper: the first slot of its shortlist, and the slot after the last in use. */
  readonly shortlistStart: Int32Array;
  readonly end: Int32Array;
  /** By slot: the review's cost and class, and if the pair is held, its bid. */
  readonly cost: Float64Array;
  readonly kind: Int32Array;
  readonly bid: Int32Array;
  /** By bid: its slot. */
  readonly slotOf: Int32Array;
  /** By paper and class: how many it holds. */
  readonly held: Int32Array;
  /** By paper and class: no listed pair off its shortlist costs less than this, with the reviewer's ask. */
  readonly offList: Float64Array;
  readonly unlistedCost: f64;

  constructor(
    private readonly pairs: PairTables,
    private readonly loads: LoadTables,
    /** By paper, and one more: its first slot. Each has more slots than it needs reviews. */
    readonly start: Int32Array,
    /** By slot: the reviewer's node. */
    readonly node: Int32Array,
    mostBids: i32,
  ) {
    const { papers } = pairs;
    const shortlistStart = new Int32Array(papers);
    const end = new Int32Array(papers);
    for (let paper = 0; paper < papers; paper++) {
      shortlistStart[paper] = start[paper];
      end[paper] = start[paper];
    }
    this.shortlistStart = shortlistStart;
    this.end = end;
    this.cost = new Float64Array(node.length);
    this.kind = new Int32Array(node.length);
    this.bid = new Int32Array(node.length);
    this.slotOf = new Int32Array(mostBids);
    this.held = new Int32Array(CLASSES * papers);
    this.offList = new Float64Array(CLASSES * papers).fill(-Infinity);
    this.unlistedCost = pairs.reviewCost[hundredthsOf(pairs.unlisted)];
  }

  // @inline
  vacancies(paper: i32): i32 {
    return this.loads.need[paper] - (this.shortlistStart[paper] - this.start[paper]);
  }

  /** Adds a pair to the paper's shortlist, and returns its slot. */
  // @inline
  list(paper: i32, reviewer: i32, score: i32): i32 {
    const { pairs } = this;
    const hundredths = hundredthsOf(score);
    const kind = pairs.classOf(paper, pairs.isErc[reviewer], levelOf(score));
    return this.append(
      paper,
      reviewerNode(reviewer, pairs.interest[hundredths]),
      pairs.reviewCost[hundredths],
      kind,
    );
  }

  /** The same, for a pair that is described as a slot is. */
  // @inline
  append(paper: i32, node: i32, cost: f64, kind: i32): i32 {
    const slot = this.end[paper];
    this.end[paper] = slot + 1;
    this.node[slot] = node;
    this.cost[slot] = cost;
    this.kind[slot] = kind;
    return slot;
  }

  /** The paper's slot for a reviewer's node, or `NONE`. */
  find(paper: i32, node: i32): i32 {
    for (let slot = this.end[paper] - 1; slot >= this.start[paper]; slot--)
      if (this.node[slot] === node) return slot;
    return NONE;
  }

  /** If the shortlist is full, drops an unlisted pair from it, or else its dearest. */
  makeRoom(paper: i32, ask: Float64Array): void {
    const { node, cost, offList } = this;
    if (this.end[paper] < this.start[paper + 1]) return;
    const last = this.end[paper] - 1;
    let dropped = last;
    for (let slot = this.shortlistStart[paper]; slot < last && cost[dropped] !== this.unlistedCost; slot++) {
      const isDearer = cost[slot] + ask[node[slot]] > cost[dropped] + ask[node[dropped]];
      if (isDearer || cost[slot] === this.unlistedCost) dropped = slot;
    }
    if (cost[dropped] !== this.unlistedCost) {
      const at = CLASSES * paper + this.kind[dropped];
      offList[at] = Math.min(offList[at], cost[dropped] + ask[node[dropped]]);
    }
    this.swap(dropped, last);
    this.end[paper] = last;
  }

  /** Moves a pair from the shortlist to those held. It changes places with the first of the shortlist. */
  hold(paper: i32, slot: i32, bid: i32): void {
    const place = this.shortlistStart[paper];
    this.shortlistStart[paper] = place + 1;
    this.swap(slot, place);
    this.bid[place] = bid;
    this.slotOf[bid] = place;
    this.held[CLASSES * paper + this.kind[place]] += 1;
  }

  /** Moves a held pair to the shortlist. It changes places with the last of those held. */
  release(paper: i32, slot: i32): void {
    const place = this.shortlistStart[paper] - 1;
    this.shortlistStart[paper] = place;
    this.held[CLASSES * paper + this.kind[slot]] -= 1;
    this.swap(slot, place);
    this.bid[slot] = this.bid[place];
    this.slotOf[this.bid[slot]] = slot;
  }

  /** Writes, by class, what one more review would earn the paper, were it to give up one of class `without`. */
  gains(paper: i32, without: i32, gain: Float64Array): void {
    const { held } = this;
    const { bonus, bonusSide, ercCost } = this.loads;
    const first = CLASSES * paper;
    const external = held[first + EXTERNAL] - (without === EXTERNAL ? 1 : 0);
    const experts = held[first + EXPERT] - (without === EXPERT ? 1 : 0);
    const knowledgeable = held[first + KNOWLEDGEABLE] - (without === KNOWLEDGEABLE ? 1 : 0) + external;
    const most = bonusSide - 2;
    const at = bonusSide * (experts < most ? experts : most) + (knowledgeable < most ? knowledgeable : most);
    gain[KNOWLEDGEABLE] = bonus[at + 1] - bonus[at];
    gain[EXPERT] = bonus[at + bonusSide] - bonus[at];
    gain[EXTERNAL] = external > 0 ? -Infinity : gain[KNOWLEDGEABLE] - ercCost;
  }

  // @inline
  private swap(a: i32, b: i32): void {
    const { node, cost, kind } = this;
    const nodeOfA = node[a];
    const costOfA = cost[a];
    const kindOfA = kind[a];
    node[a] = node[b];
    cost[a] = cost[b];
    kind[a] = kind[b];
    node[b] = nodeOfA;
    cost[b] = costOfA;
    kind[b] = kindOfA;
  }
}
