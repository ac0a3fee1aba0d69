/**
 * Goldberg and Tarjan's cost scaling, with partial augmentation and global price updates.
 *
 * A flow is ε-optimal if no edge with room has a reduced cost below −ε. Each phase divides ε and restores
 * that by pushes and relabels. Costs are multiplied by more than the number of nodes, so that ε = 1 is optimal.
 */
import { LONGEST_EXACT_PATH, tooLarge } from '../exact.ts';
import { MaxFlow } from '../graph/max-flow.ts';
import { coldStart, type FlowSolver, type SolverResult } from '../graph/network.ts';
import { PriceUpdate } from './price-update.ts';
import { provePrices } from './price-refinement.ts';
import { Residual } from '../graph/residual.ts';

const EPSILON_DIVISOR = 16;
const PATH_LENGTH = 4;
/** For each node, between two global price updates. */
const RELABELS_PER_UPDATE = 2;
/** How often an early attempt at a proof may read every edge. */
const PROOF_PASSES = 8;

export const costScaling: FlowSolver = (network, start = coldStart(network)) =>
  new CostScaling(new Residual(network, start)).run();

const overflow = () =>
  tooLarge('costs, which cost scaling multiplies,', 'Scale them down, or use another solver.');

class CostScaling {
  private readonly priceUpdate: PriceUpdate;
  /** By node: no edge before this one is admissible, that is, has room and a negative reduced cost. */
  private readonly currentEdge: Int32Array;
  /** The nodes with excess, as a ring. */
  private readonly active: Int32Array;
  private readonly path = new Int32Array(PATH_LENGTH);
  private nextActive = 0;
  private activeCount = 0;
  private readonly counts = { phases: 0, pushes: 0, relabels: 0 };

  constructor(private readonly graph: Residual) {
    this.priceUpdate = new PriceUpdate(graph);
    this.currentEdge = new Int32Array(graph.nodes);
    this.active = new Int32Array(graph.nodes);
  }

  run(): SolverResult {
    const { graph, counts } = this;
    // Pushes and relabels would not end on an infeasible problem.
    new MaxFlow(graph, 'any').run();
    if (!graph.isBalanced())
      return { feasible: false, flow: graph.flow(), potential: graph.potential, counts };

    const unit = 2 ** (32 - Math.clz32(graph.nodes));
    multiply(graph.cost, unit);
    multiply(graph.potential, unit);
    for (let epsilon = this.worstViolation(); ;) {
      // The flow is mostly optimal long before ε is 1.
      const potential = epsilon <= unit && provePrices(graph, unit, epsilon <= 1 ? Infinity : PROOF_PASSES);
      if (potential) return { feasible: true, flow: graph.flow(), potential, counts };
      epsilon = Math.ceil(epsilon / EPSILON_DIVISOR);
      this.refine(epsilon);
    }
  }

  private worstViolation(): number {
    const { first, to, room, cost, potential, nodes } = this.graph;
    let worst = 0;
    for (let node = 0; node < nodes; node++) {
      for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
        if (room[edge] > 0) worst = Math.max(worst, potential[to[edge]] - potential[node] - cost[edge]);
      }
    }
    return worst;
  }

  private refine(epsilon: number): void {
    const { graph, active, counts } = this;
    const { excess, nodes } = graph;
    counts.phases++;
    graph.saturateBelow(0);
    for (let node = 0; node < nodes; node++) if (excess[node] > 0) this.activate(node);
    let nextUpdate = counts.relabels;
    while (this.activeCount > 0) {
      const node = active[this.nextActive];
      while (excess[node] > 0) {
        if (counts.relabels >= nextUpdate) {
          this.priceUpdate.run(epsilon);
          this.currentEdge.set(graph.first.subarray(0, nodes));
          nextUpdate = counts.relabels + RELABELS_PER_UPDATE * nodes;
        }
        this.pushAlongPath(node, this.findPath(node, epsilon));
      }
      this.nextActive = (this.nextActive + 1) % nodes;
      this.activeCount--;
    }
  }

  private activate(node: number): void {
    this.active[(this.nextActive + this.activeCount++) % this.graph.nodes] = node;
  }

  /** Follows admissible edges for a few steps or to a deficit, relabelling dead ends. Returns the length. */
  private findPath(source: number, epsilon: number): number {
    const { first, to, twin, room, cost, potential, excess } = this.graph;
    const { currentEdge, path } = this;
    let length = 0;
    let node = source;
    while (length < PATH_LENGTH && excess[node] >= 0) {
      const end = first[node + 1];
      const own = -potential[node];
      let cheapest = Infinity;
      let edge = currentEdge[node];
      for (; edge < end; edge++) {
        if (room[edge] === 0) continue;
        const price = cost[edge] - potential[to[edge]];
        if (price < own) break;
        if (price < cheapest) cheapest = price;
      }
      if (edge < end) {
        currentEdge[node] = path[length++] = edge;
        node = to[edge];
        continue;
      }
      for (edge = first[node]; edge < currentEdge[node]; edge++) {
        if (room[edge] > 0) cheapest = Math.min(cheapest, cost[edge] - potential[to[edge]]);
      }
      // The way back counts as well, as the node may have no other.
      if (length > 0) {
        const back = twin[path[length - 1]];
        cheapest = Math.min(cheapest, cost[back] - potential[to[back]]);
      }
      potential[node] = -cheapest - epsilon;
      if (cheapest > 2 * LONGEST_EXACT_PATH) throw overflow();
      currentEdge[node] = first[node];
      this.counts.relabels++;
      if (length > 0) node = --length === 0 ? source : to[path[length - 1]];
    }
    return length;
  }

  /** Pushes all that each edge of the path can take. */
  private pushAlongPath(source: number, length: number): void {
    const { graph, path } = this;
    const { to, room, excess } = graph;
    let node = source;
    let wasActive = true;
    for (let step = 0; step < length; step++) {
      const edge = path[step];
      const nextWasActive = excess[to[edge]] > 0;
      graph.push(node, edge, Math.min(excess[node], room[edge]));
      if (!wasActive && excess[node] > 0) this.activate(node);
      node = to[edge];
      wasActive = nextWasActive;
    }
    if (!wasActive && excess[node] > 0) this.activate(node);
    this.counts.pushes += length;
  }
}

function multiply(values: Float64Array, factor: number): void {
  for (let k = 0; k < values.length; k++) {
    if (Math.abs((values[k] *= factor)) > LONGEST_EXACT_PATH) throw overflow();
  }
}
