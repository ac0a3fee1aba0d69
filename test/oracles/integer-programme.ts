// The model as an integer programme over the pairs, with no flow network.
import { minimise } from './highs.ts';
import { histogram, restate, total } from './model.ts';

function programme(example) {
  const { demand, target, pairs, least, most, rung, slots } = restate(example);
  const x = ({ paper, reviewer }) => `x${paper}_${reviewer}`;
  const ones = (list, factor = 1) => list.map((pair) => [factor, x(pair)]);
  const bounds = pairs.map((pair) => [0, x(pair), pair.barred ? 0 : 1]);
  const rows = pairs.filter((pair) => pair.fixed).map((pair) => [ones([pair]), '=', 1]);
  const cost = pairs.map((pair) => [pair.cost, x(pair)]);
  const [overload, squares] = [[], []];
  const units = (name, prices, into) =>
    prices.map((price, k) => {
      bounds.push([0, `${name}_${k}`, 1]);
      into.push([price, `${name}_${k}`]);
      return [1, `${name}_${k}`];
    });
  demand.forEach((needed, j) => {
    const team = pairs.filter((pair) => pair.paper === j);
    const having = (flag, factor) =>
      ones(
        team.filter((pair) => pair[flag]),
        factor,
      );
    const [e, k] = ['expert', 'knowledgeable'].map((kind) =>
      units(
        `${kind[0]}b${j}`.replace('e', 'z'),
        slots[kind].map((bonus) => -bonus),
        cost,
      ),
    );
    rows.push([ones(team), '<=', needed], [having('external', 1), '<=', 1]);
    rows.push(
      [[...e, ...having('expert', -1)], '<=', 0],
      [[...e, ...k, ...having('qualified', -1)], '<=', 0],
    );
  });
  const steps = (price) => demand.map((_, l) => price(l + 1));
  target.forEach((share, i) => {
    const pile = pairs.filter((pair) => pair.reviewer === i);
    rows.push([ones(pile), '>=', least[i]], [ones(pile), '<=', Math.min(most[i], demand.length)]);
    const over = units(
      `o${i}`,
      steps((l) => rung('overload', l)),
      cost,
    );
    overload.push(...over);
    rows.push([[...over, ...ones(pile, -1)], '>=', -share]);
    for (const kind of ['boring', 'veryBoring']) {
      const held = ones(
        pile.filter((pair) => pair[kind]),
        -1,
      );
      rows.push([
        [
          ...units(
            `${kind[0]}${i}`,
            steps((l) => rung(kind, l)),
            cost,
          ),
          ...held,
        ],
        '>=',
        0,
      ]);
    }
    rows.push([
      [
        ...units(
          `s${i}`,
          steps((l) => 2 * (l - share) - 1),
          squares,
        ),
        ...ones(pile, -1),
      ],
      '=',
      0,
    ]);
  });
  const solve = (objective, more = []) =>
    minimise({ objective, rows: [...rows, ...more], bounds, integers: pairs.map(x) });
  const fullest = solve(ones(pairs, -1));
  rows.push([ones(pairs), '=', -fullest.value]);
  const old = fullest.status === 'optimal' ? pairs.filter((pair) => pair.old) : [];
  const kept = old.length > 0 ? 0 - solve(ones(old, -1)).value : 0;
  if (old.length > 0) rows.push([ones(old), '=', kept]);
  const excessIn = (answer) =>
    target.map(
      (share, i) =>
        total(pairs.filter((pair) => pair.reviewer === i).map((pair) => answer.of(x(pair)))) - share,
    );
  return {
    isFeasible: fullest.status === 'optimal',
    missingReviews: total(demand) + fullest.value,
    kept,
    solve,
    cost,
    squares,
    overload,
    excessIn,
  };
}

export function solveByProgramme(example) {
  const { isFeasible, missingReviews, kept, solve, cost, squares, excessIn } = programme(example);
  if (!isFeasible) return { status: 'infeasible' };
  const objective = solve(cost).value;
  const evenest = solve(squares, [[cost, '<=', objective + 0.5]]);
  return {
    status: missingReviews > 0 ? 'partial' : 'optimal',
    missingReviews,
    ...(example.isRepair && { kept }),
    objective,
    loadMinusTarget: histogram(excessIn(evenest)),
  };
}

export function frontierByProgramme(example) {
  const { isFeasible, solve, cost, overload } = programme({
    ...example,
    set: { ...example.set, 'overload.price': 0 },
  });
  if (!isFeasible) return [];
  const best = solve(cost).value;
  const points = [];
  for (let budget = solve(overload).value; points.at(-1)?.objective !== best; budget++) {
    points.push({ overload: budget, objective: solve(cost, [[overload, '<=', budget]]).value });
  }
  return points;
}
