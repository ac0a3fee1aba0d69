// The b-matching over all pairs as a linear programme, written from the plain tables of a case.
import { loadHighs } from '../../src/methods/highs.ts';

const highs = await loadHighs();

const linear = (terms) =>
  ['0 zero', ...terms.map(([factor, name]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`)].join(
    '\n ',
  );

/**
 * The most reviews, and with them the greatest total, or nothing if the rules cannot be kept. `cap` bounds each
 * free pair, `floor` each paper's score, and `value(s, paper, reviewer)` replaces the affinity in the total.
 */
export function bestTotal(cells, problem, { cap = 1, floor = undefined, value = (s) => s } = {}) {
  const { demand, leastLoad, mostLoad, instance } = problem;
  const isFixed = (j, i) => instance.fixed.some(({ paper, reviewer }) => paper === j && reviewer === i);
  const pairs = cells.flatMap((row, j) =>
    row.flatMap(({ s, conflict }, i) => (conflict ? [] : { j, i, s, name: `x${j}_${i}` })),
  );
  const count = (list) => linear(list.map(({ name }) => [1, name]));
  const rows = [
    ...demand.flatMap((reviews, j) => {
      const own = pairs.filter((pair) => pair.j === j);
      const score = linear(own.map(({ s, name }) => [s, name]));
      return [
        `${count(own)} <= ${reviews}`,
        ...(floor !== undefined && reviews > 0 ? [`${score} >= ${floor}`] : []),
      ];
    }),
    ...mostLoad.flatMap((most, i) => {
      const load = count(pairs.filter((pair) => pair.i === i));
      return [`${load} >= ${leastLoad[i]}`, `${load} <= ${Math.min(most, demand.length)}`];
    }),
  ];
  const bounds = pairs.map(({ j, i, name }) => (isFixed(j, i) ? `${name} = 1` : `0 <= ${name} <= ${cap}`));
  const maximise = (objective, more) => {
    const text = [
      'Maximize',
      `obj: ${objective}`,
      'Subject To',
      ...[...rows, ...more].map((row, k) => `c${k}: ${row}`),
      'Bounds',
      'zero = 0',
      ...bounds,
      'End',
    ];
    const { Status, ObjectiveValue } = highs.solve(text.join('\n'), {
      presolve: 'off',
      dual_feasibility_tolerance: 1e-10,
    });
    return Status === 'Optimal' ? ObjectiveValue : undefined;
  };
  const reviews = maximise(count(pairs), []);
  if (reviews === undefined) return undefined;
  const total = maximise(linear(pairs.map(({ s, j, i, name }) => [value(s, j, i), name])), [
    `${count(pairs)} = ${reviews}`,
  ]);
  return { reviews, total };
}

/** Every assignment that gives each paper its demand and keeps the rules, as each paper's reviewers. */
export function* completeAssignments(cells, problem, teams = [], team = [], from = 0) {
  const { demand, leastLoad, mostLoad, instance } = problem;
  const paper = teams.length;
  const load = (i) => teams.filter((other) => other.includes(i)).length;
  if (paper === demand.length) {
    const hasFixed = instance.fixed.every((pair) => teams[pair.paper].includes(pair.reviewer));
    if (hasFixed && leastLoad.every((least, i) => load(i) >= least)) yield teams;
  } else if (team.length === demand[paper]) {
    yield* completeAssignments(cells, problem, [...teams, team]);
  } else {
    for (let i = from; i < mostLoad.length; i++) {
      if (!cells[paper][i].conflict && load(i) < mostLoad[i])
        yield* completeAssignments(cells, problem, teams, [...team, i], i + 1);
    }
  }
}
