// Random examples with a roster, group rules and sometimes an old assignment, held densely or sparsely.
import fc from 'fast-check';
import { CONFLICT, desirabilityOf, EXPERTISE_NAMES, levelOf, score } from '../../src/model/score.ts';
import { matrixOf, ScoreMatrix, withScores } from '../../src/model/score-matrix.ts';
import { resolveSettings } from '../../src/model/settings.ts';
import { examples, instanceOf } from './examples.ts';

const UNLISTED = { d: 25, expertise: 'general' };
const oneOf = (...values) => fc.constantFrom(...values);
const exactly = (length, arbitrary) => fc.array(arbitrary, { minLength: length, maxLength: length });

const attributes = fc.record({
  institution: oneOf('A', 'B', 'C', 'D', ''),
  country: oneOf('X', 'Y', 'Z'),
  senior: oneOf('yes', 'yes', 'no', ''),
  theorist: oneOf('yes', 'yes', 'no'),
});

export const groupExamples = (papers, reviewers) =>
  examples(papers, reviewers).chain((example) => {
    const [n, p] = [example.papers.length, example.reviewers.length];
    const reviewer = fc.nat(p - 1).map((i) => `r${i}`);
    const oldPair = fc.record({ paper: fc.nat(n - 1).map((j) => `p${j}`), reviewer });
    return fc
      .record({
        roster: exactly(p, attributes),
        isListed: fc.option(exactly(n, exactly(p, fc.boolean())), { freq: 2 }),
        atMost: oneOf(
          {},
          { institution: 1 },
          { institution: 1, country: 1 },
          { country: 2 },
          { institution: 0 },
        ),
        atLeast: oneOf({}, {}, { senior: 1 }, { senior: 1, theorist: 1 }, { theorist: 2 }),
        apart: fc.array(fc.uniqueArray(reviewer, { minLength: 2, maxLength: 2 }), { maxLength: p }),
        keep: fc.oneof(fc.constant(undefined), exactly(2 * n, oldPair)),
      })
      .map(({ roster, isListed, ...rules }) => ({
        ...example,
        ...rules,
        isSparse: isListed !== null,
        reviewers: example.reviewers.map((each, i) => ({ ...each, attributes: roster[i] })),
        cells: example.cells.map((row, j) =>
          row.map((cell, i) => (!isListed || isListed[j][i] ? cell : UNLISTED)),
        ),
      }));
  });

/** The same instance, listing only the pairs whose score is not that of no answer. */
export function sparsely({ scores, ...parts }) {
  const [papers, reviewers] = [parts.papers.length, parts.reviewers.length];
  const unlisted = score(UNLISTED.d);
  const listed = [...scores.keys()].filter((cell) => scores[cell] !== unlisted);
  const start = Int32Array.from(
    { length: papers + 1 },
    (_, j) => listed.filter((cell) => cell < j * reviewers).length,
  );
  const sparse = { start, reviewer: Int32Array.from(listed, (cell) => cell % reviewers), unlisted };
  const arrays = { papers, reviewers, score: Uint16Array.from(listed, (cell) => scores[cell]), sparse };
  return withScores(parts, new ScoreMatrix(arrays));
}

export const groupInstanceOf = (example) =>
  example.isSparse ? sparsely(instanceOf(example)) : instanceOf(example);

export const groupSettingsOf = ({ q, C, set, atMost, atLeast, apart, keep }) =>
  resolveSettings({ q, C, set, atMost, atLeast, apart, keep });

/** A small instance from rows of desirabilities, in which 0 is a conflict. Ids are p0, p1… and r0, r1… */
export const rosterInstance = (rows, reviewers, fixed = []) =>
  instanceOf({
    papers: rows.map(() => ({})),
    reviewers,
    cells: rows.map((row, j) =>
      row.map((d, i) => ({
        d,
        conflict: d === 0,
        fixed: fixed.some((pair) => pair[0] === j && pair[1] === i),
      })),
    ),
  });

/** A result's aims, as the oracles of group-rules.ts give them. */
export function aimsReached({ keep = [] }, { status, pairs, missingReviews, objective, problem }) {
  if (!pairs) return { status };
  const old = new Set(keep.map(({ paper, reviewer }) => paper + reviewer));
  const excess = problem.target.map(
    (share, i) => pairs.filter(({ reviewer }) => reviewer === i).length - share,
  );
  const kept = pairs.filter(({ paper, reviewer }) => old.has(`p${paper}r${reviewer}`)).length;
  return { status, missingReviews, kept, objective, squares: excess.reduce((sum, x) => sum + x * x, 0) };
}

/** Most examples with every feature have no assignment. This one more likely has. */
export const loosened = (example) => ({
  ...example,
  q: Math.max(2, example.q),
  papers: example.papers.map(({ reviews }) => ({ reviews })),
  reviewers: example.reviewers.map((reviewer, i) =>
    i % 3 === 0 ? reviewer : { attributes: reviewer.attributes },
  ),
  atMost: example.atMost.institution === 0 ? { institution: 1, country: 1 } : example.atMost,
});

/** An instance without fixed pairs as the oracles take it, with its reviewers renamed r0, r1… */
export function exampleOf(instance, { apart, ...options }) {
  const { papers, reviewers } = instance;
  const cells = papers.map((_, paper) =>
    reviewers.map((_, reviewer) => {
      const packed = matrixOf(instance).scoreAt(paper, reviewer);
      return {
        d: desirabilityOf(packed),
        expertise: EXPERTISE_NAMES[levelOf(packed)],
        conflict: packed === CONFLICT,
      };
    }),
  );
  const renamed = (id) => `r${reviewers.findIndex((reviewer) => reviewer.id === id)}`;
  return { papers, reviewers, cells, apart: apart.map((two) => two.map(renamed)), ...options };
}
