/**
 * The primal network simplex method.
 *
 * The basis is a spanning tree of the nodes and an artificial root. Invariants:
 * - Every tree arc has a reduced cost of 0, and every other arc is at one of its bounds.
 * - The tree is strongly feasible: each node can send more flow to the root. So pivots cannot cycle.
 * - Potentials differ from the root's by at most big M and a path, and so stay exact.
 * The flow is optimal when no non-tree arc is eligible, and feasible if no artificial arc then carries any.
 *
 * Complexity: a pivot takes O(n) time, and the search for it at most O(m). This pivot rule has no polynomial
 * bound on the number of pivots, which in practice is a small multiple of n.
 * Source: Ahuja, Magnanti and Orlin, Network Flows (1993), chapter 11; strongly feasible trees are
 * Cunningham's (1976), and block search is Grigoriadis's (1986).
 */
import { type FlowProblem, INFEASIBLE, OPTIMAL, OUT_OF_RANGE, type Outcome } from '../graph/flow-problem.ts';
import { f64, i32, LONGEST_EXACT_PATH, NONE } from '../portable.ts';
import { BlockSearch } from './block-search.ts';
import { bigM, InitialBasis } from './initial-basis.ts';
import { routeAlongWidePath, setPotentialsTowardDeficits } from './crash-start.ts';
import { arcOf, ARTIFICIAL, type Edge, type SpanningTree } from './spanning-tree.ts';

const LARGEST_BIG_M: f64 = 1.25 * LONGEST_EXACT_PATH;
/**
 * A block has at least this many slots for each square root of the active ones. It grows when pivots are
 * costly, as in a deep tree: a better entering arc is then worth a longer search.
 */
const BLOCK_PER_ROOT: f64 = 1;
const BLOCK_PER_NODE_VISITED: f64 = 2;
const LEAST_BLOCK: f64 = 10;
const PIVOTS_IN_MEAN: f64 = 64;
/**
 * With more arcs than this for each node, most are never needed. The method then sifts: it pivots among
 * the arcs that did best in a pass over all, and repeats that pass after every n pivots.
 */
const DENSE_DEGREE: f64 = 40;

/** Counts pivots. */
export function networkSimplex(problem: FlowProblem): Outcome {
  const isRouted = !problem.isWarm && routeAlongWidePath(problem);
  if (!problem.isWarm && !isRouted) setPotentialsTowardDeficits(problem);
  const sifts = !isRouted && f64(problem.arcs) > DENSE_DEGREE * f64(problem.nodes);
  const artificialCost = bigM(problem);
  if (artificialCost > LARGEST_BIG_M) return OUT_OF_RANGE;
  const simplex = new NetworkSimplex(problem, new InitialBasis(problem, artificialCost));
  simplex.run(sifts, problem.isWarm || isRouted);
  problem.counts[0] = simplex.pivots;
  return simplex.storeAnswer();
}

class NetworkSimplex {
  pivots: f64 = 0;
  private readonly tree: SpanningTree;
  private readonly potential: Float64Array;
  private readonly search: BlockSearch;
  /** A running mean of the nodes that a pivot visits. */
  private meanWork: f64 = 0;

  // The present pivot. Its cycle runs down from the join to `from`, over the entering edge, and up from `to`.
  private entering: Edge = 0;
  private from: i32 = NONE;
  private to: i32 = NONE;
  private enteringResidual: f64 = 0;
  private join: i32 = NONE;
  /** The node whose edge to its parent leaves the tree, or `NONE` if the entering arc itself blocks. */
  private leaving: i32 = NONE;
  private leavesAboveTo: boolean = false;
  private delta: f64 = 0;
  private cycleLength: i32 = 0;

  constructor(
    private readonly problem: FlowProblem,
    basis: InitialBasis,
  ) {
    this.tree = basis.tree;
    this.potential = basis.potential;
    this.search = new BlockSearch(problem, basis.potential);
  }

  run(sifts: boolean, hasFlow: boolean): void {
    const { search } = this;
    search.fill(this.tree);
    if (hasFlow) this.pivotOnFreeArcs();
    if (!sifts) search.active = search.slots;
    let isOptimal = false;
    while (!isOptimal) {
      const isSettled = this.pivotAmongActive(this.problem.nodes + 1);
      const hasActivated = search.activateBest();
      isOptimal = isSettled && !hasActivated;
    }
  }

  /** A warm start may have non-tree arcs strictly between their bounds. One pivot takes each in, or to a bound. */
  private pivotOnFreeArcs(): void {
    const { lower, upper, flow } = this.problem;
    const { search } = this;
    for (let slot = 0; slot < search.slots; slot++) {
      const arc = search.edge[slot];
      const isEmpty = search.from[slot] === search.to[slot] && search.cost[slot] === 0;
      if (arc < 0 || isEmpty || flow[arc] === lower[arc] || flow[arc] === upper[arc]) continue;
      if (search.reducedCost(slot) > 0) search.place(slot, ~arc);
      this.pivot(slot);
    }
  }

  /** Pivots at most so often, and returns whether no active slot is eligible any more. */
  private pivotAmongActive(most: i32): boolean {
    const leastBlock = Math.max(LEAST_BLOCK, BLOCK_PER_ROOT * Math.sqrt(f64(this.search.active)));
    for (let done = 0; done < most; done++) {
      const slot = this.search.findEnteringSlot(
        i32(Math.max(leastBlock, BLOCK_PER_NODE_VISITED * this.meanWork)),
      );
      if (slot === NONE) return true;
      this.pivot(slot);
    }
    return false;
  }

  private pivot(slot: i32): void {
    const reducedCost = this.search.reducedCost(slot);
    this.takeEnteringArc(slot);
    this.findJoinAndLeavingArc();
    this.changeFlow();
    this.releaseLeavingArc(slot);
    let work = f64(this.cycleLength);
    if (this.leaving !== NONE) {
      const top = this.updateTree();
      work += f64(this.updatePotentials(top, this.leavesAboveTo ? reducedCost : -reducedCost));
    }
    this.meanWork += (work - this.meanWork) / PIVOTS_IN_MEAN;
    this.pivots++;
  }

  private takeEnteringArc(slot: i32): void {
    const { lower, upper, flow } = this.problem;
    const { search } = this;
    const edge = search.edge[slot];
    this.entering = edge;
    this.from = search.from[slot];
    this.to = search.to[slot];
    this.enteringResidual = edge >= 0 ? upper[edge] - flow[edge] : flow[~edge] - lower[~edge];
  }

  /**
   * Climbs from both ends of the entering arc, always on the side of the smaller subtree, until they meet.
   * Of the arcs that block the cycle, the last one from the join leaves: this keeps the tree strongly feasible.
   */
  private findJoinAndLeavingArc(): void {
    const { parent, size, residualUp, residualDown } = this.tree;
    let down = this.from;
    let up = this.to;
    let leastDown = this.enteringResidual;
    let leastUp = leastDown;
    let blockingDown = NONE;
    let blockingUp = NONE;
    let length = 0;
    for (; down !== up; length++) {
      if (size[down] < size[up]) {
        if (residualDown[down] < leastDown) {
          leastDown = residualDown[down];
          blockingDown = down;
        }
        down = parent[down];
      } else {
        if (residualUp[up] <= leastUp) {
          leastUp = residualUp[up];
          blockingUp = up;
        }
        up = parent[up];
      }
    }
    this.join = up;
    this.cycleLength = length;
    this.leavesAboveTo = blockingUp !== NONE && leastUp <= leastDown;
    this.leaving = this.leavesAboveTo ? blockingUp : blockingDown;
    this.delta = this.leavesAboveTo ? leastUp : leastDown;
  }

  private changeFlow(): void {
    if (this.delta === 0) return;
    this.tree.sendUp(this.to, this.join, this.delta);
    this.tree.sendUp(this.from, this.join, -this.delta);
  }

  /** Records the flow of the arc that blocks, and gives it the slot of the entering arc. */
  private releaseLeavingArc(slot: i32): void {
    const { lower, upper, flow } = this.problem;
    let saturated = this.entering;
    if (this.leaving !== NONE) {
      const edgeUp = this.tree.edgeUp[this.leaving];
      if (edgeUp === ARTIFICIAL) {
        this.search.empty(slot);
        return;
      }
      saturated = this.leavesAboveTo ? edgeUp : ~edgeUp;
    }
    flow[arcOf(saturated)] = saturated >= 0 ? upper[saturated] : lower[~saturated];
    this.search.place(slot, ~saturated);
  }

  /** Hangs the subtree below the leaving arc from the entering arc instead, and returns its new top. */
  private updateTree(): i32 {
    const { tree, entering, from, to, join, leaving } = this;
    const arc = arcOf(entering);
    const forward = this.enteringResidual - this.delta;
    const backward = this.problem.upper[arc] - this.problem.lower[arc] - forward;
    const top = this.leavesAboveTo ? to : from;
    tree.detachSubtree(leaving, join);
    tree.reroot(leaving, top);
    if (this.leavesAboveTo) tree.setParent(to, from, ~entering, backward, forward);
    else tree.setParent(from, to, entering, forward, backward);
    tree.attachSubtree(top, join);
    return top;
  }

  /**
   * Shifts the moved subtree against the rest, which brings the entering arc's reduced cost to 0. Only
   * differences of potentials matter, so the smaller side moves, as long as the root stays in exact range.
   * Returns the number of nodes that moved.
   */
  private updatePotentials(top: i32, shift: f64): i32 {
    const { tree, potential } = this;
    const inside = tree.size[top];
    const outside = tree.root + 1 - inside;
    if (outside < inside && Math.abs(potential[tree.root] - shift) <= LONGEST_EXACT_PATH) {
      tree.addOutsideSubtree(top, potential, -shift);
      return outside;
    }
    tree.addToSubtree(top, potential, shift);
    return inside;
  }

  storeAnswer(): Outcome {
    const { problem, tree, potential } = this;
    let outcome = OPTIMAL;
    for (let node = 0; node < tree.root; node++) {
      const edge = tree.edgeUp[node];
      problem.potential[node] = potential[node] - potential[tree.root];
      if (edge === ARTIFICIAL) {
        // This is 0 only for an empty arc toward the root. Strong feasibility leaves no empty one from it.
        if (tree.residualDown[node] !== 0) outcome = INFEASIBLE;
      } else {
        const aboveLower = edge >= 0 ? tree.residualDown[node] : tree.residualUp[node];
        problem.flow[arcOf(edge)] = problem.lower[arcOf(edge)] + aboveLower;
      }
    }
    return outcome;
  }
}
