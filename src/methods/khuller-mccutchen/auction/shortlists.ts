import { type f64, type i32, NONE } from '../../../flow/portable.ts';
import { CheapestReviewers } from '../pricing/cheapest-reviewers.ts';
import { RowSearch } from '../pricing/row-search.ts';
import { CLASSES, hundredthsOf, levelOf, reviewerAt, reviewerNode } from '../reduction/tables.ts';
import type { Market } from './market.ts';

/** In units of ε: the most that a search holds against a reviewer for being on many shortlists. */
const CROWDING: f64 = 0.5;

/** The row search is refreshed after so many searches at first, and then after twice as many each time. */
const FIRST_REFRESH: i32 = 64;

/** Fills the papers' shortlists: with listed pairs by a search of the row, and with unlisted ones one at a time. */
export class Shortlists {
  private searches: i32 = 0;
  private nextRefresh: i32 = FIRST_REFRESH;
  private readonly search: RowSearch;
  private readonly unlisted: CheapestReviewers;
  /** The committees whose unlisted pairs may be assigned at all. */
  private readonly committees: i32;

  constructor(private readonly market: Market) {
    const { pairs, row, ask, slots } = market;
    this.search = new RowSearch(pairs, row, ask, 1);
    this.unlisted = new CheapestReviewers(pairs, ask, new Float64Array(pairs.reviewers));
    this.committees = slots.unlistedCost < Infinity ? pairs.committees : 0;
  }

  /** Asks may have fallen. From here to the next call, they only rise. */
  startPhase(epsilon: f64): void {
    this.unlisted.reset();
    this.search.resetCrowding(CROWDING * epsilon);
    this.search.refresh();
  }

  // @inline
  noteRise(reviewer: i32): void {
    this.search.filter.noteRise(reviewer);
  }

  /** Replaces a paper's shortlist with its best listed pairs, given by class what a review would earn it. */
  renew(paper: i32, gain: Float64Array): void {
    const { search } = this;
    const { ask, slots, bigM } = this.market;
    const { node, cost, kind, offList } = slots;
    const first = slots.shortlistStart[paper];
    // What was known of the pairs off the list still holds, once the old list is counted in.
    for (let slot = first; slot < slots.end[paper]; slot++) {
      const at = CLASSES * paper + kind[slot];
      const total = cost[slot] + ask[node[slot]];
      if (total < offList[at] && cost[slot] !== slots.unlistedCost) offList[at] = total;
    }
    for (let slot = slots.start[paper]; slot < first; slot++) search.leaveOut(reviewerAt(node[slot]));
    for (let k = 0; k < CLASSES; k++) search.credit[k] = bigM + gain[k];
    search.find(paper, slots.start[paper + 1] - first, false);

    const { found } = search;
    slots.end[paper] = first;
    for (let k = 0; k < found.count; k++) slots.list(paper, found.item[k], search.scoreOf[found.item[k]]);
    for (let k = 0; k < CLASSES; k++) {
      const at = CLASSES * paper + k;
      offList[at] = Math.max(offList[at], search.credit[k] + found.bar);
    }
    this.searches++;
    if (this.searches < this.nextRefresh) return;
    search.refresh();
    this.nextRefresh *= 2;
  }

  /** Lowers each class's cost to that of the paper's cheapest unlisted pair, or a little less. */
  boundUnlisted(paper: i32, costs: Float64Array): void {
    const { pairs, slots } = this.market;
    for (let committee = 0; committee < this.committees; committee++) {
      const kind = pairs.classOf(paper, committee, levelOf(pairs.unlisted));
      if (kind === NONE) continue;
      const cost = slots.unlistedCost + this.unlisted.rankOf(this.unlisted.first(committee));
      if (cost < costs[kind]) costs[kind] = cost;
    }
  }

  /** Adds a paper's best unlisted pair to its shortlist if its cost, less its gain, is below a bar. Says whether it did. */
  addUnlisted(paper: i32, gain: Float64Array, bar: f64): boolean {
    const { unlisted } = this;
    const { pairs, slots, row, ask } = this.market;
    const interest = pairs.interest[hundredthsOf(pairs.unlisted)];
    let best = NONE;
    for (let committee = 0; committee < this.committees; committee++) {
      const kind = pairs.classOf(paper, committee, levelOf(pairs.unlisted));
      if (kind === NONE) continue;
      const netCost = slots.unlistedCost - gain[kind];
      let reviewer = unlisted.first(committee);
      for (; netCost + unlisted.rankOf(reviewer) < bar; reviewer = unlisted.next(committee)) {
        if (slots.find(paper, reviewerNode(reviewer, interest)) !== NONE) continue;
        row.load(paper);
        if (row.lists(reviewer)) continue;
        best = reviewer;
        bar = netCost + unlisted.rankOf(reviewer);
        break;
      }
      unlisted.restore();
    }
    if (best === NONE) return false;
    slots.makeRoom(paper, ask);
    slots.list(paper, best, pairs.unlisted);
    return true;
  }
}
