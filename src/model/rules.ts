/** Checks an assignment against every rule of the model. */
import { counted } from '../support/plurals.ts';
import { type Pair, pairIndex } from './instance.ts';
import { barOn, type Problem } from './problem.ts';
import { tally } from './tally.ts';

export interface Violation {
  rule:
    | 'conflict'
    | 'pc-paper'
    | 'erc-expertise'
    | 'erc-limit'
    | 'duplicate'
    | 'fixed'
    | 'too-many-reviews'
    | 'too-few-reviews'
    | 'most-load'
    | 'least-load';
  paper?: string;
  reviewer?: string;
  message: string;
}

const PAIR_FAULTS = {
  conflict: 'has a conflict with',
  'pc-paper': 'is on the PC and may not review PC',
  'erc-expertise': 'is on the ERC and is neither knowledgeable nor expert on',
  duplicate: 'is assigned twice to',
  fixed: 'is fixed to, but not assigned,',
};

export function violations(problem: Problem, pairs: readonly Pair[]): Violation[] {
  const { instance, demand, leastLoad, mostLoad } = problem;
  const found: Violation[] = [];
  const faultPair = (rule: keyof typeof PAIR_FAULTS, pair: Pair) => {
    const [paper, reviewer] = [instance.papers[pair.paper].id, instance.reviewers[pair.reviewer].id];
    found.push({
      rule,
      paper,
      reviewer,
      message: `Reviewer ${reviewer} ${PAIR_FAULTS[rule]} paper ${paper}.`,
    });
  };

  const assigned = new Set<number>();
  for (const pair of pairs) {
    const index = pairIndex(instance, pair);
    const rule = assigned.has(index) ? 'duplicate' : barOn(instance, pair);
    if (rule) faultPair(rule, pair);
    assigned.add(index);
  }
  for (const pair of instance.fixed) if (!assigned.has(pairIndex(instance, pair))) faultPair('fixed', pair);

  const { load, reviews, external } = tally(problem, pairs);
  instance.papers.forEach(({ id: paper }, j) => {
    if (reviews[j] !== demand[j]) {
      const rule = reviews[j] > demand[j] ? 'too-many-reviews' : 'too-few-reviews';
      const message = `Paper ${paper} has ${counted(reviews[j], 'review')} and needs ${demand[j]}.`;
      found.push({ rule, paper, message });
    }
    if (external[j] > 1) {
      const message = `Paper ${paper} has ${external[j]} ERC reviews and may have 1.`;
      found.push({ rule: 'erc-limit', paper, message });
    }
  });
  instance.reviewers.forEach(({ id: reviewer }, i) => {
    const faultLoad = (rule: Violation['rule'], limit: string) =>
      found.push({
        rule,
        reviewer,
        message: `Reviewer ${reviewer} has ${counted(load[i], 'paper')} and ${limit}.`,
      });
    if (load[i] > mostLoad[i]) faultLoad('most-load', `may take ${mostLoad[i]}`);
    if (load[i] < leastLoad[i]) faultLoad('least-load', `must take ${leastLoad[i]}`);
  });
  return found;
}

/** The violations that no further pair could mend. */
export const excesses = (problem: Problem, pairs: readonly Pair[]): Violation[] =>
  violations(problem, pairs).filter(({ rule }) => rule !== 'too-few-reviews' && rule !== 'least-load');
