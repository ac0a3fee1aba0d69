/** Decides which pairs get an arc in the restricted master problem. */
import { hundredthsOf } from '../../../model/score.ts';
import { NOWHERE, reviewerNode } from '../reduction/reduction.ts';
import { TopK } from './top-k.ts';
import type { RestrictedMaster } from './restricted-master.ts';
import { RowSearch } from './row-search.ts';

/** For each paper, adds the few of the suggested reviewers whose pairs have the least reduced cost. */
export function addSuggestedColumns(
  master: RestrictedMaster,
  suggested: readonly (readonly number[])[],
): void {
  const { reduction, potential, candidates } = master;
  const { papers, reviewers, need, scores, reviewCost, interest } = reduction;
  const { scale } = master.weights;
  const ranking = new TopK(reviewers);
  const hasArcTo = new Int32Array(reviewers).fill(-1);
  for (let paper = 0; paper < papers; paper++) {
    const [known, listed] = [candidates[paper], suggested[paper]];
    for (let k = 0; k < known.length; k++) hasArcTo[known[k]] = paper;
    ranking.reset(need[paper] + 3);
    for (let k = 0; k < listed.length; k++) {
      const reviewer = listed[k];
      const entry = reduction.entryOf(paper, reviewer);
      if (hasArcTo[reviewer] === paper || entry === NOWHERE) continue;
      const hundredths = hundredthsOf(scores[paper * reviewers + reviewer]);
      const asked = potential[reviewerNode(reviewer, interest[hundredths])];
      const reducedCost =
        scale * reviewCost[hundredths] + asked - potential[reduction.paperNode(paper, entry)];
      if (reducedCost < ranking.bar) ranking.offer(reviewer, reducedCost);
    }
    for (let k = 0; k < ranking.count; k++) master.addPair(paper, ranking.reviewer[k]);
  }
}

/** Prices the whole score matrix, and adds each paper's best few pairs of negative reduced cost. */
export function addImprovingColumns(master: RestrictedMaster, potential: Float64Array): void {
  const { reduction, candidates } = master;
  const search = new RowSearch(reduction, potential, master.weights.scale);
  for (let paper = 0; paper < reduction.papers; paper++) {
    const found = search.best(paper, reduction.need[paper] + 1, candidates[paper]);
    for (let k = 0; k < found.count; k++) master.addPair(paper, found.reviewer[k]);
  }
}

export function addAllColumns(master: RestrictedMaster): void {
  const { papers, reviewers } = master.reduction;
  for (let paper = 0; paper < papers; paper++) {
    const known = new Set(master.candidates[paper]);
    for (let reviewer = 0; reviewer < reviewers; reviewer++)
      if (!known.has(reviewer)) master.addPair(paper, reviewer);
  }
}
