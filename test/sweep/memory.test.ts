import { expect, onTestFinished, test, vi } from 'vitest';
import { generate } from '../../generators/registry.ts';
import {
  availableMb,
  controlGroupLimitMb,
  megabytesToGenerate,
  megabytesToRead,
  slurmLimitMb,
  workersFor,
} from '../../src/sweep/run/memory.ts';
import { folderWith } from '../helpers.ts';

test('by default there are no more workers than memory holds, and always one', () => {
  const workers = (freeMb, eachMb) => workersFor({ wanted: 8, isChosen: false }, freeMb, eachMb).workers;
  expect([workers(16_000, 200), workers(4000, 1900), workers(100, 1900)]).toEqual([8, 2, 1]);
});

test('a number of workers that the user chose wins, and each has the heap that it needs', () => {
  expect(workersFor({ wanted: 8, isChosen: true }, 100, 1900)).toEqual({ workers: 8, heapMb: 1900 });
});

test('the estimates follow the listed pairs', () => {
  const size = { papers: 40_000, reviewers: 30_000 };
  expect(megabytesToGenerate({ ...size, best: 100 })).toBeLessThan(1000);
  expect(megabytesToGenerate({ ...size, best: 0 })).toBeGreaterThan(30_000);
  const [dense, sparse] = [0, 2].map((best) =>
    megabytesToRead(generate('affinity', { papers: 100, reviewers: 100, best })),
  );
  expect(dense - sparse).toBeGreaterThan((100 * 98 * 24) / 2 ** 20);
});

test("Slurm's limit is seen, in the environment and in a control group above the process's own", () => {
  const root = folderWith({
    'proc/self/cgroup': '0::/slurm/job_7/step_batch/task_0\n',
    'sys/fs/cgroup/slurm/memory.max': `${2 ** 34}\n`,
    'sys/fs/cgroup/slurm/job_7/memory.max': `${500 * 2 ** 20}\n`,
    'sys/fs/cgroup/slurm/job_7/step_batch/task_0/memory.max': 'max\n',
  });
  expect([controlGroupLimitMb(root), controlGroupLimitMb(folderWith())]).toEqual([500, Infinity]);
  const environments = [
    { SLURM_MEM_PER_NODE: '500' },
    { SLURM_MEM_PER_CPU: '300', SLURM_CPUS_ON_NODE: '2' },
    { SLURM_MEM_PER_NODE: '0' },
  ];
  expect(environments.map(slurmLimitMb)).toEqual([500, 600, Infinity]);
});

test("the workers share no more than Slurm's limit", () => {
  vi.stubEnv('SLURM_MEM_PER_NODE', '7');
  onTestFinished(() => vi.unstubAllEnvs());
  expect(availableMb()).toBe(7);
});
