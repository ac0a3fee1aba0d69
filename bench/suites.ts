import { GENERATORS } from '../generators/registry.ts';
import { DEFAULT_SOLVER } from '../src/flow/solvers.ts';
import { type AssignmentCase, type Case, type Contender, contenders, MODES } from './cases.ts';

/** What the user may choose in place of a suite's own. */
export interface Choice {
  families?: string[];
  sizes?: string[];
  levels?: number[];
  tolerances?: number[];
  files: string[];
}

export interface Suite {
  cases: Case[];
  contenders: Contender[];
  /** For one run. */
  timeoutSeconds: number;
  /** A contender gets no further run after this many, or after this long. */
  runs: number;
  budgetSeconds: number;
}

const FAMILIES = Object.keys(GENERATORS);
const EVERYONE = contenders(MODES.filter((mode) => mode !== 'flow'));
const DUEL = contenders(['priced cold', 'LEMON'], [DEFAULT_SOLVER]);

function grid(own: Required<Omit<Choice, 'files'>>, choice: Choice): AssignmentCase[] {
  const {
    families = own.families,
    sizes = own.sizes,
    levels = own.levels,
    tolerances = own.tolerances,
  } = choice;
  return sizes.flatMap((size) => {
    const [papers, reviewers] = size.split('x').map(Number);
    return families.flatMap((family) =>
      levels.flatMap((count) =>
        tolerances.map((C) => ({ family, papers, reviewers, levels: count, C: [C] })),
      ),
    );
  });
}

export function suites(isFull: boolean, choice: Choice): Record<string, Suite> {
  const pick = <T>(short: T, full: T) => (isFull ? full : short);
  const broad = {
    families: pick(['clustered', 'skewed-expertise'], FAMILIES),
    levels: [40, 4],
    tolerances: [0, 2],
  };
  const one = { families: ['clustered'], levels: [40], tolerances: [2] };
  const patient = { timeoutSeconds: 600, runs: pick(3, 5), budgetSeconds: pick(0.5, 2) };
  const hasty = { timeoutSeconds: pick(3, 20), runs: pick(3, 5), budgetSeconds: pick(0.1, 0.3) };
  const sweeps = grid({ ...broad, sizes: [pick('1000x300', '3000x1500')] }, { ...choice, tolerances: [0] });
  return {
    solve: {
      cases: grid({ ...broad, sizes: pick(['1000x300'], ['1000x300', '3000x1500']) }, choice),
      contenders: DUEL,
      ...patient,
    },
    large: {
      cases: pick([], grid({ ...broad, sizes: ['10000x4000'], tolerances: [2] }, choice)),
      contenders: DUEL,
      ...patient,
      budgetSeconds: 4,
    },
    sweep: {
      cases: sweeps.map((problem) => ({ ...problem, C: [0, 1, 2, 3, 4, 5, 6, 7, 8] })),
      contenders: DUEL,
      ...patient,
    },
    flow: {
      cases: [
        ...choice.files.map((file) => ({ file })),
        ...[2048].map((sparseNodes) => ({ sparseNodes })),
        ...grid(
          {
            ...one,
            families: pick(one.families, ['clustered', 'skewed-expertise']),
            levels: [40, 4],
            sizes: [pick('500x150', '1500x600')],
          },
          choice,
        ),
      ],
      contenders: contenders(['flow', 'LEMON']),
      timeoutSeconds: pick(10, 20),
      // These ratios are near 1, where the noise in a median of five would decide who wins.
      runs: pick(3, 31),
      budgetSeconds: pick(0.5, 5),
    },
    solvers: {
      cases: grid(
        {
          ...broad,
          families: pick(['skewed-expertise'], FAMILIES),
          tolerances: pick([0], [0, 2]),
          sizes: [pick('200x40', '500x150')],
        },
        choice,
      ),
      contenders: EVERYONE,
      ...hasty,
    },
    scaling: {
      // The other families grow easy with size, until C changes nothing and a warm solve has no work.
      cases: grid(
        {
          ...one,
          families: ['skewed-expertise'],
          sizes: ['200x40', '500x150', '1000x300', ...pick([], ['3000x1500', '10000x4000'])],
        },
        choice,
      ),
      contenders: EVERYONE,
      ...hasty,
    },
  };
}
