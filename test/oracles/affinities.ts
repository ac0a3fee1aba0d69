// Small seeded instances with affinities, dense or sparse, and the same facts as plain tables.
import seedrandom from 'seedrandom';
import { CONFLICT, score } from '../../src/model/score.ts';
import { ScoreMatrix, withScores } from '../../src/model/score-matrix.ts';

/** Ways to draw an affinity. `bids` has none of its own: its affinities follow from the desirability. */
export const SCALES = {
  uniform: (random) => random(),
  tied: (random) => [0, 0.25, 0.5, 1][Math.floor(4 * random())],
  signed: (random) => 2 * random() - 1,
  heavy: (random) => random() ** -4 / 1000,
  bids: undefined,
};

/**
 * `cells[paper][reviewer]` is { d, s, conflict }. With `rules`, there are also own demands, weights, load limits
 * and fixed pairs; with `leastLoads`, those too. With `stars`, only so many reviewers have high affinities.
 */
export function affinityCase(seed, options = {}) {
  const random = seedrandom(String(seed));
  const below = (count) => Math.floor(random() * count);
  const { papers = 2 + below(7), reviewers = 3 + below(6), rules = true, leastLoads = false } = options;
  const { scale = Object.keys(SCALES)[below(5)], sparse = random() < 0.5, conflicts = 0.12 } = options;
  const draw = SCALES[scale];
  const cellOf = (d, s, conflict = false) => ({ d, s: conflict ? 0 : draw ? s : (40 - d) / 39, conflict });
  const blank = {
    ...cellOf([25, 25, 12][below(3)], 0, sparse && conflicts > 0 && random() < 0.1),
    blank: true,
  };
  const affinityOf = (reviewer) => draw?.(random) / (reviewer < (options.stars ?? reviewers) ? 1 : 8);
  const cells = Array.from({ length: papers }, () =>
    Array.from({ length: reviewers }, (_, reviewer) =>
      sparse && random() < 0.5
        ? blank
        : cellOf([5, 15, 25, 35][below(4)], affinityOf(reviewer), random() < conflicts),
    ),
  );
  const packed = (cell) => (cell.conflict ? CONFLICT : score(cell.d));
  const rows = cells.map((row) => row.flatMap((cell, reviewer) => (cell.blank ? [] : { ...cell, reviewer })));
  let entries = 0;
  const matrix = new ScoreMatrix({
    papers,
    reviewers,
    score: Uint16Array.from(rows.flat(), packed),
    affinity: draw && Float64Array.from(rows.flat(), ({ s }) => s),
    sparse: sparse
      ? {
          start: Int32Array.from([0, ...rows.map((row) => (entries += row.length))]),
          reviewer: Int32Array.from(rows.flat(), ({ reviewer }) => reviewer),
          unlisted: packed(blank),
        }
      : undefined,
  });
  const rarely = (value, wanted = rules) => (wanted && random() < 0.15 ? value : undefined);
  const parts = {
    papers: cells.map((_, j) => ({ id: `p${j}`, reviews: rarely(below(5)) })),
    reviewers: cells[0].map((_, i) => ({
      id: `r${i}`,
      weight: rarely([0, 0.5, 2][below(3)]),
      maxLoad: rarely(1 + below(4)),
      minLoad: rarely(1 + below(2), leastLoads),
    })),
    fixed: cells.flatMap((row, paper) => {
      const reviewer = below(reviewers);
      return (!row[reviewer].conflict && rarely({ paper, reviewer })) || [];
    }),
  };
  return {
    instance: withScores(parts, matrix),
    cells,
    q: 1 + below(3),
    C: [0, 1, 2, Infinity][below(4)],
    random,
  };
}

/** The seeds of a property test. REVMATCH_TEST_EFFORT multiplies their number, for a longer search. */
export const seeds = (count) => [...Array(count * Number(process.env.REVMATCH_TEST_EFFORT ?? 1)).keys()];
