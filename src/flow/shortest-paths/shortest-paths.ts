/**
 * Successive shortest paths. No edge with room ever has a negative reduced cost, so the flow is optimal
 * as soon as every node is in balance.
 *
 * A search from one deficit is cheap while an excess is near. When such searches have grown costly, one
 * search from every excess at once gives each deficit a tight path, and a maximum flow fills them all.
 */
import { MaxFlow } from '../graph/max-flow.ts';
import { coldStart, type FlowSolver, type SolverResult } from '../graph/network.ts';
import { NodeHeap } from '../graph/node-heap.ts';
import { Residual } from '../graph/residual.ts';

/** Single searches count as costly once they have read every edge this many times over. */
const PATIENCE = 4;

export const successiveShortestPaths: FlowSolver = (network, start = coldStart(network)) =>
  new ShortestPaths(new Residual(network, start)).run();

class ShortestPaths {
  private readonly heap: NodeHeap;
  private readonly tightFlow: MaxFlow;
  /** By node. `Infinity` between searches. */
  private readonly distance: Float64Array;
  /** By node: the next edge on its shortest path to the deficit. */
  private readonly onward: Int32Array;
  /** The nodes that the search has given a distance, and those whose distance is final, in order. */
  private readonly labelled: Int32Array;
  private readonly settled: Int32Array;
  private edgesScanned = 0;
  private searches = 0;
  private augmentations = 0;

  constructor(private readonly graph: Residual) {
    const ints = () => new Int32Array(graph.nodes);
    this.heap = new NodeHeap(graph.nodes);
    this.tightFlow = new MaxFlow(graph, 'tight');
    this.distance = new Float64Array(graph.nodes).fill(Infinity);
    [this.onward, this.labelled, this.settled] = [ints(), ints(), ints()];
  }

  run(): SolverResult {
    const { graph } = this;
    graph.saturateBelow(0);
    const feasible = this.fillDeficits();
    if (!feasible) new MaxFlow(graph, 'any').run();
    const augmentations = this.augmentations + this.tightFlow.augmentations;
    return {
      feasible,
      flow: graph.flow(),
      potential: graph.potential,
      counts: { augmentations, searches: this.searches },
    };
  }

  private fillDeficits(): boolean {
    const { excess, nodes, to } = this.graph;
    const patience = PATIENCE * to.length;
    for (let node = 0; node < nodes; node++) {
      while (excess[node] < 0) {
        if (this.edgesScanned > patience) {
          this.edgesScanned = 0;
          this.searchFromAllExcess();
          this.tightFlow.run();
        } else {
          const source = this.searchBackFrom(node);
          if (source < 0) return false;
          this.augment(source, node);
        }
      }
    }
    return true;
  }

  /** Dijkstra against the edges, up to the nearest excess. Makes that path tight, and returns its start or −1. */
  private searchBackFrom(deficit: number): number {
    const { first, to, twin, room, cost, potential, excess } = this.graph;
    const { heap, distance, onward, labelled, settled } = this;
    let source = -1;
    let length = Infinity;
    let labels = 1;
    let settles = 1;
    labelled[0] = settled[0] = deficit;
    distance[deficit] = 0;
    for (let done = 0; ; done++) {
      if (done === settles) {
        if (heap.leastKey() >= length) break;
        const key = heap.leastKey();
        const nearest = heap.pop();
        if (key > distance[nearest]) {
          done--;
          continue;
        }
        settled[settles++] = nearest;
      }
      const node = settled[done];
      const here = distance[node];
      if (here >= length) break;
      const base = here - potential[node];
      this.edgesScanned += first[node + 1] - first[node];
      for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
        const other = to[edge];
        const through = base + potential[other] - cost[edge];
        if (through >= length || through >= distance[other] || room[twin[edge]] === 0) continue;
        if (distance[other] === Infinity) labelled[labels++] = other;
        distance[other] = through;
        onward[other] = twin[edge];
        if (excess[other] > 0) {
          source = other;
          length = through;
        } else if (through === here) settled[settles++] = other;
        else heap.offer(other, through);
      }
    }
    heap.clear();
    for (let k = 0; k < labels; k++) {
      const node = labelled[k];
      if (source >= 0 && distance[node] < length) potential[node] += length - distance[node];
      distance[node] = Infinity;
    }
    this.searches++;
    return source;
  }

  private augment(source: number, deficit: number): void {
    const { graph, onward } = this;
    const { to, room, excess } = graph;
    let amount = Math.min(excess[source], -excess[deficit]);
    for (let node = source; node !== deficit; node = to[onward[node]])
      amount = Math.min(amount, room[onward[node]]);
    for (let node = source; node !== deficit; node = to[onward[node]]) graph.push(node, onward[node], amount);
    this.augmentations++;
  }

  /** Dijkstra along the edges, up to the farthest deficit. */
  private searchFromAllExcess(): void {
    const { first, to, room, cost, potential, excess, nodes } = this.graph;
    const { heap, distance } = this;
    let deficits = 0;
    for (let node = 0; node < nodes; node++) {
      if (excess[node] > 0) heap.offer(node, (distance[node] = 0));
      if (excess[node] < 0) deficits++;
    }
    let radius = 0;
    while (deficits > 0 && heap.size > 0) {
      const node = heap.pop();
      radius = distance[node];
      if (excess[node] < 0) deficits--;
      const base = radius + potential[node];
      for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
        const through = base + cost[edge] - potential[to[edge]];
        if (through < distance[to[edge]] && room[edge] > 0)
          heap.offer(to[edge], (distance[to[edge]] = through));
      }
    }
    heap.clear();
    for (let node = 0; node < nodes; node++) potential[node] += Math.min(distance[node], radius);
    distance.fill(Infinity);
    this.searches++;
  }
}
