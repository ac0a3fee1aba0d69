// The model with group rules and repair, stated by panels: every set of reviewers that a paper may have is listed,
// and one is chosen for each paper, by trying them all or by an integer programme. It uses nothing of the source.
import { minimise } from './highs.ts';
import { histogram, restate, total } from './model.ts';

const subsets = (items, most) =>
  items.reduce(
    (sets, item) => sets.concat(sets.filter((set) => set.length < most).map((set) => [...set, item])),
    [[]],
  );

const count = (pairs, flag) => pairs.filter((pair) => pair[flag]).length;

/** The group rules that a paper's reviewers, given by index, break. Reviewer i has the id `r${i}`. */
export function brokenRules({ reviewers, atMost = {}, atLeast = {}, apart = [] }, needed, members) {
  const cells = (column) => members.map((i) => reviewers[i].attributes[column]);
  const largestGroup = (column) => Math.max(0, ...Object.values(histogram(cells(column).filter(Boolean))));
  const marked = (column) => cells(column).filter((cell) => cell === 'yes').length;
  const ids = members.map((i) => `r${i}`);
  return Object.entries({
    'at-most': Object.entries(atMost).some(([column, n]) => largestGroup(column) > n),
    'at-least': Object.entries(atLeast).some(([column, n]) => marked(column) < Math.min(n, needed)),
    apart: apart.some((two) => two.every((id) => ids.includes(id))),
  }).flatMap(([rule, isBroken]) => (isBroken ? rule : []));
}

function restateByPanels(example) {
  const model = restate(example);
  const { demand, pairs, slots } = model;
  const old = new Set((example.keep ?? []).map(({ paper, reviewer }) => `${paper} ${reviewer}`));
  const bonus = (panel) => {
    let best = 0;
    for (let asExpert = 0; asExpert <= count(panel, 'expert'); asExpert++) {
      const others = slots.knowledgeable.slice(0, count(panel, 'qualified') - asExpert);
      best = Math.max(best, total(slots.expert.slice(0, asExpert)) + total(others));
    }
    return best;
  };
  const panels = demand.map((needed, j) => {
    const allowed = pairs.filter((pair) => pair.paper === j && !pair.barred);
    const fixed = count(
      pairs.filter((pair) => pair.paper === j),
      'fixed',
    );
    const members = (panel) => panel.map((pair) => pair.reviewer);
    return subsets(allowed, needed)
      .filter((panel) => count(panel, 'fixed') === fixed && count(panel, 'external') <= 1)
      .filter((panel) => brokenRules(example, needed, members(panel)).length === 0)
      .map((panel, k) => ({
        name: `y${j}_${k}`,
        pairs: panel,
        missing: needed - panel.length,
        kept: panel.filter((pair) => old.has(`p${pair.paper} r${pair.reviewer}`)).length,
        cost: total(panel.map((pair) => pair.cost)) - bonus(panel),
      }));
  });
  return { ...model, panels };
}

/** The aims of one panel for each paper, in their order, or nothing if a load is out of bounds. */
function aimsOf({ target, least, most, rung }, chosen) {
  const climb = (kind, steps) => (steps > 0 ? rung(kind, steps) + climb(kind, steps - 1) : 0);
  const piles = target.map(() => []);
  for (const panel of chosen) for (const pair of panel.pairs) piles[pair.reviewer].push(pair);
  if (piles.some((pile, i) => pile.length < least[i] || pile.length > most[i])) return undefined;
  const burdens = piles.map(
    (pile, i) =>
      climb('overload', pile.length - target[i]) +
      climb('boring', count(pile, 'boring')) +
      climb('veryBoring', count(pile, 'veryBoring')),
  );
  const over = (field) => total(chosen.map((panel) => panel[field]));
  const squares = total(piles.map((pile, i) => (pile.length - target[i]) ** 2));
  return [over('missing'), -over('kept'), over('cost') + total(burdens), squares];
}

const answerOf = (aims) =>
  aims
    ? {
        status: aims[0] > 0 ? 'partial' : 'optimal',
        missingReviews: aims[0],
        kept: 0 - aims[1],
        objective: aims[2],
        squares: aims[3],
      }
    : { status: 'infeasible' };

export function bestOfAllPanels(example) {
  const model = restateByPanels(example);
  let best;
  const extend = (chosen) => {
    if (chosen.length < model.panels.length) {
      for (const panel of model.panels[chosen.length]) extend([...chosen, panel]);
      return;
    }
    const aims = aimsOf(model, chosen);
    const deciding = aims && best ? aims.findIndex((value, k) => value !== best[k]) : -1;
    if (aims && (!best || aims[deciding] < best[deciding])) best = aims;
  };
  extend([]);
  return answerOf(best);
}

export function bestByPanelProgramme(example) {
  const model = restateByPanels(example);
  const { panels, target, least, most, rung } = model;
  if (panels.some((choices) => choices.length === 0)) return answerOf(undefined);
  const all = panels.flat();
  const weighted = (weight) => all.map((panel) => [weight(panel), panel.name]).filter(([factor]) => factor);
  const rows = panels.map((choices) => [choices.map(({ name }) => [1, name]), '=', 1]);
  const bounds = all.map(({ name }) => [0, name, 1]);
  const [cost, squares] = [weighted((panel) => panel.cost), []];
  target.forEach((share, i) => {
    const held = (flag) =>
      weighted((panel) => panel.pairs.filter((pair) => pair.reviewer === i && (!flag || pair[flag])).length);
    rows.push([held(), '>=', least[i]], [held(), '<=', Math.min(most[i], panels.length)]);
    for (const [kind, flag] of [['overload'], ['boring', 'boring'], ['veryBoring', 'veryBoring']]) {
      const steps = panels.map((_, k) => `t${kind}${i}_${k}`);
      steps.forEach((name, k) => {
        const l = flag ? k + 1 : k + 1 - share;
        bounds.push([0, name, 1]);
        if (l > 0) cost.push([rung(kind, l), name]);
        if (!flag) squares.push([2 * l - 1, name]);
      });
      rows.push([[...held(flag), ...steps.map((name) => [-1, name])], '=', 0]);
    }
  });
  let answer;
  for (const objective of [
    weighted((panel) => panel.missing),
    weighted((panel) => -panel.kept),
    cost,
    squares,
  ]) {
    answer = minimise({ objective, rows, bounds, integers: all.map(({ name }) => name) });
    if (answer.status !== 'optimal') return answerOf(undefined);
    rows.push([objective, '<=', answer.value + 0.5]);
  }
  return answerOf(
    aimsOf(
      model,
      all.filter(({ name }) => answer.of(name) === 1),
    ),
  );
}
