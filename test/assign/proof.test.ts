import { expect, test } from 'vitest';
import { generate } from '../../generators/registry.ts';
import { Construction } from '../../src/assign/construction.ts';
import { optimise } from '../../src/assign/optimiser.ts';
import { prove } from '../../src/assign/proof.ts';
import { solverFor } from '../../src/flow/solvers.ts';
import { poseProblem } from '../../src/model/problem.ts';
import { score } from '../../src/model/score.ts';
import { resolveSettings } from '../../src/model/settings.ts';

function provedOptimum() {
  const problem = poseProblem(generate('stinkers', { papers: 40, reviewers: 40 }), resolveSettings());
  const optimum = optimise(new Construction(problem), { solver: solverFor(), priced: true, evenLoads: true });
  prove(optimum);
  return optimum;
}

test('the proof fails if a pair without an arc would pay', () => {
  const optimum = provedOptimum();
  const { construction, candidates } = optimum.restricted;
  for (let reviewer = 0; reviewer < 40; reviewer++) {
    if (!candidates[7].includes(reviewer)) construction.scores[7 * 40 + reviewer] = score(1, 'expert');
  }
  expect(() => prove(optimum)).toThrow(/paper 7 and reviewer \d+ would pay/);
});

test('the proof fails if a rung without an arc would pay', () => {
  const optimum = provedOptimum();
  optimum.restricted.construction.capacity.fill(40);
  optimum.restricted.rungCost = () => -1e9;
  expect(() => prove(optimum)).toThrow(/could take more/);
});

test('the proof fails if the model prices the assignment otherwise than the flow', () => {
  const optimum = provedOptimum();
  optimum.restricted.construction.problem.settings['review.exponent'] = 1;
  expect(() => prove(optimum)).toThrow(/the flow costs/);
});
