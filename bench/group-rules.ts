/** Times the group rules on real bids with a made-up roster: `node dist/bench/group-rules.js BIDS [SEEDS]`. */
import { readInstance } from '../src/formats/read-instance.ts';
import { MethodRunner } from '../src/methods/run.ts';
import { resolveSettings } from '../src/model/settings.ts';
import { madeUpRules } from './made-up-rules.ts';

const TIME_LIMIT = 600;

const [file, seeds = '5'] = process.argv.slice(2);
if (!file) {
  console.error('Name a file of bids, such as 00037-00000001.cat from PrefLib.');
  process.exit(2);
}
const bids = (await readInstance(file)).instance;
console.log('seed,C,status,objective without rules,objective,seconds,CPU seconds');
for (let seed = 1; seed <= Number(seeds); seed++) {
  for (const C of [0, 1]) {
    const plain = new MethodRunner(bids).runSync(resolveSettings({ C }));
    const { instance, rules } = madeUpRules(bids, plain.pairs ?? [], seed);
    const before = process.cpuUsage();
    const runner = new MethodRunner(instance, { timeout: TIME_LIMIT });
    const { status, objective, solveMs } = await runner.run(resolveSettings({ C, ...rules }));
    const times = [solveMs / 1e3, process.cpuUsage(before).user / 1e6].map((time) => time.toFixed(1));
    console.log([seed, C, status, plain.objective, objective, ...times].join());
  }
}
