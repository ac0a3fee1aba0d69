import type { Cell } from '../../support/write.ts';
import type { Chain, Plan, Tolerance } from '../plan.ts';

/** The axes besides instance, seed, q, C, costs and solver. */
export function otherAxes({ grid, references, instances }: Plan): { settings: string[]; options: string[] } {
  return {
    settings: [
      ...Object.keys(grid).filter((name) => !['q', 'costs', 'solver'].includes(name)),
      ...(references.length > 0 ? ['method'] : []),
    ],
    options: [...new Set(instances.flatMap(({ axes }) => Object.keys(axes)))],
  };
}

/** Every runs.csv has these, so no option or metric may take their names. */
export const STANDING_COLUMNS = [
  'instance',
  'seed',
  'q',
  'C',
  'costs',
  'solver',
  'status',
  'objective',
  'missingReviews',
  'reason',
];

export const RESERVED_COLUMNS = [...STANDING_COLUMNS, 'method', 'evenLoads', 'priced'];

/** The columns that say which cell a row is about, and a function that fills them. */
export function keyColumns(plan: Plan, { withSeed }: { withSeed: boolean }) {
  const { settings, options } = otherAxes(plan);
  const taken = [...STANDING_COLUMNS, 'runs', ...settings, ...Object.keys(plan.metrics)];
  const optionNames = options.map((name) => (taken.includes(name) ? `generator.${name}` : name));
  return {
    names: [
      'instance',
      ...(withSeed ? ['seed'] : []),
      'q',
      'C',
      'costs',
      'solver',
      ...settings,
      ...optionNames,
    ],
    of: ({ instance, seed, setup }: Chain, C: Tolerance): Cell[] => [
      instance.label,
      ...(withSeed ? [seed] : []),
      Number(setup.q),
      C,
      ...['costs', 'solver', ...settings].map((name) => (name in setup ? String(setup[name]) : '')),
      ...options.map((name) => instance.axes[name]),
    ],
  };
}

/** What is averaged over seeds. */
export const measuresOf = (plan: Plan): string[] => ['objective', ...Object.keys(plan.metrics)];
