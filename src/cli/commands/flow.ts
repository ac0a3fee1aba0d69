import { locating } from '../../support/errors.ts';
import { solveFlow } from '../../flow/solve.ts';
import { readDimacs } from '../../formats/dimacs.ts';
import { command, positional, SOLVER_FLAGS } from '../flags.ts';
import { exitFor, print, printJson, timed } from '../output.ts';

export const flowCommand = command({
  command: 'flow <file>',
  describe: 'Solve any min-cost flow problem',
  builder: (yargs) =>
    yargs
      .positional('file', positional('a DIMACS min file'))
      .options(SOLVER_FLAGS)
      .example('$0 flow network.min --solver cost-scaling --json', ''),
  async handler({ file, solver, json }) {
    const [network, readMs] = await timed(() => readDimacs(file));
    const { status, cost, certified, counts, solveMs } = locating(
      () => ({ file }),
      () => solveFlow(network, solver),
    );
    exitFor(status);
    if (json) return printJson({ status, cost, certified, counts, timing: { readMs, solveMs } });
    const work = Object.entries(counts).map(([name, count]) => `, ${count} ${name}`);
    print(
      `${status}${cost === null ? '' : `: cost ${cost}`}, certified (${solver}, ${Math.ceil(solveMs)} ms${work.join('')}).`,
    );
  },
});
