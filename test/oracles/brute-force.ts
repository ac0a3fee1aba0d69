import { histogram, restate, total } from './model.ts';

/** Tries every set of pairs. */
export function bruteForce(example) {
  const { demand, target, pairs, least, most, rung, slots } = restate(example);
  const climb = (kind, count) => (count > 0 ? rung(kind, count) + climb(kind, count - 1) : 0);
  const count = (list, flag) => list.filter((pair) => pair[flag]).length;
  let best;
  for (let mask = 0; mask < 2 ** pairs.length; mask++) {
    const isIn = (k) => (mask >> k) & 1;
    if (pairs.some((pair, k) => (isIn(k) ? pair.barred : pair.fixed))) continue;
    const chosen = pairs.filter((_, k) => isIn(k));
    const teams = demand.map((_, j) => chosen.filter((pair) => pair.paper === j));
    const piles = target.map((_, i) => chosen.filter((pair) => pair.reviewer === i));
    if (teams.some((team, j) => team.length > demand[j] || count(team, 'external') > 1)) continue;
    if (piles.some((pile, i) => pile.length < least[i] || pile.length > most[i])) continue;
    const excess = piles.map((pile, i) => pile.length - target[i]);
    const bonus = (team) =>
      Math.max(
        ...Array.from({ length: count(team, 'expert') + 1 }, (_, asExpert) =>
          total([
            ...slots.expert.slice(0, asExpert),
            ...slots.knowledgeable.slice(0, count(team, 'qualified') - asExpert),
          ]),
        ),
      );
    const burden = (pile, i) =>
      climb('overload', excess[i]) +
      climb('boring', count(pile, 'boring')) +
      climb('veryBoring', count(pile, 'veryBoring'));
    const objective =
      total(chosen.map((pair) => pair.cost)) + total(piles.map(burden)) - total(teams.map(bonus));
    const key = [
      total(demand) - chosen.length,
      -count(chosen, 'old'),
      objective,
      total(excess.map((x) => x * x)),
    ];
    const differs = best ? key.findIndex((value, k) => value !== best.key[k]) : -1;
    if (!best || key[differs] < best.key[differs]) best = { key, excess };
  }
  if (!best) return { status: 'infeasible' };
  const [missingReviews, lost, objective] = best.key;
  return {
    status: missingReviews > 0 ? 'partial' : 'optimal',
    missingReviews,
    ...(example.isRepair && { kept: 0 - lost }),
    objective,
    loadMinusTarget: histogram(best.excess),
  };
}
