/**
 * A first assignment, and prices for it, by a rough version of Bertsekas's auction.
 *
 * A paper that lacks a review bids for the reviewer who is best at the present prices, as much as would
 * leave the second best just as good, and a step more. It reads only a shortlist, which it lengthens when
 * prices have risen past what the rest of its row could offer. Nothing here has to be exact: the result
 * only spares the solver most of its work.
 */
import { scoreOf } from '../../../model/instance.ts';
import { EXPERT, GENERAL, KNOWLEDGEABLE, levelOf } from '../../../model/score.ts';
import { EXTERNAL } from '../../../model/problem.ts';
import { PartialAssignment } from '../../../model/partial-assignment.ts';
import { type Reduction, reviewerNode } from '../reduction/reduction.ts';
import { RowSearch } from '../column-generation/row-search.ts';
import { ReviewerBids } from './reviewer-bids.ts';
import type { WarmStart } from '../column-generation/warm-start.ts';
import { PaperSlots } from './paper-slots.ts';

/** The first step, as a share of the range of review costs. */
const FIRST_STEP = 0.01;
/** The step doubles after so many bids for each review, which ends a price war. */
const BIDS_PER_STAGE = 2;
/** How many steps worse than the best in its row a paper's choice may be. */
const TOLERANCE = 2.5;
/** A first shortlist has this many more reviewers than the paper needs. */
const SPARE = 5;

export class Auction {
  private readonly price: Float64Array;
  private readonly reviewerBids: ReviewerBids;
  private readonly search: RowSearch;
  private readonly slots: PaperSlots;
  /** By paper: the reviewers it considers, and their scores, which would be scattered over the matrix. */
  private readonly shortlist: number[][];
  private readonly listedScores: number[][];
  /** By paper node: the least that a review entering there costs, from a reviewer off the shortlist. */
  private readonly offList: Float64Array;
  /** By entry: the bonus that the bidding paper's next review would earn. */
  private readonly gain = new Float64Array(4);
  /** By reviewer: the last bid by a paper that already held them. */
  private readonly heldAt: Int32Array;
  private bids = 0;
  private step: number;

  constructor(
    private readonly reduction: Reduction,
    private readonly bigM: number,
  ) {
    const { nodes, reviewers, problem, reviewCost } = reduction;
    this.price = new Float64Array(nodes);
    this.reviewerBids = new ReviewerBids(reduction, this.price);
    this.search = new RowSearch(reduction, this.price, 1);
    this.slots = new PaperSlots(reduction.need);
    this.shortlist = problem.instance.papers.map(() => []);
    this.listedScores = problem.instance.papers.map(() => []);
    this.offList = new Float64Array(nodes).fill(-Infinity);
    this.heldAt = new Int32Array(reviewers);
    this.step = Math.ceil(FIRST_STEP * Math.abs(reviewCost[4000] - reviewCost[100])) || 1;
    const settled = new PartialAssignment(problem);
    for (const pair of problem.kept ?? []) settled.offer(pair);
    for (const pair of settled.pairs)
      this.assign(pair.paper, pair.reviewer, scoreOf(problem.instance, pair), Infinity);
  }

  run(): WarmStart {
    const { slots, reduction } = this;
    let bidders: number[] = [];
    for (let paper = 0; paper < reduction.papers; paper++) {
      for (let k = slots.size(paper); k < reduction.need[paper]; k++) bidders.push(paper);
    }
    const reviews = bidders.length;
    for (let stage = 1; bidders.length > 0;) {
      const outbid: number[] = [];
      for (let k = 0; k < bidders.length; k++) {
        const paper = this.bid(bidders[k]);
        if (paper >= 0) outbid.push(paper);
      }
      bidders = outbid;
      if (this.bids > stage * BIDS_PER_STAGE * reviews) {
        stage++;
        this.step *= 2;
        this.search.raiseFloors();
      }
    }
    return {
      assigned: slots.pairs(),
      candidates: this.shortlist,
      potential: this.price.map((price) => Math.min(price, this.bigM)),
    };
  }

  /** Returns the paper that is outbid, or −1. */
  private bid(paper: number): number {
    const { reduction, price, gain, heldAt, bigM } = this;
    const { reviewCost, interest, isErc } = reduction;
    const listedScores = this.listedScores[paper];
    const shortlist = this.shortlist[paper];
    const bid = ++this.bids;
    this.weighTeam(paper);
    const external = reduction.isPcPaper[paper] ? 0 : EXTERNAL;
    let best = -1;
    let least = bigM;
    let second = bigM;
    let enough = this.bestOffList(paper) + TOLERANCE * this.step;
    for (let k = 0, searches = 0; ; searches++) {
      for (; k < shortlist.length; k++) {
        const reviewer = shortlist[k];
        const score = listedScores[k];
        const asked = price[reviewerNode(reviewer, interest[score >> 2])];
        const total = reviewCost[score >> 2] + asked - gain[levelOf(score) | (external * isErc[reviewer])];
        if (total >= second || heldAt[reviewer] === bid) continue;
        second = Math.max(least, total);
        if (total >= least) continue;
        least = total;
        best = k;
      }
      if (least <= enough || searches === 2) break;
      this.lengthenShortlist(paper);
      enough = this.bestOffList(paper) + TOLERANCE * this.step;
    }
    if (best < 0) return -1;
    const asked = price[reviewerNode(shortlist[best], interest[listedScores[best] >> 2])];
    return this.assign(
      paper,
      shortlist[best],
      listedScores[best],
      asked + Math.max(0, Math.floor(Math.min(second, enough) - least)) + this.step,
    );
  }

  private assign(paper: number, reviewer: number, score: number, bid: number): number {
    const outbid = this.reviewerBids.accept(reviewer, this.reduction.interest[score >> 2], paper, bid);
    this.slots.add(paper, reviewer, score);
    if (outbid >= 0) this.slots.remove(outbid, reviewer);
    return outbid;
  }

  /** Sets `gain` and `heldAt` for the bidding paper. */
  private weighTeam(paper: number): void {
    const { reduction, gain, slots } = this;
    let experts = 0;
    let knowledgeable = 0;
    let hasExternal = false;
    for (let slot = slots.start[paper]; slot < slots.end[paper]; slot++) {
      const reviewer = slots.reviewer[slot];
      const entry = reduction.classOf(paper, reduction.isErc[reviewer], slots.score[slot]);
      this.heldAt[reviewer] = this.bids;
      if (entry === EXPERT) experts++;
      else if (entry !== GENERAL) knowledgeable++;
      if (entry === EXTERNAL) hasExternal = true;
    }
    const earned = reduction.bonus(experts, knowledgeable);
    gain[EXPERT] = reduction.bonus(experts + 1, knowledgeable) - earned;
    gain[KNOWLEDGEABLE] = reduction.bonus(experts, knowledgeable + 1) - earned;
    gain[EXTERNAL] = hasExternal ? -Infinity : gain[KNOWLEDGEABLE] - reduction.ercCost;
  }

  private bestOffList(paper: number): number {
    const { reduction, offList, gain } = this;
    let least = Infinity;
    for (let entry = 0; entry < reduction.nodesPerPaper; entry++) {
      const total = offList[reduction.paperNode(paper, entry)] - gain[entry];
      if (total < least) least = total;
    }
    return least;
  }

  /** The first search serves all of a paper's reviews, so it gives expertise only a slight edge. */
  private lengthenShortlist(paper: number): void {
    const { reduction, price, offList, gain } = this;
    const shortlist = this.shortlist[paper];
    const first = reduction.paperNode(paper, 0);
    for (let entry = 0; entry < reduction.nodesPerPaper; entry++) {
      const edge = entry === EXTERNAL ? -reduction.ercCost : entry * 10;
      price[first + entry] = this.bigM + (shortlist.length === 0 ? edge : gain[entry]);
    }
    const found = this.search.best(
      paper,
      Math.max(reduction.need[paper] + SPARE, shortlist.length >> 1),
      shortlist,
    );
    for (let k = 0; k < found.count; k++) {
      shortlist.push(found.reviewer[k]);
      this.listedScores[paper].push(found.score[k]);
    }
    for (let node = first; node < first + reduction.nodesPerPaper; node++) {
      offList[node] = Math.max(offList[node], price[node] + Math.min(0, found.bar));
    }
  }
}
