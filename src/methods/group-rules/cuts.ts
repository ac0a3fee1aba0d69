/**
 * Cutting planes. Expertise, quotas and limits cut across one another, so the relaxation may give a paper fractions
 * of reviewers that are cheaper than any panel. A cut forbids that: at some prices, near the present ones, the
 * paper's columns cost at least what its cheapest panel does.
 */
import { scoreOf } from '../../model/instance.ts';
import type { Problem } from '../../model/problem.ts';
import { panelsOf } from '../../model/rules.ts';
import { weighted } from './aims.ts';
import { cheapestPanels } from './cheapest-panel.ts';
import type { Prices } from './prices.ts';
import { type Programme, type Relaxation, TOLERANCE } from './programme.ts';
import type { RestrictedMaster } from './restricted-master.ts';
import { separate } from './separation.ts';

/** A cut is added if it raises the paper's cost by this much. */
const LEAST_VIOLATION = 0.01;

/** A cut offsets the prices of at most this many reviewers, as it goes through all their subsets. */
const MOST_IN_FOCUS = 10;

/** About the most that one choice of reviewer changes each aim by. */
const REACH = { shortfall: 2, missingReviews: 2, droppedPairs: 2, objective: 2000 };

export class Cuts {
  private readonly fixedPanels: number[][];
  private readonly oldPanels: number[][];

  constructor(
    private readonly problem: Problem,
    private readonly programme: Programme,
    private readonly master: RestrictedMaster,
  ) {
    this.fixedPanels = panelsOf(problem, problem.instance.fixed);
    this.oldPanels = panelsOf(problem, problem.kept ?? []);
  }

  /** Adds a cut for each paper that the relaxation serves too cheaply, and says how many. */
  add({ columnValues }: Relaxation, present: Prices): number {
    let added = 0;
    for (const paper of this.master.fractionalPapers(columnValues)) {
      const cut = this.candidateFor(paper, columnValues, present);
      if (!cut) continue;
      const entries = this.entriesOf(paper, cut.prices);
      const paid = entries.reduce((total, [column, price]) => total + price * columnValues[column], 0);
      if (cut.least < paid + LEAST_VIOLATION) continue;
      this.master
        .blockOf(paper)
        .cuts.push({ row: this.programme.addCut(cut.least, entries), prices: cut.prices });
      added++;
    }
    return added;
  }

  private candidateFor(
    paper: number,
    columnValues: Float64Array,
    present: Prices,
  ): { prices: Prices; least: number } | undefined {
    const { forbidden } = this.programme;
    const [fixed, old] = [this.fixedPanels[paper], this.oldPanels[paper]];
    const required = [...new Set([...fixed, ...(forbidden.has('droppedPairs') ? old : [])])];
    const support = [...this.master.blockOf(paper).pairColumns]
      .map(([reviewer, column]) => ({ reviewer, share: columnValues[column] }))
      .filter(({ reviewer, share }) => share > TOLERANCE && !required.includes(reviewer))
      .sort((a, b) => b.share - a.share)
      .slice(0, MOST_IN_FOCUS);
    const focus = support.map(({ reviewer }) => reviewer);
    const panels = cheapestPanels(this.problem, { paper, prices: present, forbidden, required, old, focus });
    if (panels.length === 0) return undefined;
    const shares = support.map(({ share }) => share);
    const { offsets, least } = separate(panels, shares, weighted(present.weights, REACH));
    return {
      prices: present.withOffsets(new Map(focus.map((reviewer, place) => [reviewer, offsets[place]]))),
      least,
    };
  }

  /** Each of the paper's columns, with its price. */
  private entriesOf(paper: number, prices: Prices): (readonly [number, number])[] {
    const { pairColumns, otherColumns } = this.master.blockOf(paper);
    const priceOf = (reviewer: number) =>
      prices.ofPair({ paper, reviewer }, scoreOf(this.problem.instance, { paper, reviewer }));
    return [
      ...[...pairColumns].map(([reviewer, column]) => [column, priceOf(reviewer)] as const),
      ...otherColumns.map(
        (column) => [column, weighted(prices.weights, this.programme.columns[column].costs)] as const,
      ),
    ];
  }
}
