/** Slurm's own commands. Arguments go to them directly, never through a shell. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { InputError } from '../../support/errors.ts';

async function slurm(command: string, args: string[]): Promise<string> {
  try {
    // These would change what squeue lists.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !name.startsWith('SQUEUE_')),
    );
    return (await promisify(execFile)(command, args, { env, maxBuffer: 1 << 28 })).stdout;
  } catch (error) {
    const { code, stderr = '' } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === 'ENOENT')
      throw new InputError(`Slurm's ${command} is not on the PATH`, {
        remedy: 'Run this on a login node, or use --shard.',
      });
    throw new InputError(`${command} failed: ${stderr.trim().replace(/\s*\n\s*/g, '; ')}`, {
      remedy: "Check the Slurm options against the cluster's.",
    });
  }
}

/** The most tasks in one array, whose indexes start at 0, by the output of `scontrol show config`. */
export function arrayLimitIn(config: string): number {
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? 1001);
  const tasks = Number(/max_array_tasks=(\d+)/i.exec(config)?.[1] ?? size);
  if (size === 0)
    throw new InputError('This cluster does not allow job arrays', {
      remedy: 'Submit each --shard as a job of its own.',
    });
  return Math.min(size, tasks);
}

export const arrayLimit = async (): Promise<number> =>
  arrayLimitIn(await slurm('scontrol', ['show', 'config']));

/** Returns the job's id. */
export async function submit(script: string, options: Record<string, string | undefined>): Promise<string> {
  const flags = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name}=${value}`,
  );
  const answer = await slurm('sbatch', ['--parsable', ...flags, script]);
  const id = /^(\d+)(;.*)?$/m.exec(answer)?.[1];
  if (id === undefined) throw new Error(`sbatch gave no job id: ${answer}`);
  return id;
}

/** The states from which a task does not go on. Any other, also one that a later Slurm adds, is waited for. */
const ENDED = [
  'BOOT_FAIL',
  'CANCELLED',
  'COMPLETED',
  'DEADLINE',
  'FAILED',
  'NODE_FAIL',
  'OUT_OF_MEMORY',
  'PREEMPTED',
  'REVOKED',
  'SPECIAL_EXIT',
  'TIMEOUT',
];

export const hasEnded = (state: string): boolean => ENDED.includes(state);

/** The state of each task, by its index. A job that Slurm has forgotten has no tasks. */
export async function taskStates(job: string, name: string): Promise<Map<number, string>> {
  const args = ['--noheader', '--array', '--states=all', `--jobs=${job}`, `--name=${name}`, '--format=%K %T'];
  const listing = await slurm('squeue', args).catch((error: Error) => {
    if (/invalid job id/i.test(error.message)) return '';
    throw error;
  });
  return new Map([...listing.matchAll(/^(\d+)\S* (\w+)/gm)].map(([, task, state]) => [Number(task), state]));
}
