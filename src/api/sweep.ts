/** Sweeps, drawn. The code for sweeps and for charts is loaded only when it is needed. */
import { clearDrawings } from '../charts/drawings.ts';
import type { Experiment, ExperimentSource } from '../sweep/experiment.ts';
import type { Shard } from '../sweep/plan.ts';
import type { FolderOptions, SweepOptions as Options } from '../sweep/sweep.ts';
import type { Outcome } from '../sweep/run/outcome.ts';
import { plot } from './figures.ts';

type Drawn<T> = Omit<T, 'afterwards'> & {
  /** If false, only the CSV files and the manifest are written. */
  figures?: boolean;
};

export type SweepOptions = Drawn<Options> & {
  /** Run only this part, for `merge` to join. */
  shard?: Shard;
};

const drawing = <T extends Drawn<FolderOptions> & Pick<Options, 'onNote'>>(options: T) => ({
  ...options,
  async afterwards(hasChanged: boolean) {
    if (options.figures !== false) await plot(options.out, { onNote: options.onNote });
    else if (hasChanged) clearDrawings(options.out);
  },
});

/** `experiment` is an experiment, its file, the name of a bundled one, or an instance. */
export async function sweep(experiment: Experiment | string, options: SweepOptions): Promise<Outcome> {
  return sweepWritten((await import('../sweep/experiment.ts')).findExperiment(experiment), options);
}

export async function sweepWritten(source: ExperimentSource, options: SweepOptions): Promise<Outcome> {
  const { runShard, runSweep } = await import('../sweep/sweep.ts');
  return options.shard ? runShard(source, options.shard, options) : runSweep(source, drawing(options));
}

/** Joins the shards in some folders into the results that one run would have given. */
export async function merge(folders: readonly string[], options: Drawn<FolderOptions>): Promise<Outcome> {
  return (await import('../sweep/sweep.ts')).mergeShards(folders, drawing(options));
}
