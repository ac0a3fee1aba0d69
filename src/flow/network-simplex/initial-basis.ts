import type { FlowProblem } from '../graph/flow-problem.ts';
import { NodeQueue } from '../graph/node-queue.ts';
import { f64, type i32, NONE } from '../portable.ts';
import { ARTIFICIAL, SpanningTree } from './spanning-tree.ts';

/** More than the cost of any path, whatever the starting potentials at its ends. */
export function bigM(problem: FlowProblem): f64 {
  const { cost, potential, nodes, arcs } = problem;
  let total: f64 = 0;
  let largest: f64 = 0;
  for (let arc = 0; arc < arcs; arc++) {
    const size = Math.abs(cost[arc]);
    total += size;
    if (size > largest) largest = size;
  }
  let largestPotential: f64 = 0;
  for (let node = 0; node < nodes; node++)
    largestPotential = Math.max(largestPotential, Math.abs(potential[node]));
  return Math.min(total, largest * f64(nodes)) + 2 * largestPotential + 1;
}

/**
 * A strongly feasible tree for the problem's starting flow, with its potentials.
 *
 * Nodes out of balance hang from the root by artificial arcs. Those that feed a deficit cost big M, so they
 * empty if they can. A balanced node hangs from a neighbour if it has a residual edge there of reduced cost
 * 0, and otherwise from the root, at whatever cost keeps its starting potential. So the potentials of an
 * optimal flow come back unchanged, and a warm start needs no stored basis.
 */
export class InitialBasis {
  readonly tree: SpanningTree;
  /** By node, with the root last. */
  readonly potential: Float64Array;
  private readonly isInTree: Int32Array;
  /** Nodes in the tree whose neighbours have not been looked at. */
  private readonly leaves: NodeQueue;
  /** For each node, a list of the residual edges of reduced cost 0 into it: 2·arc, plus 1 if backward. */
  private readonly firstTight: Int32Array;
  private readonly nextTight: Int32Array;

  constructor(
    private readonly problem: FlowProblem,
    private readonly bigM: f64,
  ) {
    const { nodes, arcs } = problem;
    this.tree = new SpanningTree(nodes);
    this.potential = new Float64Array(nodes + 1);
    this.isInTree = new Int32Array(nodes);
    this.leaves = new NodeQueue(nodes);
    this.firstTight = new Int32Array(nodes).fill(NONE);
    this.nextTight = new Int32Array(2 * arcs);
    this.listTightEdges();

    const excess = problem.excess();
    for (let node = 0; node < nodes; node++) if (excess[node] !== 0) this.hangFromRoot(node, excess[node]);
    for (let node = 0; node < nodes; node++) {
      while (this.leaves.size > 0) this.hangNeighboursFrom(this.leaves.pop());
      if (!this.isInTree[node]) this.hangFromRoot(node, 0);
    }
    this.tree.indexSubtrees();
  }

  private listTightEdges(): void {
    const { tail, head, lower, upper, cost, flow, potential, arcs } = this.problem;
    const { firstTight, nextTight } = this;
    for (let arc = 0; arc < arcs; arc++) {
      if (cost[arc] + potential[tail[arc]] !== potential[head[arc]]) continue;
      if (flow[arc] < upper[arc]) {
        nextTight[2 * arc] = firstTight[head[arc]];
        firstTight[head[arc]] = 2 * arc;
      }
      if (flow[arc] > lower[arc]) {
        nextTight[2 * arc + 1] = firstTight[tail[arc]];
        firstTight[tail[arc]] = 2 * arc + 1;
      }
    }
  }

  private hangFromRoot(node: i32, excess: f64): void {
    const { tree, problem } = this;
    if (excess < 0) tree.addLeaf(node, tree.root, ARTIFICIAL, -excess, Infinity);
    else tree.addLeaf(node, tree.root, ARTIFICIAL, Infinity, excess);
    this.enter(node, excess < 0 ? problem.potential[node] + this.bigM : problem.potential[node]);
  }

  private hangNeighboursFrom(parent: i32): void {
    const { tail, head, lower, upper, cost, flow } = this.problem;
    const { tree, potential, firstTight, nextTight } = this;
    for (let entry = firstTight[parent]; entry !== NONE; entry = nextTight[entry]) {
      const arc = entry >> 1;
      const pointsUp = (entry & 1) === 0;
      const node = pointsUp ? tail[arc] : head[arc];
      if (this.isInTree[node]) continue;
      const forward = upper[arc] - flow[arc];
      const backward = flow[arc] - lower[arc];
      if (pointsUp) tree.addLeaf(node, parent, arc, forward, backward);
      else tree.addLeaf(node, parent, ~arc, backward, forward);
      this.enter(node, pointsUp ? potential[parent] - cost[arc] : potential[parent] + cost[arc]);
    }
  }

  private enter(node: i32, potential: f64): void {
    this.potential[node] = potential;
    this.isInTree[node] = 1;
    this.leaves.add(node);
  }
}
