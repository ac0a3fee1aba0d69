import { InputError } from '../support/errors.ts';
import { CONFLICT, DEFAULT_BIDS, score } from './score.ts';

export interface Paper {
  readonly id: string;
  /** Reviews needed. Without it, the setting q applies. */
  readonly reviews?: number;
  /** A paper with an author on the programme committee, which only the ERC may review. */
  readonly pcPaper?: boolean;
}

export interface Reviewer {
  readonly id: string;
  /** The programme committee (the default) or the external review committee. */
  readonly committee?: 'pc' | 'erc';
  /** Relative share of the work, 1 by default. */
  readonly weight?: number;
  readonly minLoad?: number;
  readonly maxLoad?: number;
}

/** A review, as indexes into an instance's papers and reviewers. */
export interface Pair {
  readonly paper: number;
  readonly reviewer: number;
}

export interface Instance {
  readonly papers: readonly Paper[];
  readonly reviewers: readonly Reviewer[];
  /** Packed scores (score.ts), one row a paper: `scores[paper * reviewers.length + reviewer]`. */
  readonly scores: Uint16Array;
  /** Pairs that must be assigned. None is a conflict, and none is listed twice. */
  readonly fixed: readonly Pair[];
}

export const LIMITS = { papers: 200_000, reviewers: 200_000, pairs: 1_000_000_000, count: 1_000_000_000 };

/** Refuses a size past the limits. Call it before allocating anything of that size. */
export function checkSize(papers: number, reviewers: number): void {
  if (papers <= LIMITS.papers && reviewers <= LIMITS.reviewers && papers * reviewers <= LIMITS.pairs) return;
  const show = (count: number) => count.toLocaleString('en-US');
  throw new InputError(`${show(papers)} papers × ${show(reviewers)} reviewers is too large`, {
    remedy:
      `The limits are ${show(LIMITS.papers)} papers, ${show(LIMITS.reviewers)} reviewers and ` +
      `${show(LIMITS.pairs)} pairs. Split the instance into tracks.`,
  });
}

/** A score matrix in which every pair has the given desirability. */
export function blankScores(
  papers: number,
  reviewers: number,
  desirability = DEFAULT_BIDS.none,
): Uint16Array {
  checkSize(papers, reviewers);
  return new Uint16Array(papers * reviewers).fill(score(desirability));
}

/** A score matrix from its rows. */
export function stacked(rows: readonly Uint16Array[]): Uint16Array {
  const scores = new Uint16Array(rows.length * (rows.at(0)?.length ?? 0));
  rows.forEach((row, paper) => scores.set(row, paper * row.length));
  return scores;
}

export const pairIndex = (instance: Instance, { paper, reviewer }: Pair): number =>
  paper * instance.reviewers.length + reviewer;

export const scoreOf = (instance: Instance, pair: Pair): number => instance.scores[pairIndex(instance, pair)];

/** Checks everything but the scores themselves, in time that does not depend on their number. */
export function checkInstance(instance: Instance): void {
  const { papers, reviewers, scores, fixed } = instance;
  checkSize(papers.length, reviewers.length);
  checkIds('paper', papers);
  checkIds('reviewer', reviewers);
  if (scores.length !== papers.length * reviewers.length) {
    throw new InputError(`The instance has ${scores.length} scores, not ${papers.length * reviewers.length}`);
  }
  for (const { id, reviews } of papers) checkCount(reviews, 'number of reviews of paper', id);
  for (const { id, committee = 'pc', weight = 1, minLoad, maxLoad } of reviewers) {
    checkCount(minLoad, 'least load of reviewer', id);
    checkCount(maxLoad, 'most load of reviewer', id);
    if (!(weight >= 0 && weight <= LIMITS.count)) {
      throw new InputError(`The weight of reviewer "${id}" is ${weight}, not from 0 to ${LIMITS.count}`);
    }
    if (!['pc', 'erc'].includes(committee)) {
      throw new InputError(`The committee of reviewer "${id}" is "${committee}", not pc or erc`);
    }
  }
  const seen = new Set<number>();
  for (const pair of fixed) {
    if (!(pair.paper in papers && pair.reviewer in reviewers)) {
      throw new InputError(`The fixed pair ${JSON.stringify(pair)} is outside the instance`);
    }
    const name = `Paper "${papers[pair.paper].id}" and reviewer "${reviewers[pair.reviewer].id}"`;
    if (scoreOf(instance, pair) === CONFLICT) throw new InputError(`${name} are both fixed and in conflict`);
    if (seen.has(pairIndex(instance, pair))) throw new InputError(`${name} are fixed twice`);
    seen.add(pairIndex(instance, pair));
  }
}

function checkIds(kind: string, items: readonly { id: string }[]): void {
  if (items.length === 0) throw new InputError(`The instance has no ${kind}s`);
  const seen = new Set<string>();
  for (const { id } of items) {
    if (seen.has(id)) throw new InputError(`The ${kind} "${id}" is listed twice`);
    seen.add(id);
  }
}

function checkCount(value: number | undefined, what: string, id: string): void {
  if (value === undefined || (Number.isInteger(value) && value >= 0 && value <= LIMITS.count)) return;
  throw new InputError(`The ${what} "${id}" is ${value}, not a whole number from 0 to ${LIMITS.count}`);
}
