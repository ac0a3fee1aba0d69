import { statSync } from 'node:fs';
import { InputError } from '../support/errors.ts';
import { readInstance, type Source } from '../formats/read-instance.ts';
import { counted } from '../support/plurals.ts';
import { matrixOf } from '../model/score-matrix.ts';
import { resolveSettings, type SettingsOptions } from '../model/settings.ts';
import type { SolveOptions } from '../api/solve.ts';
import { type InstanceFlags, settingsIn } from './flags.ts';
import { note, timed } from './output.ts';
import { readOptionsIn } from './reading-flags.ts';

/** Progress is shown once a solve has taken this long, and from the start for this many pairs. */
const LONG = { ms: 2000, pairs: 30_000_000 };

/** Checks the flags, and then reads the instance and says how. `outputs` must not be among its files. */
export async function loadInstance(
  flags: InstanceFlags,
  outputs: (string | undefined)[] = [],
): Promise<Source & { options: SolveOptions; readMs: number }> {
  const { set, bids } = settingsIn(flags.set);
  const settings = { q: flags.q, C: flags.C, costs: flags.costs, set } as SettingsOptions;
  resolveSettings(settings);
  const [source, readMs] = await timed(() => readInstance(flags.instance, readOptionsIn(flags, bids)));
  for (const output of outputs) refuseOverwriting(output, source.files);
  source.notes.forEach(note);

  const started = performance.now();
  const onProgress: SolveOptions['onProgress'] = ({ round, arcs }) => {
    const ms = performance.now() - started;
    if (ms < LONG.ms && matrixOf(source.instance).listedPairs < LONG.pairs) return;
    note(
      `${(ms / 1000).toFixed(1)} s: ${round === 0 ? 'choosing the first candidates' : `round ${round} of solving and pricing, on ${counted(arcs, 'arc')}`}`,
    );
  };
  return { ...source, readMs, options: { ...settings, solver: flags.solver, onProgress } };
}

function refuseOverwriting(output: string | undefined, inputs: readonly string[]): void {
  const existing = output === undefined ? undefined : statSync(output, { throwIfNoEntry: false });
  const isInput =
    existing &&
    inputs.map((file) => statSync(file)).some(({ dev, ino }) => dev === existing.dev && ino === existing.ino);
  if (isInput)
    throw new InputError('This is an input, and would be overwritten', {
      file: output,
      remedy: 'Write to another file.',
    });
}
