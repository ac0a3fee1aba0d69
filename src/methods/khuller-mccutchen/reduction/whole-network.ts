import { InputError } from '../../../support/errors.ts';
import { GrowingNetwork } from '../../../flow/graph/growing-network.ts';
import { pathCostBound } from '../../../flow/exact.ts';
import { type Network, NETWORK_LIMITS } from '../../../flow/graph/network.ts';
import { type Instance, pairIndex } from '../../../model/instance.ts';
import type { Problem } from '../../../model/problem.ts';
import { GENERAL } from '../../../model/score.ts';
import { Reduction, EXTERNAL, reviewerNode, SOURCE } from './reduction.ts';

const REVIEWER_NODES = ['interesting', 'boring', 'veryBoring'] as const;
const PAPER_NODES = ['general', 'knowledgeable', 'expert', 'erc'] as const;

/** `index` is the reviewer's or paper's place in the instance. */
export type NodeLabel =
  | { kind: 'source' | 'sink' }
  | { kind: 'reviewer'; index: number; level: (typeof REVIEWER_NODES)[number] }
  | { kind: 'paper'; index: number; level: (typeof PAPER_NODES)[number] };

/** `load` is the arc of the even share, and `pass` a free arc from one of a paper's nodes to the next. */
export type ArcKind =
  'load' | 'overload' | 'boring' | 'veryBoring' | 'review' | 'bonus' | 'pass' | 'erc' | 'demand';

export interface WholeNetwork {
  network: Network;
  nodes: NodeLabel[];
  arcKind: (arc: number) => ArcKind;
}

export function checkWholeSize({ scores }: Instance): void {
  if (scores.length <= NETWORK_LIMITS.arcs) return;
  throw new InputError(
    `The whole network would have over ${NETWORK_LIMITS.arcs.toLocaleString('en-US')} arcs`,
    {
      remedy: 'Use a smaller instance; solve does not need this network.',
    },
  );
}

/**
 * The network with an arc for every pair and without the even-load step. If `reviews`, the flow to send, is
 * the most that can be assigned, its optimum is the objective. The problem must not be infeasible.
 */
export function wholeNetwork(problem: Problem, reviews: number): WholeNetwork {
  const reduction = new Reduction(problem);
  const { papers, reviewers, need, nodes: sink } = reduction;
  const network = new GrowingNetwork(sink + 1, papers * (reviewers + 20) + 20 * reviewers);
  network.all.supply[SOURCE] = reviews;
  network.all.supply[sink] = 0 - reviews;

  const fixed = new Set(problem.instance.fixed.map((pair) => pairIndex(problem.instance, pair)));
  const arcsOut = new Int32Array(sink);
  for (let paper = 0; paper < papers; paper++) {
    for (let reviewer = 0; reviewer < reviewers; reviewer++) {
      const arc = reduction.addPair(network, paper, reviewer, 1, 0);
      if (arc < 0) continue;
      if (fixed.size > 0 && fixed.has(paper * reviewers + reviewer)) network.all.lower[arc] = 1;
      arcsOut[network.all.tail[arc]]++;
    }
    reduction.addPaper(network, paper, 1);
    network.add(reduction.paperNode(paper, GENERAL), sink, need[paper], 0, 0);
  }
  const overloadArcs = new Set<number>();
  for (let reviewer = 0; reviewer < reviewers; reviewer++) {
    for (let interest = 2, papersBeyond = 0; interest >= 0; interest--) {
      papersBeyond += arcsOut[reviewerNode(reviewer, interest)];
      const height = Math.min(reduction.capacity[reviewer], papersBeyond);
      addConvexArc(reduction, network, { reviewer, interest, height }, overloadArcs);
    }
  }

  const whole = network.view();
  pathCostBound(whole);
  const nodes = Array.from({ length: sink + 1 }, (_, node) => labelOf(reduction, node));
  const arcKind = (arc: number): ArcKind => {
    const [from, to] = [nodes[whole.tail[arc]], nodes[whole.head[arc]]];
    if (to.kind === 'reviewer' && to.level !== 'interesting') return to.level;
    if (from.kind === 'source') return overloadArcs.has(arc) ? 'overload' : 'load';
    if (from.kind !== 'paper') return 'review';
    if (from.level === PAPER_NODES[EXTERNAL]) return 'erc';
    return to.kind === 'sink' ? 'demand' : whole.cost[arc] < 0 ? 'bonus' : 'pass';
  };
  return { network: whole, nodes, arcKind };
}

/** Segments of one cost become one arc, except that the even share and the overload stay apart. */
function addConvexArc(
  reduction: Reduction,
  network: GrowingNetwork,
  { reviewer, interest, height }: { reviewer: number; interest: number; height: number },
  overloadArcs: Set<number>,
): void {
  const { target, leastLoad } = reduction.problem;
  const [tail, head] = [reduction.convexArcTail(reviewer, interest), reviewerNode(reviewer, interest)];
  for (let k = 1, arc = -1; k <= height; k++) {
    const cost = reduction.segmentCost(reviewer, interest, k);
    const startsOverload = interest === 0 && k === target[reviewer] + 1;
    if (arc < 0 || startsOverload || cost !== network.all.cost[arc])
      arc = network.add(tail, head, 0, cost, 0);
    network.all.upper[arc]++;
    if (interest === 0 && k <= leastLoad[reviewer]) network.all.lower[arc]++;
    if (interest === 0 && k > target[reviewer]) overloadArcs.add(arc);
  }
}

function labelOf(reduction: Reduction, node: number): NodeLabel {
  if (node === SOURCE || node === reduction.nodes) return { kind: node === SOURCE ? 'source' : 'sink' };
  const paper = reduction.paperAt(node);
  if (paper >= 0)
    return { kind: 'paper', index: paper, level: PAPER_NODES[node - reduction.paperNode(paper, 0)] };
  const index = reduction.reviewerAt(node);
  return { kind: 'reviewer', index, level: REVIEWER_NODES[node - reviewerNode(index, 0)] };
}
