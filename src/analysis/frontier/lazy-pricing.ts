import type { RestrictedMaster } from '../../methods/khuller-mccutchen/column-generation/restricted-master.ts';
import { RowSearch } from '../../methods/khuller-mccutchen/column-generation/row-search.ts';

/** How far past a paper's potential a search looks, in units of the objective, and how many pairs it takes. */
const LOOKAHEAD = 128;
const PAIRS_PER_SEARCH = 6;

/**
 * Keeps the restricted master problem complete while potentials only rise. A paper's row is searched again only
 * when its potential is about to pass what the last search showed that the pairs without arcs cost.
 */
export class LazyPricing {
  /** By paper node. */
  private readonly safeUpTo: Float64Array;
  private readonly potential: Float64Array;
  private readonly search: RowSearch;

  constructor(private readonly master: RestrictedMaster) {
    const { reduction } = master;
    this.safeUpTo = new Float64Array(reduction.nodes).fill(-Infinity);
    this.potential = new Float64Array(reduction.nodes);
    this.search = new RowSearch(reduction, this.potential, 1, 0);
  }

  /** Adds every pair that would pay before the clock is at `next`. Potentials are as the walk holds them. */
  addColumnsUpTo(base: Float64Array, inTree: Uint8Array, clock: number, next: number): void {
    const { master, potential, safeUpTo, search } = this;
    const { reduction } = master;
    const { nodes, nodesPerPaper } = reduction;
    const firstPaperNode = reduction.paperNode(0, 0);
    let isPrepared = false;
    for (let node = firstPaperNode; node < nodes; node++) {
      if (inTree[node] || base[node] + next <= safeUpTo[node]) continue;
      if (!isPrepared) {
        for (let other = 0; other < firstPaperNode; other++)
          potential[other] = base[other] + (inTree[other] ? 0 : next);
        search.raiseFloors();
        isPrepared = true;
      }
      const paper = reduction.paperAt(node);
      const first = reduction.paperNode(paper, 0);
      for (let own = first; own < first + nodesPerPaper; own++)
        potential[own] = base[own] + (inTree[own] ? 0 : next) + LOOKAHEAD;
      let bar = -Infinity;
      for (let wanted = PAIRS_PER_SEARCH; bar < -LOOKAHEAD; wanted *= 2) {
        const found = search.best(paper, wanted, master.candidates[paper]);
        for (let k = 0; k < found.count; k++) master.addPair(paper, found.reviewer[k], found.score[k]);
        bar = Math.min(0, found.bar);
      }
      // The clock may stop short of `next`, and leave a reviewer that much lower than the search saw them.
      for (let own = first; own < first + nodesPerPaper; own++)
        safeUpTo[own] = potential[own] + bar - (next - clock);
      node = first + nodesPerPaper - 1;
    }
  }
}
