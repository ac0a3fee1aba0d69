import { ASSIGNMENT_FORMATS, formatAssignment } from '../../formats/assignments/assignments.ts';
import { writeWhole } from '../../support/write.ts';
import { counted } from '../../support/plurals.ts';
import { solveAsync } from '../../api/solve.ts';
import { command, text, withSource } from '../flags.ts';
import { loadInstance } from '../instance.ts';
import { exitFor, note, print, printJson } from '../output.ts';
import { solutionText } from '../solution-text.ts';
import { withSolving } from '../solving-flags.ts';

export const solveCommand = command({
  command: 'solve <instance>',
  describe: 'Find one assignment, and prove it optimal',
  builder: (yargs) =>
    withSource(withSolving(yargs))
      .options({
        out: text('write the pairs to this file'),
        'out-format': {
          ...text('its format [default: openreview for .json, else csv]'),
          choices: Object.keys(ASSIGNMENT_FORMATS),
          implies: 'out',
        },
      })
      .example('$0 solve bids.csv -q 3 -C 2 --out assignment.csv', '')
      .example('$0 solve prefs.csv --out upload.csv --out-format hotcrp', '')
      .example('$0 solve clustered:papers=1000,reviewers=300 --costs cap-only --json', ''),
  async handler(flags) {
    const { out } = flags;
    const source = await loadInstance(flags, [out]);
    const { instance, options, readMs } = source;
    const solution = await solveAsync(instance, options);
    const { status, assignment, timing } = solution;
    if (out !== undefined && status !== 'infeasible') {
      writeWhole(
        out,
        formatAssignment(
          source,
          assignment,
          flags.outFormat ?? (/\.json$/i.test(out) ? 'openreview' : 'csv'),
        ),
      );
      note(`Wrote ${counted(assignment.length, 'pair')} to ${out}.`);
    }
    exitFor(status);
    if (flags.json) return printJson({ ...solution, input: source.input, timing: { readMs, ...timing } });
    print(...solutionText(solution, source));
  },
});
