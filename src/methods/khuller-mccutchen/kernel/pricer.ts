import type { RowSearch } from '../pricing/row-search.ts';
import type { Reduction } from '../reduction/reduction.ts';
import { CLASSES } from '../reduction/tables.ts';
import { Kernel } from './kernel.ts';

/** The kernel's row search, as column generation and the frontier call it. `RowSearch` says what it promises. */
export class Pricer {
  /** By reviewer node. `refresh` must follow any fall, and come before the first search. */
  readonly potential: Float64Array;
  /** By class: the potentials of the paper to search for. */
  readonly credit: Float64Array;
  /** What the last search found. */
  readonly reviewer: Int32Array;
  readonly score: Int32Array;
  private readonly kernel: Kernel;
  private readonly search: RowSearch;

  constructor(reduction: Reduction, scale: number, mostCrowding: number) {
    const kernel = new Kernel(reduction);
    this.kernel = kernel;
    this.potential = kernel.newFloat64(reduction.firstPaperNode);
    this.credit = kernel.newFloat64(CLASSES);
    this.reviewer = kernel.newInt32(reduction.reviewers);
    this.score = kernel.newInt32(reduction.reviewers);
    this.search = kernel.call.newRowSearch(
      kernel.pairs,
      kernel.row,
      kernel.argument(this.potential),
      scale,
      mostCrowding,
    );
  }

  refresh(): void {
    this.kernel.call.refresh(this.search);
  }

  /** Finds the best `wanted` pairs of negative reduced cost, and returns how many there are. */
  find(paper: number, wanted: number, leftOut: readonly number[]): number {
    const { kernel, search, credit, reviewer, score } = this;
    for (let k = 0; k < leftOut.length; k++) kernel.call.leaveOut(search, leftOut[k]);
    return kernel.call.find(
      search,
      paper,
      wanted,
      kernel.argument(credit),
      kernel.argument(reviewer),
      kernel.argument(score),
    );
  }

  /** The reduced cost of the worst pair found if all that were wanted were found, and otherwise 0. */
  lastBar(): number {
    return this.kernel.call.lastBar(this.search);
  }
}
