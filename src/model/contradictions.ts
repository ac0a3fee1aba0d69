import type { Problem } from './problem.ts';
import { excesses, type Violation } from './rules.ts';
import { counted } from '../support/plurals.ts';

/** The rules that the fixed pairs and minimum loads break before anything else is assigned. */
export function contradictions(problem: Problem): Violation[] {
  const { instance, leastLoad, mostLoad } = problem;
  const found = (instance.fixed.length === 0 ? [] : excesses(problem, instance.fixed)).map((fault) => ({
    ...fault,
    message: `By the fixed pairs alone, ${fault.message[0].toLowerCase()}${fault.message.slice(1)}`,
  }));
  instance.reviewers.forEach(({ id: reviewer }, i) => {
    if (leastLoad[i] <= mostLoad[i]) return;
    const message = `Reviewer ${reviewer} must take ${counted(leastLoad[i], 'paper')} and may take ${mostLoad[i]}.`;
    found.push({ rule: 'least-load', reviewer, message });
  });
  return found;
}
