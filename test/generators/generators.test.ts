import { createHash } from 'node:crypto';
import { mean, sampleCorrelation, sum } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { generate, GENERATORS, parseReference } from '../../generators/registry.ts';
import { CONFLICT, desirabilityOf, EXPERT, GENERAL, levelOf } from '../../src/model/score.ts';

const SIZE = { papers: 300, reviewers: 120 };
const scored = ({ scores }) => [...scores].filter((score) => score !== CONFLICT);
const shareOf = (values, holds) => values.filter(holds).length / values.length;
const rowsOf = ({ papers, reviewers, scores }) =>
  papers.map((_, j) => [...scores.subarray(j * reviewers.length, (j + 1) * reviewers.length)]);
const columnsOf = (instance) => {
  const rows = rowsOf(instance);
  return instance.reviewers.map((_, i) => rows.map((row) => row[i]));
};
const isExpert = (score) => levelOf(score) === EXPERT;

describe.each(Object.keys(GENERATORS))('%s', (family) => {
  test('a seed gives the same instance on every machine, and another seed another', () => {
    const digest = (seed) =>
      createHash('sha256').update(generate(family, { seed }).scores).digest('hex').slice(0, 16);
    expect(digest(1)).toMatchSnapshot();
    expect(digest(2)).not.toBe(digest(1));
  });
});

const BID_FAMILIES = Object.keys(GENERATORS).filter((family) => family !== 'affinity');

describe.each(BID_FAMILIES)('%s', (family) => {
  const make = (options) =>
    generate(family, { ...SIZE, ...(family === 'stinkers' && { share: 0 }), ...options });

  test('conflicts, interest and dislike are the shares asked for', () => {
    const instance = make({ conflicts: 0.2, interest: 0.3, dislike: 0.1 });
    const desirabilities = scored(instance).map(desirabilityOf);
    expect(Math.abs(shareOf([...instance.scores], (score) => score === CONFLICT) - 0.2)).toBeLessThan(0.01);
    expect(Math.abs(shareOf(desirabilities, (d) => d <= 15) - 0.3)).toBeLessThan(0.015);
    expect(Math.abs(shareOf(desirabilities, (d) => d > 25) - 0.1)).toBeLessThan(0.015);
  });

  test('bids sets the positive bids of a reviewer, whatever the number of papers', () => {
    for (const papers of [150, 600]) {
      const positive = scored(make({ papers, bids: 20, conflicts: 0 })).filter(
        (score) => desirabilityOf(score) <= 15,
      );
      expect(Math.abs(positive.length / SIZE.reviewers - 20)).toBeLessThan(2.5);
    }
  });

  test('knowledge sets the share of qualified pairs, a third of them expert, and changes no bid', () => {
    const scarce = scored(make({ knowledge: 0.06 }));
    expect(Math.abs(shareOf(scarce, (score) => levelOf(score) !== GENERAL) - 0.06)).toBeLessThan(0.008);
    expect(Math.abs(shareOf(scarce, isExpert) - 0.02)).toBeLessThan(0.005);
    expect(scarce.map(desirabilityOf).join()).toBe(scored(make({})).map(desirabilityOf).join());
  });

  test('silent reviewers have no bid, and the others keep theirs', () => {
    const [before, after] = [0, 0.25].map((silent) => make({ silent }).scores);
    const changed = [...after.keys()].filter((at) => after[at] !== before[at]);
    expect(new Set(changed.map((at) => at % SIZE.reviewers)).size).toBe(30);
    expect(new Set(changed.map((at) => desirabilityOf(after[at])))).toEqual(new Set([25]));
  });

  test('there are 40 levels, or the 4 of bid words', () => {
    const levelsIn = (levels) => new Set(scored(make({ levels })).map(desirabilityOf));
    expect(levelsIn(40).size).toBe(40);
    expect(levelsIn(4)).toEqual(new Set([5, 15, 25, 35]));
  });

  test('desirability follows expertise as closely as the correlation says', () => {
    const [against, apart, loose, tight] = [-0.8, 0, 0.5, 1].map((correlation) => {
      const scores = scored(make({ correlation, levels: 40 }));
      return sampleCorrelation(
        scores.map((score) => -desirabilityOf(score)),
        scores.map(levelOf),
      );
    });
    expect(against).toBeLessThan(-0.3);
    expect(Math.abs(apart)).toBeLessThan(0.03);
    expect(loose).toBeGreaterThan(0.2);
    expect(tight).toBeGreaterThan(loose + 0.25);
  });
});

test('uniform makes every score about equally likely', () => {
  const desirabilities = scored(generate('uniform', SIZE)).map(desirabilityOf);
  for (let d = 1; d <= 40; d++)
    expect(Math.abs(shareOf(desirabilities, (value) => value === d) - 1 / 40)).toBeLessThan(0.006);
});

test('share sets how many papers stink, and severity how badly', () => {
  const best = (options) =>
    rowsOf(generate('stinkers', { ...SIZE, conflicts: 0, ...options })).map((row) =>
      desirabilityOf(Math.min(...row)),
    );
  expect([0, 0.1, 0.3].map((share) => best({ share }).filter((d) => d > 15).length)).toEqual([0, 30, 90]);
  expect([0.25, 0.5, 1].map((severity) => Math.min(...best({ share: 1, severity })))).toEqual([11, 21, 40]);
});

test.each(['skewed-expertise', 'clustered'])('in %s, skew puts the expertise in few hands', (family) => {
  const [none, usual, steep] = [0, 1, 2].map((skew) => {
    const held = columnsOf(generate(family, { ...SIZE, skew })).map(
      (column) => column.filter(isExpert).length,
    );
    return sum(held.toSorted((a, b) => b - a).slice(0, SIZE.reviewers / 5)) / sum(held);
  });
  expect(none).toBeLessThan(0.3);
  expect(usual).toBeGreaterThan(0.55);
  expect(steep).toBeGreaterThan(usual + 0.1);
});

describe('topics', () => {
  /** With a sharp focus and ample interest, a paper's experts are its topic's reviewers. */
  const expertsOf = (options) =>
    rowsOf(generate('clustered', { ...SIZE, conflicts: 0, ...options })).map((row) =>
      row.map((score) => Number(isExpert(score))),
    );
  const kinship = (rows) =>
    mean(rows.slice(1).map((row, j) => Math.max(0, sampleCorrelation(row, rows[j]) || 0)));

  test('focus makes papers share their experts, and more topics make that rarer', () => {
    const [blurred, few, many] = [
      { focus: 0, topics: 3 },
      { focus: 4, topics: 3 },
      { focus: 4, topics: 30 },
    ].map((options) => kinship(expertsOf({ ...options, interest: 0.4 })));
    expect(few).toBeGreaterThan(3 * blurred);
    expect(few).toBeGreaterThan(2 * many);
  });

  test('mismatch sends the papers to the reviewers who are few', () => {
    const [matched, mismatched] = [0, 1].map((mismatch) => {
      const rows = expertsOf({ topics: 2, focus: 10, mismatch, interest: 0.6 });
      return Math.max(...rows[0].map((_, i) => mean(rows.map((row) => row[i]))));
    });
    expect(matched).toBeLessThan(0.58);
    expect(mismatched).toBeGreaterThan(0.68);
  });
});

test('popularity spreads the bids per paper, and eagerness those per reviewer', () => {
  const spread = (lists) => {
    const counts = lists.map((list) => list.filter((score) => desirabilityOf(score) <= 15).length);
    return mean(counts.map((count) => (count - mean(counts)) ** 2)) / mean(counts);
  };
  const make = (popularity, eagerness) => generate('aamas-2015', { ...SIZE, popularity, eagerness });
  expect([spread(rowsOf(make(0.5, 0))), spread(columnsOf(make(0, 0.5)))].every((ratio) => ratio > 3)).toBe(
    true,
  );
  expect([spread(rowsOf(make(0, 0.5))), spread(columnsOf(make(0.5, 0)))].every((ratio) => ratio < 1.4)).toBe(
    true,
  );
});

test('a committee is the size of POPL 2012, or in its proportions', () => {
  const shape = ({ papers, reviewers }) => [
    papers.length,
    papers.filter(({ pcPaper }) => pcPaper).length,
    reviewers.length,
    reviewers.filter(({ committee }) => committee === 'erc').length,
  ];
  expect(shape(generate('committee'))).toEqual([205, 17, 86, 60]);
  expect(shape(generate('committee', { papers: 410, reviewers: 43 }))).toEqual([410, 34, 43, 30]);
  expect(generate('committee', { 'erc-weight': 0.5 }).reviewers.at(-1).weight).toBe(0.5);
});

test.each([
  [{ shear: 0.1 }, /Unknown generator option "shear"/],
  [{ share: 2 }, /from 0 to 1/],
  [{ bids: 290 }, /share of bids \(290 in 300 papers\)/],
  [{ levels: 5 }, /4 or 40/],
  [{ papers: 200_000, reviewers: 200_000 }, /too large/],
])('%j is refused', (options, message) => {
  expect(() => generate('stinkers', options)).toThrow(message);
});

test('a reference is told from a path', () => {
  expect(parseReference('clustered:papers=10, seed=2')).toEqual({
    family: 'clustered',
    options: { papers: '10', seed: '2' },
  });
  for (const path of ['bids.csv', 'C:\\bids', 'folder']) expect(parseReference(path)).toBeUndefined();
  expect(() => parseReference('uniform:papers')).toThrow(/Cannot read/);
});
