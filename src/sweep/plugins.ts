import { pathToFileURL } from 'node:url';
import type { Generator } from '../../generators/generator.ts';
import { GENERATORS } from '../../generators/registry.ts';
import { InputError } from '../support/errors.ts';
import type { FlowSolver } from '../flow/graph/network.ts';
import { SOLVERS } from '../flow/solvers.ts';
import type { Pair } from '../model/instance.ts';
import { type MetricInfo, METRICS } from '../model/metrics.ts';
import type { Problem } from '../model/problem.ts';
import { COST_VARIANTS, type CostVariant } from '../model/settings.ts';
import { fileHash } from './hash.ts';
import { STANDING_COLUMNS } from './tables/columns.ts';

export interface Metric extends MetricInfo {
  measure(problem: Problem, pairs: readonly Pair[]): number;
}

/** The default export of a module that an experiment names under `plugins`. */
export interface Plugin {
  generators?: Record<string, Generator>;
  costs?: Record<string, CostVariant>;
  metrics?: Record<string, Metric>;
  solvers?: Record<string, FlowSolver>;
}

/** The built-in entries and the plugins' together, except that `metrics` has only the plugins'. */
export type Registries = Required<Plugin>;

export async function loadRegistries(files: readonly string[]): Promise<Registries> {
  const registries: Registries = {
    generators: { ...GENERATORS },
    costs: { ...COST_VARIANTS },
    metrics: {},
    solvers: { ...SOLVERS },
  };
  for (const file of files) {
    const plugin = await load(file);
    for (const [kind, entries = {}] of Object.entries(plugin) as [keyof Plugin, Record<string, unknown>?][]) {
      if (!Object.hasOwn(registries, kind)) {
        throw new InputError(`Unknown key "${kind}"`, {
          file,
          remedy: `A plugin may have: ${Object.keys(registries).join(', ')}.`,
        });
      }
      for (const [name, entry] of Object.entries(entries)) {
        const isTaken =
          name in registries[kind] || (kind === 'metrics' && (name in METRICS || RESERVED.includes(name)));
        if (isTaken)
          throw new InputError(`The name "${name}" under ${kind} is taken`, {
            file,
            remedy: 'Choose another.',
          });
        if (!SHAPES[kind].fits(Object(entry) as Record<string, unknown>)) {
          throw new InputError(`"${name}" under ${kind} is not ${SHAPES[kind].needs}`, {
            file,
            remedy: 'See docs/library.md.',
          });
        }
      }
      Object.assign(registries[kind], entries);
    }
  }
  return registries;
}

const RESERVED = [...STANDING_COLUMNS, 'method', 'evenLoads', 'priced'];

const SHAPES: Record<keyof Plugin, { needs: string; fits: (entry: Record<string, unknown>) => boolean }> = {
  generators: {
    needs: 'an object with options and generate()',
    fits: (entry) => typeof entry.generate === 'function' && !!entry.options,
  },
  costs: { needs: 'an object of settings and functions', fits: (entry) => typeof entry === 'object' },
  metrics: {
    needs: 'an object with a label and measure()',
    fits: (entry) => typeof entry.measure === 'function' && typeof entry.label === 'string',
  },
  solvers: { needs: 'a function', fits: (entry) => typeof entry === 'function' },
};

async function load(file: string): Promise<Plugin> {
  // With its hash in the address, a module that has changed is loaded again.
  const address = `${pathToFileURL(file).href}?${fileHash(file)}`;
  const module = (await import(address).catch((error: Error) => {
    throw new InputError(`The plugin cannot be loaded (${error.message})`, {
      file,
      remedy: 'It must be a JavaScript module that Node can import.',
    });
  })) as { default?: unknown };
  if (typeof module.default === 'object' && module.default !== null) return module.default;
  throw new InputError('The plugin has no default export', {
    file,
    remedy: 'Export an object with generators, costs, metrics or solvers.',
  });
}
