/** Flags that several commands share. Numbers are taken as text and checked here, as yargs would make NaN of a slip. */
import type { Argv, CommandModule, Options } from 'yargs';
import { InputError, quoted } from '../support/errors.ts';
import { DEFAULT_SOLVER, SOLVERS } from '../flow/solvers.ts';
import { COST_VARIANTS } from '../model/settings.ts';
import { READING_FLAGS } from './reading-flags.ts';

/** Infers the handler's arguments from the builder. */
export const command = <Flags>(module: CommandModule<object, Flags>): CommandModule =>
  module as unknown as CommandModule;

export const text = (describe: string) =>
  ({ type: 'string', requiresArg: true, describe }) as const satisfies Options;

export const toggle = (describe: string) => ({ type: 'boolean', describe }) as const satisfies Options;

export const positional = (describe: string) => ({ type: 'string', demandOption: true, describe }) as const;

export const SOLVER_FLAGS = {
  solver: {
    ...text('the min-cost flow algorithm'),
    choices: Object.keys(SOLVERS) as (keyof typeof SOLVERS)[],
    default: DEFAULT_SOLVER,
  },
  json: toggle('print the result as JSON'),
};

export const SETTING_FLAGS = {
  q: text('reviews for each paper [default: 3]'),
  C: text('papers that a reviewer may take above an even share, or inf [default: 1]'),
  costs: text(`the cost variant: ${Object.keys(COST_VARIANTS).join(', ')}`),
  set: { ...text('KEY=VALUE, such as overload.price=0 or bids.no=25; repeatable'), array: true, nargs: 1 },
} as const;

export { READING_FLAGS };

export const withInstance = (yargs: Argv) =>
  yargs
    .positional(
      'instance',
      positional('a file, a folder, or a generator reference such as clustered:papers=500,seed=2'),
    )
    .options({ ...SETTING_FLAGS, ...SOLVER_FLAGS, ...READING_FLAGS });

export type InstanceFlags = Awaited<ReturnType<typeof withInstance>['argv']>;

/** Splits the `--set` flags into cost settings and the scores of bid words. */
export function settingsIn(items: readonly string[] = []): Record<'set' | 'bids', Record<string, string>> {
  const found = new Map<string, string>();
  for (const item of items) {
    const [, key, value] = /^\s*([^=]+?)\s*=(.*)$/.exec(item) ?? [];
    if (key === undefined)
      throw new InputError(`Cannot read --set ${quoted(item)}`, {
        remedy: 'Write KEY=VALUE, such as overload.price=0.',
      });
    if (found.has(key)) throw new InputError(`--set gives ${key} twice`, { remedy: 'Keep one.' });
    found.set(key, value);
  }
  const part = (isBid: boolean) =>
    [...found]
      .filter(([key]) => key.startsWith('bids.') === isBid)
      .map(([key, value]) => [key.replace(/^bids\./, ''), value] as const);
  return { set: Object.fromEntries(part(false)), bids: Object.fromEntries(part(true)) };
}
