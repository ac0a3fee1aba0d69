import { NodeQueue } from '../../../flow/graph/node-queue.ts';
import { type f64, type i32, NONE } from '../../../flow/portable.ts';
import { CLASSES, hundredthsOf, NODES_PER_REVIEWER, reviewerAt, reviewerNode } from '../reduction/tables.ts';
import type { Market } from './market.ts';
import { PaperOffers } from './paper-offers.ts';
import { WITHDRAWN } from './reviewer-bids.ts';

/** In units of ε: the most that a reviewer goes below the best offer. The second best may be off the shortlists. */
const MOST_DISCOUNT: f64 = 3;

/**
 * Reviewers bid, and prices fall. A withdrawn bid that nobody outbid holds its reviewer's price too high. The
 * reviewer offers its place to the paper that would pay most, for ε less than the second would, and that paper
 * withdraws its worst bid in turn. If no paper would pay the reviewer's own cost, the place stays empty.
 * Of the listed pairs, only those on shortlists are considered.
 */
export class ReverseAuction {
  private readonly offers: PaperOffers;
  private readonly unsold: NodeQueue;
  private readonly askedBefore: Float64Array;
  /** The listed pairs in the papers' slots, in compressed columns by reviewer: where each column starts. */
  private readonly columnStart: Int32Array;
  /** By entry of a column: its place in the papers' offers, the review's cost and interest, and whether it is held. */
  private readonly offerAt: Int32Array;
  private readonly cost: Float64Array;
  private readonly interest: Int32Array;
  private readonly isHeld: Int32Array;
  /** By bid that is held: its entry, or `NONE` for an unlisted pair. */
  private readonly entryOf: Int32Array;
  /** By interest: what one more paper would cost the reviewer in hand. */
  private readonly ownCost: Float64Array = new Float64Array(NODES_PER_REVIEWER);

  constructor(private readonly market: Market) {
    const entries = market.slots.node.length;
    const mostBids = market.bids.holder.length;
    this.offers = new PaperOffers(market);
    this.unsold = new NodeQueue(mostBids);
    this.askedBefore = new Float64Array(market.ask.length);
    this.columnStart = new Int32Array(market.pairs.reviewers + 1);
    this.offerAt = new Int32Array(entries);
    this.cost = new Float64Array(entries);
    this.interest = new Int32Array(entries);
    this.isHeld = new Int32Array(entries);
    this.entryOf = new Int32Array(mostBids);
  }

  /** Resells the withdrawn bids, within a number of bids. Says whether that number sufficed. */
  run(epsilon: f64, mostBids: f64): boolean {
    const { market, unsold, askedBefore } = this;
    const { bids, ask } = market;
    for (let bid = 0; bid < bids.end; bid++) if (bids.holder[bid] === WITHDRAWN) unsold.add(bid);
    if (unsold.size === 0) return true;

    market.lowerBids(0);
    this.listColumns();
    this.offers.updateAll();
    for (let node = 0; node < ask.length; node++) askedBefore[node] = ask[node];
    for (let bidsMade: f64 = 0; unsold.size > 0 && bidsMade < mostBids; bidsMade++)
      this.resell(unsold.pop(), epsilon);

    let fall: f64 = 0;
    for (let node = 0; node < ask.length; node++) {
      if (askedBefore[node] - ask[node] > fall) fall = askedBefore[node] - ask[node];
    }
    market.noteFall(fall);
    return unsold.size === 0;
  }

  private listColumns(): void {
    const { columnStart } = this;
    const { slots, pairs } = this.market;
    columnStart.fill(0);
    for (let paper = 0; paper < pairs.papers; paper++) {
      for (let slot = slots.start[paper]; slot < slots.end[paper]; slot++) {
        if (slots.cost[slot] !== slots.unlistedCost) columnStart[reviewerAt(slots.node[slot])] += 1;
      }
    }
    for (let reviewer = 1; reviewer <= pairs.reviewers; reviewer++)
      columnStart[reviewer] += columnStart[reviewer - 1];
    // Each column is filled from its end, which leaves `columnStart` at its start.
    this.entryOf.fill(NONE);
    for (let paper = 0; paper < pairs.papers; paper++) {
      for (let slot = slots.start[paper]; slot < slots.end[paper]; slot++) {
        if (slots.cost[slot] === slots.unlistedCost) continue;
        const reviewer = reviewerAt(slots.node[slot]);
        const entry = columnStart[reviewer] - 1;
        columnStart[reviewer] = entry;
        this.offerAt[entry] = CLASSES * paper + slots.kind[slot];
        this.cost[entry] = slots.cost[slot];
        this.interest[entry] = slots.node[slot] - reviewerNode(reviewer, 0);
        this.isHeld[entry] = slot < slots.shortlistStart[paper] ? 1 : 0;
        if (this.isHeld[entry]) this.entryOf[slots.bid[slot]] = entry;
      }
    }
  }

  private resell(withdrawn: i32, epsilon: f64): void {
    const { offers, offerAt, cost, interest, isHeld, ownCost } = this;
    const { bids, slots, pairs } = this.market;
    const { offer } = offers;
    const reviewer = reviewerAt(bids.node[withdrawn]);
    bids.drop(withdrawn);
    bids.discard(withdrawn);
    bids.costsOfOneMore(reviewer, ownCost);

    let bestEntry = NONE;
    let best = epsilon;
    let second = epsilon;
    for (let entry = this.columnStart[reviewer], end = this.columnStart[reviewer + 1]; entry < end; entry++) {
      const profit = offer[offerAt[entry]] - cost[entry] - ownCost[interest[entry]];
      if (!(profit > second) || isHeld[entry]) continue;
      second = Math.min(profit, best);
      if (profit <= best) continue;
      best = profit;
      bestEntry = entry;
    }

    const unlistedInterest = pairs.interest[hundredthsOf(pairs.unlisted)];
    const unlistedNode = reviewerNode(reviewer, unlistedInterest);
    const unlistedCost = slots.unlistedCost + ownCost[unlistedInterest];
    const unlistedAt = offers.bestForUnlisted(reviewer, unlistedNode, unlistedCost + second);
    if (unlistedAt !== NONE) second = offer[unlistedAt] - unlistedCost;
    if (second > best) {
      // The next paper would pay about as much, and is not worth finding.
      this.sell(
        unlistedAt,
        unlistedNode,
        slots.unlistedCost,
        ownCost[unlistedInterest] + second - epsilon,
        NONE,
      );
    } else if (bestEntry !== NONE) {
      const price = ownCost[interest[bestEntry]] + Math.max(second, best - MOST_DISCOUNT * epsilon) - epsilon;
      this.sell(
        offerAt[bestEntry],
        reviewerNode(reviewer, interest[bestEntry]),
        cost[bestEntry],
        price,
        bestEntry,
      );
    }
    bids.reprice(reviewer);
  }

  /** Takes up the offer at a place. The paper withdraws a bid in exchange, unless it has a vacancy. */
  private sell(place: i32, node: i32, cost: f64, price: f64, entry: i32): void {
    const { market, isHeld, entryOf } = this;
    const { bids, slots } = market;
    const paper = (place / CLASSES) | 0;
    const givenUp = this.offers.givesUp[place];
    if (givenUp !== NONE) {
      const bid = slots.bid[givenUp];
      this.unsold.add(bid);
      if (entryOf[bid] !== NONE) isHeld[entryOf[bid]] = 0;
      market.withdraw(paper, givenUp);
    }
    let slot = slots.find(paper, node);
    if (slot === NONE) {
      slots.makeRoom(paper, market.ask);
      slot = slots.append(paper, node, cost, place - CLASSES * paper);
    }
    const bid = bids.add(node, price, paper);
    slots.hold(paper, slot, bid);
    entryOf[bid] = entry;
    if (entry !== NONE) isHeld[entry] = 1;
    this.offers.update(paper);
  }
}
