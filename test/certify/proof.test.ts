import { expect, test } from 'vitest';
import { generate } from '../../generators/registry.ts';
import { Reduction } from '../../src/methods/khuller-mccutchen/reduction/reduction.ts';
import { optimise } from '../../src/methods/khuller-mccutchen/column-generation/column-generation.ts';
import { prove } from '../../src/methods/khuller-mccutchen/proof.ts';
import { GrowingNetwork } from '../../src/flow/graph/growing-network.ts';
import { solverFor } from '../../src/flow/solvers.ts';
import { poseProblem } from '../../src/model/problem.ts';
import { score } from '../../src/model/score.ts';
import { resolveSettings } from '../../src/model/settings.ts';

function provedOptimum() {
  const problem = poseProblem(generate('stinkers', { papers: 40, reviewers: 40 }), resolveSettings());
  const optimum = optimise(new Reduction(problem), { solver: solverFor(), priced: true, evenLoads: true });
  prove(optimum);
  return optimum;
}

test('the proof fails if a pair without an arc would pay', () => {
  const optimum = provedOptimum();
  const { reduction, candidates } = optimum.master;
  for (let reviewer = 0; reviewer < 40; reviewer++) {
    if (!candidates[7].includes(reviewer)) reduction.scores[7 * 40 + reviewer] = score(1, 'expert');
  }
  expect(() => prove(optimum)).toThrow(/paper 7 and reviewer \d+ would pay/);
});

test.each([
  ['in two blocks', (i) => i >= 12],
  ['mixed', (i) => i % 3 > 0],
])('the proof finds exactly the pairs that pay, with the committees %s', (_, isErc) => {
  const made = generate('committee', { papers: 24, reviewers: 37, pcPapers: 4 });
  const reviewers = made.reviewers.map(({ id }, i) => (isErc(i) ? { id, committee: 'erc' } : { id }));
  const reduction = new Reduction(poseProblem({ ...made, reviewers }, resolveSettings({ C: 6 })));
  const optimum = optimise(reduction, { solver: solverFor(), priced: true, evenLoads: true });
  const { master, potential } = optimum;
  const seen = new Set();
  for (let at = 0; at < made.scores.length; at++) {
    const [paper, reviewer, before] = [Math.floor(at / 37), at % 37, made.scores[at]];
    if (master.candidates[paper].includes(reviewer)) continue;
    for (const changed of [score(1, 'expert'), score(6.5, 'knowledgeable'), score(2, 'general')]) {
      made.scores[at] = changed;
      const network = new GrowingNetwork(reduction.nodes, 1);
      const arc = reduction.addPair(network, paper, reviewer, master.weights.scale, 0);
      const { tail, head, cost } = network.all;
      const pays = arc >= 0 && cost[arc] + potential[tail[arc]] < potential[head[arc]];
      if (pays) expect(() => prove(optimum)).toThrow(`paper ${paper} and reviewer ${reviewer} would pay`);
      else prove(optimum);
      seen.add(`${isErc(reviewer)} ${pays}`);
    }
    made.scores[at] = before;
  }
  expect(seen.size).toBe(4);
});

test('the proof fails if a segment without an arc would pay', () => {
  const optimum = provedOptimum();
  optimum.master.reduction.capacity.fill(40);
  optimum.master.segmentCost = () => -1e9;
  expect(() => prove(optimum)).toThrow(/could take more/);
});

test('the proof fails if the model prices the assignment otherwise than the flow', () => {
  const optimum = provedOptimum();
  optimum.master.reduction.problem.settings['review.exponent'] = 1;
  expect(() => prove(optimum)).toThrow(/the flow costs/);
});
