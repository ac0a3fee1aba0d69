/** Decides which pairs get an arc in the restricted network. */
import { hundredthsOf } from '../../../model/score.ts';
import { NOWHERE, reviewerNode } from '../reduction/reduction.ts';
import { Ranking } from './top-k.ts';
import type { RestrictedNetwork } from './restricted-master.ts';
import { RowSearch } from './row-search.ts';

/** For each paper, adds the few of the suggested reviewers whose pairs have the least reduced cost. */
export function admitSuggested(
  restricted: RestrictedNetwork,
  suggested: readonly (readonly number[])[],
): void {
  const { construction, potential, candidates } = restricted;
  const { papers, reviewers, need, scores, reviewCost, interest } = construction;
  const { scale } = restricted.priorities;
  const ranking = new Ranking(reviewers);
  const hasArcTo = new Int32Array(reviewers).fill(-1);
  for (let paper = 0; paper < papers; paper++) {
    const [known, listed] = [candidates[paper], suggested[paper]];
    for (let k = 0; k < known.length; k++) hasArcTo[known[k]] = paper;
    ranking.reset(need[paper] + 3);
    for (let k = 0; k < listed.length; k++) {
      const reviewer = listed[k];
      const entry = construction.entryOf(paper, reviewer);
      if (hasArcTo[reviewer] === paper || entry === NOWHERE) continue;
      const hundredths = hundredthsOf(scores[paper * reviewers + reviewer]);
      const asked = potential[reviewerNode(reviewer, interest[hundredths])];
      const reducedCost =
        scale * reviewCost[hundredths] + asked - potential[construction.paperNode(paper, entry)];
      if (reducedCost < ranking.bar) ranking.offer(reviewer, reducedCost);
    }
    for (let k = 0; k < ranking.count; k++) restricted.addPair(paper, ranking.reviewer[k]);
  }
}

/** Prices the whole score matrix, and adds each paper's best few pairs of negative reduced cost. */
export function admitPaying(restricted: RestrictedNetwork, potential: Float64Array): void {
  const { construction, candidates } = restricted;
  const search = new RowSearch(construction, potential, restricted.priorities.scale);
  for (let paper = 0; paper < construction.papers; paper++) {
    const found = search.best(paper, construction.need[paper] + 1, candidates[paper]);
    for (let k = 0; k < found.count; k++) restricted.addPair(paper, found.reviewer[k]);
  }
}

export function admitAll(restricted: RestrictedNetwork): void {
  const { papers, reviewers } = restricted.construction;
  for (let paper = 0; paper < papers; paper++) {
    const known = new Set(restricted.candidates[paper]);
    for (let reviewer = 0; reviewer < reviewers; reviewer++)
      if (!known.has(reviewer)) restricted.addPair(paper, reviewer);
  }
}
