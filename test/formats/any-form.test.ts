/** An instance that is saved in any layout, scale, encoding and set of files reads back as itself, or is refused with its cause. */
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CONFLICT, desirabilityOf, readInstance } from '../../src/index.ts';
import { folderWith } from '../helpers.ts';
import { transposed, workbook } from './saving.ts';

/** Each scale writes three levels, best first, and says what they must become. */
const SCALES = [
  { header: 'bid', values: ['yes', 'Maybe', 'NO'], conflict: 'conflict', means: [5, 15, 35] },
  { header: 'desirability', values: [1.5, 12, 33], conflict: 'C', means: [1.5, 12, 33] },
  { header: 'rating', values: [5, 3, 1], conflict: 'COI', means: [1, 20.5, 40], flag: '5..1' },
  { header: 'rank', values: [1, 2, 3], conflict: 0, means: [1, 20.5, 40], flag: '1..3,0=conflict' },
  {
    header: 'bid',
    values: [1, 2, 3],
    conflict: 4,
    means: [5, 15, 35],
    flag: '1=yes,2=maybe,3=no,4=conflict',
  },
  {
    header: 'answer',
    values: ['Keen', 'So so', 'Never'],
    conflict: 'Barred',
    means: [5, 15, 35],
    flag: 'Keen=yes,So so=maybe,Never=no,Barred=conflict',
  },
  { header: 'score', values: [1, 0.25, 0], conflict: 'conflict', means: [1, 30.25, 40] },
  {
    header: 'score',
    values: [0.75, 0.5, 0.25],
    conflict: -1e6,
    means: [1, 20.5, 40],
    flag: 'higher,-1000000=conflict',
  },
];

const PAPER_IDS = [
  (k) => `${k + 1}`,
  (k) => `${101 + k}`,
  (k) => `p${k}`,
  (k) => `00${k}`,
  (k) => `On "${'abcdef'[k]}", again`,
];
const REVIEWER_IDS = [
  (k) => `${k + 1}`,
  (k) => `r${k}@example.org`,
  (k) => `~R_é${k}`,
  (k) => `Zoë ${'ABCDEF'[k]}`,
];

const form = fc.record({
  size: fc.tuple(fc.integer({ min: 3, max: 6 }), fc.integer({ min: 2, max: 5 })),
  draws: fc.array(fc.nat(14), { minLength: 30, maxLength: 30 }),
  paperId: fc.constantFrom(...PAPER_IDS),
  reviewerId: fc.constantFrom(...REVIEWER_IDS),
  scale: fc.constantFrom(...SCALES),
  layout: fc.constantFrom(
    'list',
    'list backwards',
    'own headers',
    'no header',
    'grid',
    'plain grid',
    'turned grid',
  ),
  conflictsIn: fc.constantFrom(
    'cells',
    'column',
    'list',
    'bare list',
    'ticks',
    'constraints',
    'grid',
    'roster',
  ),
  isFlagged: fc.boolean(),
  title: fc.constantFrom([], [['Bids of Monday']], [['Bids'], []]),
  saving: fc.constantFrom('csv', 'semicolons', 'tabs', 'quoted', 'utf-16', 'windows', 'gzip', 'sheets'),
});

function drawn({ size: [paperCount, reviewerCount], draws, paperId, reviewerId }) {
  const papers = Array.from({ length: paperCount }, (_, k) => paperId(k));
  const reviewers = Array.from({ length: reviewerCount }, (_, k) => reviewerId(k));
  // The first reviewer has every level, so that the range is known, and each id has a bid.
  const pairs = papers.flatMap((paper, j) =>
    reviewers.map((reviewer, i) => {
      const draw = draws[j * reviewerCount + i];
      return { paper, reviewer, level: i === 0 ? j % 3 : draw % 3, isConflict: i > 0 && j > 0 && draw > 10 };
    }),
  );
  return { papers, reviewers, pairs };
}

/** The table of scores, and the flags that say how to read it. */
function scoreTable({ papers, reviewers, pairs }, { scale, layout, conflictsIn }) {
  const isInColumn = conflictsIn === 'column' && layout.startsWith('list');
  const isInCells = conflictsIn === 'cells' || (conflictsIn === 'column' && !isInColumn);
  const value = ({ level, isConflict }) => (isConflict && isInCells ? scale.conflict : scale.values[level]);
  const list = pairs.map((pair) => [
    pair.paper,
    pair.reviewer,
    value(pair),
    ...(isInColumn ? [pair.isConflict ? 'x' : ''] : []),
  ]);
  const header = ['Paper ID', 'Reviewer', scale.header, ...(isInColumn ? ['Conflict of interest'] : [])];
  const grid = (corner) => [
    [corner, ...reviewers],
    ...papers.map((paper) => [paper, ...pairs.filter((pair) => pair.paper === paper).map(value)]),
  ];
  return {
    list: [[header, ...list], {}],
    'list backwards': [[header, ...list].map((row) => row.toReversed()), {}],
    'own headers': [
      [['What', 'Who', 'Answer'], ...list],
      { columns: 'paper=What,reviewer=Who,score=Answer' },
    ],
    'no header': [list, { columns: 'paper=1,reviewer=2,score=3' }],
    grid: [grid('paper'), {}],
    'plain grid': [grid(''), { rows: 'papers' }],
    'turned grid': [transposed(grid('')), { rows: 'reviewers' }],
  }[layout];
}

function conflictTables({ papers, reviewers, pairs }, { conflictsIn }) {
  const conflicts = pairs
    .filter(({ isConflict }) => isConflict)
    .map(({ paper, reviewer }) => [paper, reviewer]);
  const has = (paper, reviewer) => conflicts.some((pair) => pair[0] === paper && pair[1] === reviewer);
  if (conflicts.length === 0) return {};
  return {
    list: { COI: [['email', 'submission'], ...conflicts.map((pair) => pair.toReversed())] },
    'bare list': { conflicts },
    ticks: {
      conflicts: [
        ['paper', 'reviewer', 'conflict'],
        ...pairs.map((pair) => [pair.paper, pair.reviewer, Number(pair.isConflict)]),
      ],
    },
    constraints: { constraints: conflicts.map((pair) => [...pair, -1]) },
    grid: {
      conflicts: [
        ['paper', ...reviewers],
        ...papers.map((paper) => [paper, ...reviewers.map((id) => (has(paper, id) ? 'x' : ''))]),
      ],
    },
    roster: {
      papers: [
        ['paper', 'conflicts'],
        ...papers.map((paper) => [paper, reviewers.filter((id) => has(paper, id)).join('; ')]),
      ],
    },
  }[conflictsIn];
}

function saved(rows, saving) {
  const delimiter = { semicolons: ';', tabs: '\t', 'utf-16': '\t' }[saving] ?? ',';
  const cell = (value) => {
    const text =
      typeof value === 'number' && saving === 'semicolons' ? String(value).replace('.', ',') : String(value);
    return saving === 'quoted' || text.includes(delimiter) || /[";]/.test(text)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  };
  const text = rows
    .map((row) => row.map(cell).join(delimiter) + (saving === 'windows' ? '\r\n' : '\n'))
    .join('');
  if (saving === 'utf-16') return Buffer.from(`\ufeff${text}`, 'utf16le');
  return saving === 'gzip' ? gzipSync(text) : Buffer.from(text, saving === 'windows' ? 'latin1' : 'utf8');
}

const byPair = ({ papers, reviewers, scores }) =>
  Object.fromEntries(
    papers.flatMap((paper, j) =>
      reviewers.map((reviewer, i) => {
        const score = scores[j * reviewers.length + i];
        return [`${paper.id} by ${reviewer.id}`, score === CONFLICT ? 'conflict' : desirabilityOf(score)];
      }),
    ),
  );

test('an instance in any form reads as itself; without its flags, a misreading is never silent', async () => {
  const outcomes = { right: 0, stopped: 0, warned: 0 };
  const property = fc.asyncProperty(form, async (chosen) => {
    const { scale, saving, isFlagged, title } = chosen;
    const instance = drawn(chosen);
    const [scores, layoutFlags] = scoreTable(instance, chosen);
    const tables = { bids: [...title, ...scores], ...conflictTables(instance, chosen) };
    const extension = saving === 'gzip' ? 'csv.gz' : 'csv';
    const path =
      saving === 'sheets'
        ? join(folderWith({ 'all.xlsx': workbook(tables) }), 'all.xlsx')
        : folderWith(
            Object.fromEntries(
              Object.entries(tables).map(([name, rows]) => [`${name}.${extension}`, saved(rows, saving)]),
            ),
          );
    const flag = scale.flag ?? (scale.header === 'desirability' && layoutFlags.columns ? '1..40' : undefined);
    const expected = Object.fromEntries(
      instance.pairs.map(({ paper, reviewer, level, isConflict }) => [
        `${paper} by ${reviewer}`,
        isConflict ? 'conflict' : scale.means[level],
      ]),
    );

    const found = await readInstance(path, isFlagged ? { ...layoutFlags, scale: flag } : {}).catch(
      (error) => error,
    );
    const needsFlags = !isFlagged && (flag !== undefined || Object.keys(layoutFlags).length > 0);
    if (found instanceof Error) {
      // With every flag given, only a list of numbered pairs without a header can be read in two ways.
      expect(found.name).toBe('InputError');
      expect(found.message).toMatch(
        needsFlags ? /--(scale|columns|rows|format)|header/ : /Add the header paper,reviewer/,
      );
      outcomes.stopped++;
    } else if (
      needsFlags &&
      JSON.stringify(Object.entries(byPair(found.instance)).sort()) !==
        JSON.stringify(Object.entries(expected).sort())
    ) {
      expect(found.warnings.join()).toMatch(/--(scale|columns|rows|format)/);
      outcomes.warned++;
    } else {
      expect(byPair(found.instance)).toEqual(expected);
      outcomes.right++;
    }
  });
  const numRuns = Number(process.env.REVMATCH_RUNS ?? 150);
  await fc.assert(property, { seed: 1, numRuns });
  expect(outcomes.right).toBeGreaterThan(numRuns / 2);
  expect(Math.min(outcomes.stopped, outcomes.warned)).toBeGreaterThan(0);
}, 600_000);
