import { command, positional, PROBLEM_FLAGS, SOLVER_FLAGS, withSource } from '../flags.ts';
import { PLUGIN_FLAG, REPAIR_FLAGS } from '../solving-flags.ts';

export const verifyCommand = command({
  command: 'verify <instance> <certificate>',
  describe: 'Check a certificate against the instance by arithmetic alone, with no solver',
  builder: (yargs) =>
    withSource(
      yargs.options({ json: SOLVER_FLAGS.json, plugin: PLUGIN_FLAG, ...PROBLEM_FLAGS, ...REPAIR_FLAGS }),
    )
      .positional('certificate', positional('the file that solve --certificate wrote'))
      .epilogue(
        "The settings are the certificate's own, not the defaults. If you give any, it must have them.",
      )
      .example('$0 verify bids.csv proof.json', '')
      .example('$0 verify bids.csv proof.json -q 3 -C 1 --costs default', ''),
  async handler(flags) {
    const { verifyFile } = await import('../verification.ts');
    await verifyFile(flags);
  },
});
