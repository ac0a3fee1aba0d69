import { ASSIGNMENT_FORMATS, formatAssignment } from '../../formats/assignments/assignments.ts';
import { writeWhole } from '../../support/write.ts';
import { counted } from '../../support/plurals.ts';
import { solve } from '../../api/solve.ts';
import { command, text, withInstance } from '../flags.ts';
import { loadInstance } from '../instance.ts';
import { exitFor, explanationOf, note, print, printJson } from '../output.ts';
import { HEADLINE_METRICS, scoreTable } from '../summary.ts';

export const solveCommand = command({
  command: 'solve <instance>',
  describe: 'Find one assignment, and prove it optimal',
  builder: (yargs) =>
    withInstance(yargs)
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
    const solution = solve(instance, options);
    const { status, assignment, missingReviews, timing } = solution;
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
    if (flags.json) return printJson({ ...solution, timing: { readMs, ...timing } });

    const size = `${counted(instance.papers.length, 'paper')} and ${counted(instance.reviewers.length, 'reviewer')}`;
    if (status === 'infeasible')
      return print(`infeasible: no assignment of ${size} keeps every rule.`, ...explanationOf(solution));
    const missing = missingReviews ? `, ${missingReviews} missing` : '';
    print(
      `${status}: ${counted(assignment.length, 'review')}${missing}, for ${size}; certified in ${Math.ceil(timing.solveMs)} ms.`,
    );
    print(
      scoreTable({ '': solution }, HEADLINE_METRICS),
      ...(missing ? ['', ...explanationOf(solution)] : []),
    );
  },
});
