import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SOLVERS } from '../src/flow/solvers.ts';
import { frontier, readDimacs, readInstance, solve, solveFlow } from '../src/index.ts';
import { read, ROOT } from './helpers.ts';

const expected = JSON.parse(read(ROOT, 'test/cases/expected.json'));

/** Tests every case of expected.json whose path begins with a prefix, for which a folder stands. */
export function testKnownAnswers(prefix, folder) {
  const pathOf = ({ instance, file }) => instance ?? file;
  const under = (kind) =>
    expected[kind]
      .filter((known) => pathOf(known).startsWith(prefix))
      .map((known) => ({ ...known, path: join(folder, pathOf(known).slice(prefix.length)) }));

  test.for(under('solve'))(
    'solve $instance at q = $q, C = $C with $set',
    async ({ path, q, C, set, status, objective, missingReviews, loadMinusTarget }) => {
      const { instance } = await readInstance(path);
      for (const solver of Object.keys(SOLVERS)) {
        const answer = solve(instance, { q, C, set, solver });
        expect([answer.status, answer.objective, answer.missingReviews, answer.loadMinusTarget]).toEqual([
          status,
          objective ?? null,
          missingReviews ?? null,
          loadMinusTarget ?? null,
        ]);
      }
    },
  );

  test.for(under('flow'))('flow $file', ({ path, cost }) => {
    for (const solver of Object.keys(SOLVERS)) {
      const answer = solveFlow(readDimacs(path), solver);
      expect(answer.cost ?? answer.status).toBe(cost);
    }
  });

  test.for(under('frontier'))('frontier $instance', async ({ path, q, objectiveByBudget }) => {
    const { points } = frontier((await readInstance(path)).instance, { q });
    expect(points).toEqual(objectiveByBudget.map((objective, overload) => ({ overload, objective })));
  });
}
