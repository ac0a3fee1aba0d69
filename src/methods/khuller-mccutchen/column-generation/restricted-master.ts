import { GrowingNetwork } from '../../../flow/graph/growing-network.ts';
import type { Counts, FlowSolver, FlowState } from '../../../flow/graph/network.ts';
import { wrongAnswer } from '../../../flow/solve.ts';
import type { Pair } from '../../../model/instance.ts';
import { GENERAL } from '../../../model/score.ts';
import { tally } from '../../../model/tally.ts';
import { type Construction, reviewerNode, SOURCE } from '../reduction/reduction.ts';

/** How the three aims (most reviews, least objective, most even loads) are folded into one cost. */
export interface Priorities {
  /** Multiplies the objective. Above 1, a reviewer's k-th paper also costs k − L_i, which evens the loads. */
  scale: number;
  /** Charged, like a term of the objective, for each missing review and each paper short of a least load. */
  penalty: number;
}

/**
 * The part of the network that a solver sees: the candidate pairs, and the lower rungs of each ladder.
 * It always holds a feasible flow, since penalty arcs from the source stand in for missing reviews.
 */
export class RestrictedNetwork {
  readonly network: GrowingNetwork;
  /** By paper: the reviewers whose pairs have arcs, and those arcs. */
  readonly candidates: number[][];
  readonly arcsOf: number[][];
  readonly firstPaperArc: number;
  readonly firstLadderArc: number;
  /** By the head of a ladder: how many rungs it has, and the arc of the top one. */
  private readonly height: Int32Array;
  private readonly topArc: Int32Array;

  /** `assigned` begins with the fixed pairs, and breaks no rule that sets a maximum. */
  constructor(
    readonly construction: Construction,
    readonly priorities: Priorities,
    assigned: readonly Pair[],
    readonly potential: Float64Array,
  ) {
    const { problem, papers, reviewers, nodes, need } = construction;
    const { scale, penalty } = priorities;
    const network = (this.network = new GrowingNetwork(
      nodes,
      8 * assigned.length + 8 * papers + 12 * reviewers,
    ));
    this.candidates = problem.instance.papers.map(() => []);
    this.arcsOf = problem.instance.papers.map(() => []);
    this.height = new Int32Array(nodes);
    this.topArc = new Int32Array(nodes).fill(-1);

    for (const { paper, reviewer } of assigned) this.addPair(paper, reviewer, 1);
    network.all.lower.fill(1, 0, problem.instance.fixed.length);

    this.firstPaperArc = network.arcs;
    const has = tally(problem, assigned);
    const isShort = has.reviews.some((reviews, paper) => reviews < need[paper]);
    for (let paper = 0; paper < papers; paper++) {
      const node = construction.paperNode(paper, GENERAL);
      network.all.supply[SOURCE] += need[paper];
      network.all.supply[node] -= need[paper];
      construction.addPaper(network, paper, scale, has);
      if (isShort)
        network.add(SOURCE, node, need[paper] + 1, scale * penalty, need[paper] - has.reviews[paper]);
    }
    this.firstLadderArc = network.arcs;
    const used = [has.load, has.boring, has.veryBoring];
    for (let reviewer = 0; reviewer < reviewers; reviewer++) {
      for (let interest = 0; interest < 3; interest++)
        this.raiseLadder(reviewer, interest, used[interest][reviewer]);
    }
  }

  addPair(paper: number, reviewer: number, flow = 0): void {
    const arc = this.construction.addPair(this.network, paper, reviewer, this.priorities.scale, flow);
    if (arc < 0) return;
    this.candidates[paper].push(reviewer);
    this.arcsOf[paper].push(arc);
  }

  /**
   * Adds rungs to each ladder whose top rung is full; the rungs above one that is not cannot pay either.
   * Returns whether any new rung has a negative reduced cost.
   */
  raiseFullLadders(): boolean {
    let pays = false;
    for (let node = reviewerNode(0, 0); node < reviewerNode(this.construction.reviewers, 0); node++) {
      pays = this.raiseIfFull(node) || pays;
    }
    return pays;
  }

  /** The same for the one ladder that ends at a node. */
  raiseIfFull(node: number): boolean {
    const { construction, network, height, topArc, potential } = this;
    const reviewer = construction.reviewerAt(node);
    if (height[node] === construction.capacity[reviewer]) return false;
    if (network.flow[topArc[node]] < network.all.upper[topArc[node]]) return false;
    const arc = network.arcs;
    this.raiseLadder(reviewer, node - reviewerNode(reviewer, 0), height[node]);
    return network.all.cost[arc] + potential[network.all.tail[arc]] < potential[node];
  }

  state(): FlowState {
    return { flow: this.network.flow.subarray(0, this.network.arcs), potential: this.potential };
  }

  optimise(solver: FlowSolver): Counts {
    const { feasible, flow, potential, counts } = solver(this.network.view(), this.state());
    if (flow.length !== this.network.arcs || potential.length !== this.potential.length)
      throw wrongAnswer('it has the wrong size');
    if (!feasible) throw wrongAnswer('it calls a feasible network infeasible');
    this.network.flow.set(flow);
    const origin = potential[SOURCE];
    for (let node = 0; node < potential.length; node++) this.potential[node] = potential[node] - origin;
    return counts;
  }

  /** The pairs that carry flow, by paper and then by reviewer. */
  assigned(): Pair[] {
    const { candidates, arcsOf, network } = this;
    const pairs: Pair[] = [];
    for (let paper = 0; paper < candidates.length; paper++) {
      const first = pairs.length;
      for (let k = 0; k < arcsOf[paper].length; k++) {
        if (network.flow[arcsOf[paper][k]] === 0) continue;
        const pair = { paper, reviewer: candidates[paper][k] };
        let place = pairs.length;
        for (; place > first && pairs[place - 1].reviewer > pair.reviewer; place--)
          pairs[place] = pairs[place - 1];
        pairs[place] = pair;
      }
    }
    return pairs;
  }

  rungCost(reviewer: number, interest: number, k: number): number {
    const { construction } = this;
    const { scale, penalty } = this.priorities;
    const cost = scale * construction.rungCost(reviewer, interest, k);
    if (interest > 0) return cost;
    const evenness = scale > 1 ? k - construction.share[reviewer] : 0;
    return cost + evenness - (k <= construction.problem.leastLoad[reviewer] ? scale * penalty : 0);
  }

  /** Builds a ladder up to a little above the `used` rungs, which carry flow. Rungs of one cost share an arc. */
  private raiseLadder(reviewer: number, interest: number, used: number): void {
    const { construction, network, height, topArc } = this;
    const capacity = construction.capacity[reviewer];
    const tail = construction.ladderTail(reviewer, interest);
    const head = reviewerNode(reviewer, interest);
    const expected =
      interest === 0
        ? Math.max(used, construction.share[reviewer], construction.problem.leastLoad[reviewer])
        : used;
    const wanted = Math.min(capacity, expected + 2 + Math.floor(expected / 4));
    const dearest = this.rungCost(reviewer, interest, capacity);
    for (let arc = -1; height[head] < wanted;) {
      const cost = this.rungCost(reviewer, interest, height[head] + 1);
      const rungs = cost === dearest ? capacity - height[head] : 1;
      if (arc < 0 || cost !== network.all.cost[arc]) arc = topArc[head] = network.add(tail, head, 0, cost, 0);
      network.all.upper[arc] += rungs;
      network.flow[arc] += Math.max(0, Math.min(rungs, used - height[head]));
      height[head] += rungs;
    }
  }
}
