/**
 * Chains of exchanges in an assignment, whatever they cost: the residual graph of the whole network.
 * Where no chain gets out, the papers and reviewers within its reach are one side of a minimum cut.
 */
import type { Pair } from '../../model/instance.ts';
import { type Reduction, EXTERNAL, NOWHERE } from './reduction/reduction.ts';

export interface Group {
  papers: number[];
  reviewers: number[];
}

export interface AlternatingPaths {
  /**
   * `shortage`: a paper lacks a review, so a reviewer takes it and must shed another paper, and so on.
   * `surplus`: a reviewer lacks a paper, so they take one and it must shed another reviewer, and so on.
   */
  of: 'shortage' | 'surplus';
  from: Partial<Group>;
  /** Whether a chain can end here, with nothing to shed. */
  endsAtReviewer: (reviewer: number) => boolean;
  endsAtPaper?: (paper: number) => boolean;
}

/** The separate groups in which the chains are trapped, or nothing if any chain can end. */
export function hallViolators(
  reduction: Reduction,
  pairs: readonly Pair[],
  paths: AlternatingPaths,
): Group[] | undefined {
  const { papers, reviewers } = reduction;
  // The nodes are the reviewers, then the papers, then the papers' places for an external review.
  const paperNode = (paper: number) => reviewers + paper;
  const neighbours = exchangeGraph(reduction, pairs, paths.of === 'shortage');
  const starts = [...(paths.from.reviewers ?? []), ...(paths.from.papers ?? []).map(paperNode)];
  const joinedTo = new Int32Array(reviewers + 2 * papers).fill(-1);
  const leader = (node: number) => {
    while (joinedTo[node] !== node) node = joinedTo[node] = joinedTo[joinedTo[node]];
    return node;
  };
  for (const node of starts) joinedTo[node] = node;
  for (const node of starts) {
    if (
      node < reviewers
        ? paths.endsAtReviewer(node)
        : node < paperNode(papers) && paths.endsAtPaper?.(node - reviewers)
    )
      return undefined;
    const own = leader(node);
    neighbours(node, (next) => {
      if (joinedTo[next] < 0) starts.push(next);
      joinedTo[joinedTo[next] < 0 ? next : leader(next)] = own;
    });
  }

  const groups = new Map<number, Group>();
  for (let node = 0; node < paperNode(papers); node++) {
    if (joinedTo[node] < 0) continue;
    const group = groups.get(leader(node)) ?? { papers: [], reviewers: [] };
    groups.set(leader(node), group);
    if (node < reviewers) group.reviewers.push(node);
    else group.papers.push(node - reviewers);
  }
  return [...groups.values()].sort((a, b) => (a.papers.at(0) ?? -1) - (b.papers.at(0) ?? -1));
}

function exchangeGraph(reduction: Reduction, pairs: readonly Pair[], isShortage: boolean) {
  const { papers, reviewers, problem } = reduction;
  const placeOf = (paper: number, entry: number) => reviewers + paper + (entry === EXTERNAL ? papers : 0);
  const partners = Array.from({ length: reviewers + 2 * papers }, (): number[] => []);
  const fixed = new Set(problem.instance.fixed.map(({ paper, reviewer }) => paper * reviewers + reviewer));
  const movable = partners.map((): number[] => []);
  for (const { paper, reviewer } of pairs) {
    const place = placeOf(paper, reduction.entryOf(paper, reviewer));
    for (const lists of fixed.has(paper * reviewers + reviewer) ? [partners] : [partners, movable]) {
      lists[place].push(reviewer);
      lists[reviewer].push(place);
    }
  }
  const partnerOf = new Int32Array(partners.length).fill(-1);

  return (node: number, visit: (next: number) => void): void => {
    const isReviewer = node < reviewers;
    const paper = (node - reviewers) % papers;
    if (isReviewer === isShortage) movable[node].forEach((next) => visit(next));
    else {
      for (const partner of partners[node]) partnerOf[partner] = node;
      for (let other = 0; other < (isReviewer ? papers : reviewers); other++) {
        const entry = isReviewer ? reduction.entryOf(other, node) : reduction.entryOf(paper, other);
        if (entry === NOWHERE || (!isReviewer && placeOf(paper, entry) !== node)) continue;
        const next = isReviewer ? placeOf(other, entry) : other;
        if (partnerOf[next] !== node) visit(next);
      }
    }
    if (isReviewer || !reduction.hasErc) return;
    // Flow can pass from a free external place to its paper, and back from the paper to a taken one.
    const external = placeOf(paper, EXTERNAL);
    const leadsToPaper = (partners[external].length === 0) !== isShortage;
    if (leadsToPaper === (node === external)) visit(leadsToPaper ? reviewers + paper : external);
  };
}
