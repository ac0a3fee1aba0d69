import type { Problem } from '../model/problem.ts';
import { counted, excesses, type Violation } from '../model/rules.ts';

/** The rules that the fixed pairs and least loads break before anything else is assigned. */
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
