// Against a real one-node Slurm on loopback, run from a private folder. It needs root.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { folderWith, read, revmatch, started, until } from '../helpers.ts';
import { metered, TYPESCRIPT_PLUGIN } from './experiments.ts';

const home = mkdtempSync(join(tmpdir(), 'revmatch-slurm-'));
const env = { ...process.env, SLURM_CONF: join(home, 'slurm.conf') };
const daemons = [];
const slurm = (command, ...args) => execFileSync(command, args, { env, encoding: 'utf8' }).trim();

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

beforeAll(async () => {
  const host = hostname().split('.')[0];
  const at = (name) => join(home, name);
  chmodSync(home, 0o755);
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(
    env.SLURM_CONF,
    `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${await freePort()}
SlurmdPort=${await freePort()}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=${at('munge.socket')}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=4
StateSaveLocation=${at('state')}
SlurmdSpoolDir=${at('spool')}
SlurmctldPidFile=${at('slurmctld.pid')}
SlurmdPidFile=${at('slurmd.pid')}
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=other Nodes=ALL Default=YES State=DOWN
PartitionName=short Nodes=ALL State=UP
`,
  );
  const start = (command, ...args) => daemons.push(spawn(command, args, { env, cwd: home, stdio: 'ignore' }));
  start(
    'munged',
    '--foreground',
    '--force',
    ...['socket', 'key-file', 'pid-file', 'seed-file'].map(
      (name) => `--${name}=${at(`munge.${name.replace('-file', '')}`)}`,
    ),
  );
  await until(() => existsSync(at('munge.socket')));
  start('slurmctld', '-D');
  start('slurmd', '-D');
  await until(
    () =>
      spawnSync('sinfo', ['-h', '-p', 'short', '-o', '%T'], { env, encoding: 'utf8' }).stdout.trim() ===
      'idle',
  );
});

afterAll(async () => {
  spawnSync('scancel', ['--name=revmatch'], { env, timeout: 10_000 });
  for (const daemon of daemons.reverse()) {
    if (daemon.exitCode === null) await new Promise((resolve) => daemon.once('exit', resolve).kill());
  }
  rmSync(home, { recursive: true, force: true });
});

const OUT = `it's 100%A $(out) "here"`;
const SWEEP = [
  'sweep',
  'e.json',
  '--out',
  OUT,
  '--no-figures',
  '--executor',
  'slurm',
  '--partition',
  'short',
  '--time',
  '5',
  '--memory',
  '500M',
  '--account',
  'lab',
];
const jobIn = ({ stderr }) => /Submitted job (\d+)/.exec(stderr)?.[1];

function expectAsLocal(folder) {
  revmatch('sweep e.json --out local --no-figures', folder);
  expect(read(folder, OUT, 'runs.csv')).toBe(read(folder, 'local/runs.csv'));
}

test('with one task cancelled, a rerun resubmits only that one, and the result is that of a local run', async () => {
  const folder = folderWith({ ...metered(), trouble: 'stall' });
  const first = started(SWEEP, folder, env);
  await until(() => jobIn(first) && existsSync(join(folder, 'log')));
  expect(first.stderr).toContain('shards 1-4 of 4');
  const task = `${jobIn(first)}_0`;
  expect(slurm('squeue', '-h', '-j', task, '-o', '%P %l %m %a')).toBe('short 5:00 500M lab');
  slurm('scancel', task);
  await until(() => slurm('squeue', '-h', '-t', 'all', '-j', task, '-o', '%T') === 'CANCELLED');
  rmSync(join(folder, 'trouble'));
  expect(await first.ended).toBe(1);
  expect(first.stderr).toContain('Shards did not finish: 1/4 (CANCELLED).');
  expect(first.stderr).toMatch(/last message of 1\/4 is: .*CANCELLED AT/);

  expect(revmatch(SWEEP, folder, env)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('shards 1 of 4'),
  });
  expectAsLocal(folder);
});

test('a sweep that stopped waiting picks its job up again, and submits no other', async () => {
  const folder = folderWith({ ...metered(), trouble: 'stall' });
  const first = started([...SWEEP, '--shards', '2'], folder, env);
  await until(() => jobIn(first));
  first.child.kill('SIGKILL');
  await first.ended;
  const second = started([...SWEEP, '--shards', '2'], folder, env);
  await until(() => second.stderr.includes(`Waiting for job ${jobIn(first)}`));
  rmSync(join(folder, 'trouble'));
  expect([await second.ended, jobIn(second)]).toEqual([0, undefined]);
  expectAsLocal(folder);
});

test('a TypeScript plugin runs on the nodes', () => {
  const folder = folderWith(TYPESCRIPT_PLUGIN);
  expect(revmatch(SWEEP, folder, env)).toMatchObject({ status: 0 });
  expect(read(folder, OUT, 'runs.csv')).toContain('rotation,complete');
  expectAsLocal(folder);
});

test("Slurm's refusal is passed on as one message", () => {
  const args = SWEEP.map((word) => (word === 'short' ? 'absent' : word));
  expect(revmatch(args, folderWith(metered()), env)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^revmatch: sbatch failed: .*partition.*\n$/),
  });
});
