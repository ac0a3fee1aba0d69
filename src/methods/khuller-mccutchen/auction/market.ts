import type { f64, i32 } from '../../../flow/portable.ts';
import type { Row } from '../pricing/row.ts';
import { type LoadTables, type PairTables, reviewerNode } from '../reduction/tables.ts';
import { PaperSlots } from './paper-slots.ts';
import { ReviewerBids, UNUSED, WITHDRAWN } from './reviewer-bids.ts';

/** The price of a fixed pair's bid, which nothing outbids. */
export const FOR_GOOD: f64 = Infinity;

/** What the forward and the reverse auction both work on. All amounts are in units of the objective. */
export class Market {
  readonly bids: ReviewerBids;
  readonly slots: PaperSlots;
  readonly reviews: i32;
  /** The classes of review that can occur. */
  readonly classes: i32;

  /** A paper goes without a review rather than pay `bigM`. `ReviewerBids` and `PaperSlots` explain the rest. */
  constructor(
    readonly pairs: PairTables,
    readonly loads: LoadTables,
    readonly row: Row,
    readonly bigM: f64,
    evenness: f64,
    readonly ask: Float64Array,
    slotStart: Int32Array,
    slotNode: Int32Array,
  ) {
    let reviews = 0;
    for (let paper = 0; paper < pairs.papers; paper++) reviews += loads.need[paper];
    this.reviews = reviews;
    this.classes = 2 + pairs.committees;
    // Each review can have a bid that is held and one that was withdrawn.
    const mostBids = 2 * reviews + 1;
    this.bids = new ReviewerBids(pairs, loads, bigM, evenness, ask, mostBids);
    this.slots = new PaperSlots(pairs, loads, slotStart, slotNode, mostBids);
  }

  /** Assigns a pair for good, before the auction opens. */
  settle(paper: i32, reviewer: i32, score: i32): void {
    const { slots } = this;
    const slot = slots.list(paper, reviewer, score);
    slots.hold(paper, slot, this.bids.add(slots.node[slot], FOR_GOOD, paper));
  }

  /** A minimum load starts as withdrawn bids at no price, which the reverse auction sells if nobody outbids them. */
  open(): void {
    const { bids, pairs, loads } = this;
    for (let reviewer = 0; reviewer < pairs.reviewers; reviewer++) {
      while (bids.loadOf(reviewer) < loads.leastLoad[reviewer] && bids.end < this.reviews)
        bids.add(reviewerNode(reviewer, 0), 0, WITHDRAWN);
    }
    bids.repriceAll();
  }

  /** Takes the paper's bid for a held pair back. Its price stays. */
  withdraw(paper: i32, slot: i32): void {
    this.bids.holder[this.slots.bid[slot]] = WITHDRAWN;
    this.slots.release(paper, slot);
  }

  /** Lowers each bid to what its reviewer asks, and then by a discount, but not below the reviewer's own cost. */
  lowerBids(discount: f64): void {
    const { bids, ask } = this;
    const { price, node, holder } = bids;
    for (let bid = 0; bid < bids.end; bid++) {
      if (holder[bid] === UNUSED || price[bid] === FOR_GOOD) continue;
      const asked = ask[node[bid]];
      price[bid] = Math.min(asked, Math.max(asked - discount, bids.costOfLast(node[bid])));
    }
    bids.repriceAll();
    this.noteFall(discount);
  }

  /** A reviewer off a shortlist may now be this much cheaper than its paper thinks. */
  noteFall(fall: f64): void {
    const { offList } = this.slots;
    for (let at = 0; at < offList.length; at++) offList[at] -= fall;
  }
}
