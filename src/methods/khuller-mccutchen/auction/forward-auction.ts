import { NodeQueue } from '../../../flow/graph/node-queue.ts';
import { type f64, type i32, NONE } from '../../../flow/portable.ts';
import { TopK } from '../pricing/top-k.ts';
import { CLASSES, EXTERNAL, reviewerAt } from '../reduction/tables.ts';
import { FOR_GOOD, type Market } from './market.ts';
import { WITHDRAWN } from './reviewer-bids.ts';
import { Shortlists } from './shortlists.ts';

/** In units of ε: how much worse than the best in its whole row a paper's choice may be, to spare a search. */
const OFF_LIST_TOLERANCE: f64 = 2;

/** A paper with more vacancies than this bids for all at once, since one by one would take their square in time. */
const MOST_SINGLE_BIDS: i32 = 4;

/**
 * Papers bid, and prices rise. A paper with a vacancy bids for the reviewer who is best at the present prices,
 * as much as would leave the second best just as good, and ε more. It reads only its shortlist, and searches
 * its row again when prices have risen past what the rest of the row could offer.
 *
 * A pair's net cost is its review cost and its reviewer's ask, less what its class would gain the paper.
 */
export class ForwardAuction {
  private bidsMade: f64 = 0;
  private epsilon: f64 = 0;
  private readonly shortlists: Shortlists;
  private readonly bidders: NodeQueue;
  /** By paper and by bid: lists of the bids that were outbid. A paper learns of them at its turn, when its slots are in the cache anyway. */
  private readonly firstLost: Int32Array;
  private readonly nextLost: Int32Array;
  /** By class, for the paper in hand: what a review would gain it, what one costs at least, and the most it would pay. */
  private readonly gain: Float64Array = new Float64Array(CLASSES);
  private readonly cheapest: Float64Array = new Float64Array(CLASSES);
  private readonly limit: Float64Array = new Float64Array(CLASSES);
  /** What `weighChoices` found: the best slot, and the net costs of it, of the second best, and of the best off the list. */
  private bestSlot: i32 = NONE;
  private best: f64 = 0;
  private second: f64 = 0;
  private offList: f64 = 0;
  private readonly bestSlots: TopK;

  constructor(private readonly market: Market) {
    this.shortlists = new Shortlists(market);
    this.bidders = new NodeQueue(market.pairs.papers);
    this.firstLost = new Int32Array(market.pairs.papers).fill(NONE);
    this.nextLost = new Int32Array(market.bids.holder.length);
    this.bestSlots = new TopK(market.pairs.reviewers + 1);
  }

  /** Fills the vacancies that can be filled, within a number of bids. Says whether that number sufficed. */
  run(epsilon: f64, mostBids: f64): boolean {
    const { market, bidders } = this;
    this.epsilon = epsilon;
    this.bidsMade = 0;
    this.shortlists.startPhase(epsilon);
    for (let paper = 0; paper < market.pairs.papers; paper++) {
      this.reconsiderBids(paper);
      if (market.slots.vacancies(paper) > 0) bidders.add(paper);
    }
    market.bids.repriceAll();
    this.shortlists.startPhase(epsilon);
    while (bidders.size > 0) {
      const paper = bidders.pop();
      this.releaseLost(paper);
      if (this.bidsMade < mostBids) this.fillVacancies(paper);
    }
    return this.bidsMade < mostBids;
  }

  private releaseLost(paper: i32): void {
    const { slots, bids } = this.market;
    for (let bid = this.firstLost[paper]; bid !== NONE; bid = this.nextLost[bid]) {
      slots.release(paper, slots.slotOf[bid]);
      bids.discard(bid);
    }
    this.firstLost[paper] = NONE;
  }

  /** Restores ε-complementary slackness: withdraws the bids that the paper would no longer make, and raises the rest. */
  private reconsiderBids(paper: i32): void {
    const { market, gain, cheapest, limit } = this;
    const { ask, slots, bids } = market;
    const { node, cost, kind, held } = slots;
    this.boundOffList(paper);
    this.shortlists.boundUnlisted(paper, cheapest);
    for (let slot = slots.shortlistStart[paper]; slot < slots.end[paper]; slot++) {
      if (cost[slot] + ask[node[slot]] < cheapest[kind[slot]])
        cheapest[kind[slot]] = cost[slot] + ask[node[slot]];
    }
    for (let own = 0; own < CLASSES; own++) {
      if (held[CLASSES * paper + own] === 0) continue;
      slots.gains(paper, own, gain);
      limit[own] = this.leastNetCost() + gain[own] + this.epsilon;
    }
    for (let slot = slots.shortlistStart[paper] - 1; slot >= slots.start[paper]; slot--) {
      const bid = slots.bid[slot];
      if (bids.price[bid] === FOR_GOOD) continue;
      const highest = limit[kind[slot]] - cost[slot];
      bids.price[bid] = Math.max(highest, ask[node[slot]]);
      if (highest < ask[node[slot]]) market.withdraw(paper, slot);
    }
  }

  /** Sets `cheapest` to what the listed pairs off the shortlist are taken to cost. */
  // @inline
  private boundOffList(paper: i32): void {
    const { offList } = this.market.slots;
    for (let k = 0; k < CLASSES; k++)
      this.cheapest[k] = offList[CLASSES * paper + k] + OFF_LIST_TOLERANCE * this.epsilon;
  }

  /** The least of `cheapest` less `gain`, or the cost of going without a review. */
  // @inline
  private leastNetCost(): f64 {
    const { gain, cheapest, market } = this;
    let least = market.bigM;
    for (let k = 0; k < market.classes; k++) if (cheapest[k] - gain[k] < least) least = cheapest[k] - gain[k];
    return least;
  }

  private fillVacancies(paper: i32): void {
    const { market, gain } = this;
    const { slots, ask } = market;
    for (let vacancies = slots.vacancies(paper); vacancies > 0; vacancies = slots.vacancies(paper)) {
      slots.gains(paper, NONE, gain);
      this.weighChoices(paper);
      if (this.best > this.offList) {
        this.shortlists.renew(paper, gain);
        this.weighChoices(paper);
      }
      const slot = this.bestSlot;
      if (slot === NONE) return;
      if (
        vacancies > MOST_SINGLE_BIDS &&
        gain[slots.kind[slot]] === 0 &&
        this.bidForSeveral(paper, vacancies)
      )
        continue;
      const raise = Math.max(0, Math.min(this.second, this.offList) - this.best) + this.epsilon;
      this.placeBid(paper, slot, ask[slots.node[slot]] + raise);
    }
  }

  private weighChoices(paper: i32): void {
    const { market, gain, cheapest } = this;
    const { ask, slots } = market;
    const { node, cost, kind } = slots;
    let bestSlot = NONE;
    let best = market.bigM;
    let second = best;
    for (let slot = slots.shortlistStart[paper], end = slots.end[paper]; slot < end; slot++) {
      const netCost = cost[slot] + ask[node[slot]] - gain[kind[slot]];
      if (!(netCost < second)) continue;
      if (netCost < best) {
        second = best;
        best = netCost;
        bestSlot = slot;
      } else second = netCost;
    }
    this.boundOffList(paper);
    this.offList = this.leastNetCost();

    for (let k = 0; k < CLASSES; k++) cheapest[k] = Infinity;
    this.shortlists.boundUnlisted(paper, cheapest);
    const unlisted = this.leastNetCost();
    if (unlisted < best && this.shortlists.addUnlisted(paper, gain, best)) {
      bestSlot = slots.end[paper] - 1;
      best = cost[bestSlot] + ask[node[bestSlot]] - gain[kind[bestSlot]];
    } else if (unlisted < second) second = unlisted;
    this.bestSlot = bestSlot;
    this.best = best;
    this.second = Math.min(second, Math.max(best, unlisted));
  }

  /** Bids for those of the best few that would earn no bonus, against the best of the rest. Says whether there were any. */
  private bidForSeveral(paper: i32, vacancies: i32): boolean {
    const { market, gain, bestSlots } = this;
    const { ask, slots } = market;
    const { node, cost, kind } = slots;
    this.shortlists.boundUnlisted(paper, this.cheapest);
    bestSlots.reset(vacancies + 1, Math.min(this.offList, this.leastNetCost()));
    for (let slot = slots.shortlistStart[paper]; slot < slots.end[paper]; slot++) {
      const netCost = cost[slot] + ask[node[slot]] - gain[kind[slot]];
      if (netCost < bestSlots.bar) bestSlots.offer(slot, netCost);
    }
    const before = slots.shortlistStart[paper];
    for (let slot = before; slot < slots.end[paper] && slots.vacancies(paper) > 0; slot++) {
      const isAmongBest = cost[slot] + ask[node[slot]] <= bestSlots.bar;
      if (isAmongBest && gain[kind[slot]] === 0 && kind[slot] !== EXTERNAL)
        this.placeBid(paper, slot, bestSlots.bar - cost[slot] + this.epsilon);
    }
    return slots.shortlistStart[paper] > before;
  }

  private placeBid(paper: i32, slot: i32, price: f64): void {
    const { bids, slots } = this.market;
    const node = slots.node[slot];
    const displaced = bids.displacedAt(node);
    if (displaced !== NONE) {
      const outbid = bids.holder[displaced];
      bids.drop(displaced);
      if (outbid === WITHDRAWN) bids.discard(displaced);
      else {
        this.nextLost[displaced] = this.firstLost[outbid];
        this.firstLost[outbid] = displaced;
        this.bidders.add(outbid);
      }
    }
    slots.hold(paper, slot, bids.add(node, price, paper));
    bids.reprice(reviewerAt(node));
    this.shortlists.noteRise(reviewerAt(node));
    this.bidsMade++;
  }
}
