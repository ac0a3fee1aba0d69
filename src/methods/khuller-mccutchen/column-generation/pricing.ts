/** Decides which pairs get an arc in the restricted master problem. */
import { BARRED } from '../../../model/problem.ts';
import { hundredthsOf } from '../../../model/score.ts';
import { reviewerNode } from '../reduction/reduction.ts';
import { checkWholeSize } from '../reduction/whole-network.ts';
import type { RestrictedMaster } from './restricted-master.ts';
import { RowSearch } from './row-search.ts';
import { TopK } from './top-k.ts';

/** How many more columns than it needs reviews a paper gets: from a warm start, and in a round of pricing. */
const SPARE_SUGGESTED = 3;
const SPARE_IMPROVING = 1;

/** For each paper, adds the few of the suggested reviewers whose pairs have the least reduced cost. */
export function addSuggestedColumns(
  master: RestrictedMaster,
  suggested: readonly (readonly number[])[],
): void {
  const { reduction, potential, candidates } = master;
  const { papers, reviewers, need, matrix, reviewCost, interest, isErc } = reduction;
  const { scale } = master.weights;
  const best = new TopK(reviewers);
  const hasArcTo = new Int32Array(reviewers).fill(-1);
  for (let paper = 0; paper < papers; paper++) {
    for (const reviewer of candidates[paper]) hasArcTo[reviewer] = paper;
    best.reset(need[paper] + SPARE_SUGGESTED);
    for (const reviewer of suggested[paper]) {
      if (hasArcTo[reviewer] === paper) continue;
      const score = matrix.scoreAt(paper, reviewer);
      const kind = reduction.classOf(paper, isErc[reviewer], score);
      if (kind === BARRED) continue;
      const hundredths = hundredthsOf(score);
      const charge = potential[reviewerNode(reviewer, interest[hundredths])];
      const reducedCost =
        scale * reviewCost[hundredths] + charge - potential[reduction.paperNode(paper, kind)];
      if (reducedCost < best.bar) best.offer(reviewer, score, reducedCost);
    }
    for (let k = 0; k < best.count; k++) master.addPair(paper, best.reviewer[k], best.score[k]);
  }
}

/** Prices every pair, and adds each paper's best few of negative reduced cost. */
export function addImprovingColumns(master: RestrictedMaster, potential: Float64Array): void {
  const { reduction, candidates } = master;
  const search = new RowSearch(reduction, potential, master.weights.scale);
  for (let paper = 0; paper < reduction.papers; paper++) {
    const found = search.best(paper, reduction.need[paper] + SPARE_IMPROVING, candidates[paper]);
    for (let k = 0; k < found.count; k++) master.addPair(paper, found.reviewer[k], found.score[k]);
  }
}

export function addAllColumns(master: RestrictedMaster): void {
  const { papers, reviewers, problem } = master.reduction;
  checkWholeSize(problem.instance, papers * reviewers);
  for (let paper = 0; paper < papers; paper++) {
    const known = new Set(master.candidates[paper]);
    for (let reviewer = 0; reviewer < reviewers; reviewer++) {
      if (!known.has(reviewer)) master.addPair(paper, reviewer);
    }
  }
}
