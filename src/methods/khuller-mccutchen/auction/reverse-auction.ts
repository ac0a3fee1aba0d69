import { NodeQueue } from '../../../flow/graph/node-queue.ts';
import { type f64, type i32, NONE } from '../../../flow/portable.ts';
import { CLASSES, NODES_PER_REVIEWER, reviewerAt, reviewerNode } from '../reduction/tables.ts';
import { FOR_GOOD, type Market } from './market.ts';
import { WITHDRAWN } from './reviewer-bids.ts';

/** In units of ε: the most that a reviewer goes below the best offer. The second best may be off the shortlists. */
const MOST_DISCOUNT: f64 = 3;

/**
 * Reviewers bid, and prices fall (Bertsekas and Castañon 1992). A withdrawn bid that nobody outbid holds its
 * reviewer's price too high. The reviewer offers its place to the paper that would pay most, for ε less than the
 * second would, and that paper withdraws its worst bid in turn. If no paper would pay the reviewer's own cost,
 * the place stays empty. Only the pairs on shortlists are considered.
 */
export class ReverseAuction {
  private readonly unsold: NodeQueue;
  private readonly askedBefore: Float64Array;
  /** By paper and class: the most that it would pay for such a review, and the held slot that it would give up. */
  private readonly offer: Float64Array;
  private readonly givesUp: Int32Array;
  /** The papers' slots by reviewer, in compressed columns: where each starts, and by entry the pair's facts. */
  private readonly columnStart: Int32Array;
  private readonly offerAt: Int32Array;
  private readonly cost: Float64Array;
  private readonly interest: Int32Array;
  private readonly isHeld: Int32Array;
  /** By bid that is held: its entry. */
  private readonly entryOf: Int32Array;
  private readonly gain: Float64Array = new Float64Array(CLASSES);
  private readonly ownCost: Float64Array = new Float64Array(NODES_PER_REVIEWER);

  constructor(private readonly market: Market) {
    const { papers, reviewers } = market.pairs;
    const entries = market.slots.node.length;
    this.unsold = new NodeQueue(market.bids.holder.length);
    this.askedBefore = new Float64Array(market.ask.length);
    this.offer = new Float64Array(CLASSES * papers);
    this.givesUp = new Int32Array(CLASSES * papers);
    this.columnStart = new Int32Array(reviewers + 1);
    this.offerAt = new Int32Array(entries);
    this.cost = new Float64Array(entries);
    this.interest = new Int32Array(entries);
    this.isHeld = new Int32Array(entries);
    this.entryOf = new Int32Array(market.bids.holder.length);
  }

  /** Resells the withdrawn bids, within a number of bids. Says whether that number sufficed. */
  run(epsilon: f64, mostBids: f64): boolean {
    const { market, unsold, askedBefore } = this;
    const { bids, slots, ask, pairs } = market;
    for (let bid = 0; bid < bids.end; bid++) if (bids.holder[bid] === WITHDRAWN) unsold.add(bid);
    if (unsold.size === 0) return true;

    market.lowerBidsToAsks();
    this.listColumns();
    for (let paper = 0; paper < pairs.papers; paper++) this.setOffers(paper);
    for (let node = 0; node < ask.length; node++) askedBefore[node] = ask[node];
    for (let bidsMade: f64 = 0; unsold.size > 0 && bidsMade < mostBids; bidsMade++)
      this.resell(unsold.pop(), epsilon);

    // A reviewer off a shortlist may now be this much cheaper than its paper thinks.
    let fall: f64 = 0;
    for (let node = 0; node < ask.length; node++) {
      if (askedBefore[node] - ask[node] > fall) fall = askedBefore[node] - ask[node];
    }
    for (let at = 0; at < slots.offList.length; at++) slots.offList[at] -= fall;
    return unsold.size === 0;
  }

  private listColumns(): void {
    const { columnStart, market } = this;
    const { slots, pairs } = market;
    columnStart.fill(0);
    for (let paper = 0; paper < pairs.papers; paper++) {
      for (let slot = slots.start[paper]; slot < slots.end[paper]; slot++)
        columnStart[reviewerAt(slots.node[slot])] += 1;
    }
    for (let reviewer = 1; reviewer <= pairs.reviewers; reviewer++)
      columnStart[reviewer] += columnStart[reviewer - 1];
    // Each column is filled from its end, which leaves `columnStart` at its start.
    for (let paper = 0; paper < pairs.papers; paper++) {
      for (let slot = slots.start[paper]; slot < slots.end[paper]; slot++) {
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

  private setOffers(paper: i32): void {
    const { market, gain, offer, givesUp } = this;
    const { slots, bids } = market;
    const first = CLASSES * paper;
    const classes = market.classes;
    const hasVacancy = slots.vacancies(paper) > 0;
    if (hasVacancy) slots.gains(paper, NONE, gain);
    for (let k = 0; k < classes; k++) {
      offer[first + k] = hasVacancy ? market.bigM + gain[k] : -Infinity;
      givesUp[first + k] = NONE;
    }
    for (let slot = slots.start[paper], without = NONE; slot < slots.shortlistStart[paper]; slot++) {
      const price = bids.price[slots.bid[slot]];
      if (price === FOR_GOOD) continue;
      if (slots.kind[slot] !== without) {
        without = slots.kind[slot];
        slots.gains(paper, without, gain);
      }
      const netCost = slots.cost[slot] + price - gain[without];
      for (let k = 0; k < classes; k++) {
        if (netCost + gain[k] <= offer[first + k]) continue;
        offer[first + k] = netCost + gain[k];
        givesUp[first + k] = slot;
      }
    }
  }

  /** Adds to `unsold` the bid that the buying paper withdraws. */
  private resell(withdrawn: i32, epsilon: f64): void {
    const { market, offer, offerAt, cost, interest, isHeld, ownCost } = this;
    const { bids, slots } = market;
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
    if (bestEntry !== NONE) {
      const paper = (offerAt[bestEntry] / CLASSES) | 0;
      const givenUp = this.givesUp[offerAt[bestEntry]];
      if (givenUp !== NONE) {
        this.unsold.add(slots.bid[givenUp]);
        isHeld[this.entryOf[slots.bid[givenUp]]] = 0;
        market.withdraw(paper, givenUp);
      }
      const node = reviewerNode(reviewer, interest[bestEntry]);
      const bid = bids.add(
        node,
        ownCost[interest[bestEntry]] + Math.max(second, best - MOST_DISCOUNT * epsilon) - epsilon,
        paper,
      );
      slots.hold(paper, slots.find(paper, node), bid);
      isHeld[bestEntry] = 1;
      this.entryOf[bid] = bestEntry;
      this.setOffers(paper);
    }
    bids.reprice(reviewer);
  }
}
