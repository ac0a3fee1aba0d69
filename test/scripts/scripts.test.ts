import { expect, test } from 'vitest';
import { judged } from '../../bench/race.ts';
import { filled } from '../../scripts/fill.ts';
import { differingFiles } from '../../scripts/study/compare.ts';
import { toPdf } from '../../src/charts/render/render.ts';
import { folderWith } from '../helpers.ts';

test('a number in a page is replaced by the one in the results', () => {
  expect(filled('It is <!-- a.b -->1<!-- /a.b -->.', new Map([['a.b', '$& 2']]))).toBe(
    'It is <!-- a.b -->$& 2<!-- /a.b -->.',
  );
});

test('the check sees a changed, a missing and an extra file', async () => {
  const pdf = (text) =>
    toPdf({ svg: `<svg viewBox="0 0 9 9"><text y="5">${text}</text></svg>`, width: 9, height: 9 });
  const published = folderWith({
    same: 'x',
    'a/changed': '1',
    missing: '',
    'same.pdf': await pdf('a'),
    'changed.pdf': await pdf('a'),
  });
  const rebuilt = folderWith({
    same: 'x',
    'a/changed': '2',
    extra: '',
    'same.pdf': await pdf('a'),
    'changed.pdf': await pdf('b'),
  });
  expect(differingFiles(published, rebuilt)).toEqual(['a/changed', 'changed.pdf', 'extra', 'missing']);
});

test("a benchmark's time counts only with the optimum that the others found", () => {
  const entrant = (...optima) => ({
    contender: {},
    first: { optimum: optima[0], ms: 9 },
    runs: optima.map((optimum, ms) => ({ optimum, ms })),
  });
  const outcomes = (...entrants) => judged(entrants).map(({ status, medianMs }) => medianMs ?? status);
  expect(outcomes(entrant(5, 5, 5), entrant(5, 6), entrant(4), { stopped: { status: 'timeout' } })).toEqual([
    1,
    'disagrees',
    'disagrees',
    'timeout',
  ]);
  expect(outcomes(entrant(5), entrant(4))).toEqual(['disagrees', 'disagrees']);
});
