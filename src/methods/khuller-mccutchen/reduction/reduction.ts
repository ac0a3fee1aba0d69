/**
 * Khuller and McCutchen's network, as a description from which any part can be built.
 *
 *     source ═► r¹ ═► r² ═► r³        a reviewer: any paper, a boring one, a very boring one
 *               └─────┴─────┴─► one unit for each pair, from the node of its interest to that of its expertise
 *     p¹ ─► p² ─► p³ ◄─ p¹            a paper: an expert review, a knowledgeable one, any; bonus arcs end at p³
 *     ERC ─► p²                       one unit: the paper's only external review
 *
 * ═► is a convex arc: parallel arcs, its segments, whose costs never fall.
 */
import type { GrowingNetwork } from '../../../flow/graph/growing-network.ts';
import { bonuses, ercCost, interestOf, marginalCost, reviewCost } from '../../../model/costs.ts';
import type { Problem } from '../../../model/problem.ts';
import { CONFLICT, EXPERT, GENERAL, hundredthsOf, KNOWLEDGEABLE, levelOf } from '../../../model/score.ts';
import type { Tally } from '../../../model/tally.ts';

export const SOURCE = 0;

/** A paper's nodes are numbered by the expertise level that enters there, and then this one. */
export const EXTERNAL = 3;

/** Where a pair that may not be assigned would enter. */
export const NOWHERE = -1;

/** Also the head of the reviewer's convex arc for that interest. */
export const reviewerNode = (reviewer: number, interest: number): number => 1 + 3 * reviewer + interest;

export class Reduction {
  readonly scores: Uint16Array;
  readonly papers: number;
  readonly reviewers: number;
  readonly nodes: number;
  readonly hasErc: boolean;
  readonly isErc: Uint8Array;
  readonly isPcPaper: Uint8Array;
  /** By reviewer: L_i, or for one beyond any load a smaller number that compares alike. */
  readonly share: Float64Array;
  /** The most load, and the demand, cut down to what there are papers and reviewers for. */
  readonly capacity: Int32Array;
  readonly need: Int32Array;
  /** By desirability in hundredths. A conflict costs `Infinity`. */
  readonly reviewCost = new Float64Array(hundredthsOf(CONFLICT) + 1).fill(Infinity);
  readonly interest = new Uint8Array(hundredthsOf(CONFLICT) + 1);
  readonly expertBonus: readonly number[];
  readonly knowledgeableBonus: readonly number[];
  readonly ercCost: number;
  private readonly marginalCost: readonly ((l: number) => number)[];
  private readonly firstPaperNode: number;
  readonly nodesPerPaper: number;

  constructor(readonly problem: Problem) {
    const { instance, settings } = problem;
    this.papers = instance.papers.length;
    this.reviewers = instance.reviewers.length;
    this.isErc = new Uint8Array(instance.reviewers.map(({ committee }) => Number(committee === 'erc')));
    this.isPcPaper = new Uint8Array(instance.papers.map(({ pcPaper }) => (pcPaper ? 1 : 0)));
    this.share = closeGaps(problem.target, this.papers + 1);
    this.scores = instance.scores;
    this.hasErc = this.isErc.includes(1);
    this.capacity = new Int32Array(problem.mostLoad.map((most) => Math.min(most, this.papers)));
    this.need = new Int32Array(problem.demand.map((reviews) => Math.min(reviews, this.reviewers)));
    this.firstPaperNode = 1 + 3 * this.reviewers;
    this.nodesPerPaper = this.hasErc ? 4 : 3;
    this.nodes = this.firstPaperNode + this.nodesPerPaper * this.papers;

    for (let hundredths = 100; hundredths < hundredthsOf(CONFLICT); hundredths++) {
      this.reviewCost[hundredths] = reviewCost(settings, hundredths);
      this.interest[hundredths] = interestOf(settings, hundredths);
    }
    this.expertBonus = bonuses(settings, 'expert');
    this.knowledgeableBonus = bonuses(settings, 'knowledgeable');
    this.ercCost = ercCost(settings);
    this.marginalCost = (['overload', 'boring', 'veryBoring'] as const).map((kind) =>
      marginalCost(settings, kind),
    );
  }

  paperNode(paper: number, entry: number): number {
    return this.firstPaperNode + this.nodesPerPaper * paper + entry;
  }

  reviewerAt(node: number): number {
    return Math.floor((node - 1) / 3);
  }

  /** Negative for the source and the reviewers' nodes. */
  paperAt(node: number): number {
    return Math.floor((node - this.firstPaperNode) / this.nodesPerPaper);
  }

  convexArcTail(reviewer: number, interest: number): number {
    return interest === 0 ? SOURCE : reviewerNode(reviewer, interest - 1);
  }

  /** The cost of a convex arc's k-th segment, from k = 1. */
  segmentCost(reviewer: number, interest: number, k: number): number {
    const l = interest === 0 ? k - this.share[reviewer] : k;
    return l > 0 ? this.marginalCost[interest](l) : 0;
  }

  /** Well above what one review is likely to cost, with all that it brings about. */
  firstBigM(): number {
    const load = Math.ceil(this.need.reduce((total, reviews) => total + reviews, 1) / this.reviewers);
    const review = this.reviewCost
      .subarray(100, -1)
      .reduce((most, cost) => Math.max(most, Math.abs(cost)), 1);
    return 4 * (review + this.ercCost + this.marginalCost[1](load) + this.marginalCost[2](load));
  }

  /** At which of the paper's nodes a review of this expertise level enters. */
  entry(paper: number, byErc: number, level: number): number {
    if (this.isPcPaper[paper]) return byErc ? level : NOWHERE;
    if (!byErc) return level;
    return level === GENERAL ? NOWHERE : EXTERNAL;
  }

  entryOf(paper: number, reviewer: number): number {
    const score = this.scores[paper * this.reviewers + reviewer];
    return score === CONFLICT ? NOWHERE : this.entry(paper, this.isErc[reviewer], levelOf(score));
  }

  /** What a paper earns with so many expert and knowledgeable reviews. */
  bonus(experts: number, knowledgeable: number): number {
    const asExpert = this.expertSlotsFilled(experts, knowledgeable);
    let total = 0;
    for (let slot = 0; slot < asExpert; slot++) total += this.expertBonus[slot];
    const rest = Math.min(experts + knowledgeable - asExpert, this.knowledgeableBonus.length);
    for (let slot = 0; slot < rest; slot++) total += this.knowledgeableBonus[slot];
    return total;
  }

  /** The other experts pass on to the knowledgeable slots. */
  private expertSlotsFilled(experts: number, knowledgeable: number): number {
    const { expertBonus, knowledgeableBonus } = this;
    let filled = 0;
    for (; filled < experts && filled < expertBonus.length; filled++) {
      const givenUp = experts + knowledgeable - filled - 1;
      if (givenUp < knowledgeableBonus.length && knowledgeableBonus[givenUp] >= expertBonus[filled]) break;
    }
    return filled;
  }

  /** Adds a pair's arc and returns it, or returns −1 if the pair may not be assigned. */
  addPair(network: GrowingNetwork, paper: number, reviewer: number, scale: number, flow: number): number {
    const entry = this.entryOf(paper, reviewer);
    if (entry === NOWHERE) return -1;
    const hundredths = hundredthsOf(this.scores[paper * this.reviewers + reviewer]);
    const tail = reviewerNode(reviewer, this.interest[hundredths]);
    return network.add(tail, this.paperNode(paper, entry), 1, scale * this.reviewCost[hundredths], flow);
  }

  /** Adds the arcs among a paper's nodes, with the cheapest flow for the reviews that it has. */
  addPaper(network: GrowingNetwork, paper: number, scale: number, has?: Tally): void {
    const { expertBonus, knowledgeableBonus } = this;
    const need = this.need[paper];
    const any = this.paperNode(paper, GENERAL);
    const knowledgeable = this.paperNode(paper, KNOWLEDGEABLE);
    const expert = this.paperNode(paper, EXPERT);

    const experts = has ? has.experts[paper] : 0;
    const others = has ? has.knowledgeable[paper] : 0;
    const asExpert = this.expertSlotsFilled(experts, others);
    const asKnowledgeable = experts + others - asExpert;
    const knowledgeableSlots = Math.min(need, knowledgeableBonus.length);
    for (let slot = 0; slot < Math.min(need, expertBonus.length); slot++) {
      network.add(expert, any, 1, 0 - scale * expertBonus[slot], slot < asExpert ? 1 : 0);
    }
    for (let slot = 0; slot < knowledgeableSlots; slot++) {
      network.add(
        knowledgeable,
        any,
        1,
        0 - scale * knowledgeableBonus[slot],
        slot < asKnowledgeable ? 1 : 0,
      );
    }
    // These two have no limit in effect: they never fill.
    network.add(expert, knowledgeable, need + 1, 0, experts - asExpert);
    network.add(knowledgeable, any, need + 1, 0, Math.max(0, asKnowledgeable - knowledgeableSlots));
    if (this.hasErc) {
      network.add(
        this.paperNode(paper, EXTERNAL),
        knowledgeable,
        1,
        scale * this.ercCost,
        has ? has.external[paper] : 0,
      );
    }
  }
}

/** Shrinks each gap between one value and the next larger, from 0 up, to `widest` at most. */
function closeGaps(values: readonly number[], widest: number): Float64Array {
  const shrunk = new Map<number, number>();
  let [below, level] = [0, 0];
  for (const value of [...new Set(values)].sort((a, b) => a - b)) {
    shrunk.set(value, (level += Math.min(value - below, widest)));
    below = value;
  }
  return new Float64Array(values.map((value) => shrunk.get(value) ?? 0));
}
