import { plot } from '../../api/sweep.ts';
import { command, positional } from '../flags.ts';
import { printPlaces } from '../sweep-output.ts';

export const plotCommand = command({
  command: 'plot <dir>',
  describe: "Draw a sweep's figures and report again, solving nothing",
  builder: (yargs) =>
    yargs.positional('dir', positional("the sweep's folder")).example('$0 plot out/study', ''),
  async handler({ dir }) {
    await plot(dir);
    printPlaces(dir, true);
  },
});
