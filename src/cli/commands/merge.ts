import { InputError } from '../../support/errors.ts';
import { merge } from '../../api/sweep.ts';
import { command, positional, text } from '../flags.ts';
import { commandLine, FOLDER_FLAGS, printOutcome } from '../sweep-output.ts';

export const mergeCommand = command({
  command: 'merge <dirs..>',
  describe: 'Join the shards of a sweep',
  builder: (yargs) =>
    yargs
      .positional('dirs', { ...positional('the folders that the shards wrote'), array: true })
      .options({ out: text('the folder for the results [default: the only one named]'), ...FOLDER_FLAGS })
      .example('$0 merge out/study', '')
      .example('$0 merge part1 part2 --out out/study', ''),
  async handler(flags) {
    const { dirs, force, figures, out = dirs[0] } = flags;
    if (flags.out === undefined && dirs.length > 1)
      throw new InputError('There are several folders to merge', {
        remedy: 'Say where the results go, with --out.',
      });
    await printOutcome(await merge(dirs, { out, force, figures, command: commandLine() }), { ...flags, out });
  },
});
