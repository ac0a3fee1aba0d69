import { createRequire } from 'node:module';

const highs = await createRequire(import.meta.url)('highs')();

const linear = (terms) =>
  ['0 zero', ...terms.map(([factor, name]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`)].join(
    '\n ',
  );

/** Terms are [factor, name], rows [terms, relation, value], and bounds [lower, name, upper]. */
export function minimise({ objective, rows, bounds, integers = [] }) {
  const text = [
    `Minimize\n obj: ${linear(objective)}`,
    'Subject To',
    ...rows.map(([terms, relation, value], k) => ` c${k}: ${linear(terms)} ${relation} ${value}`),
    'Bounds\n zero = 0',
    ...bounds.map(([lower, name, upper]) => ` ${lower} <= ${name} <= ${upper === Infinity ? '+inf' : upper}`),
    ...(integers.length > 0 ? ['General', ...integers] : []),
    'End',
  ].join('\n');
  const { Status, ObjectiveValue, Columns } = highs.solve(text, { mip_rel_gap: 0, presolve: 'off' });
  return {
    status: Status.toLowerCase(),
    value: Math.round(ObjectiveValue) + 0,
    of: (name) => Math.round(Columns[name].Primal),
  };
}
