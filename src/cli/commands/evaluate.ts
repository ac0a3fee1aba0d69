import { ASSIGNMENT_FORMATS, readAssignment } from '../../formats/assignments/assignments.ts';
import { counted } from '../../support/plurals.ts';
import { evaluate } from '../../api/solve.ts';
import { command, positional, text, withInstance } from '../flags.ts';
import { loadInstance } from '../instance.ts';
import { exitFor, print, printJson } from '../output.ts';
import { scoreTable } from '../summary.ts';

const MOST_LISTED = 30;

export const evaluateCommand = command({
  command: 'evaluate <instance> <assignment>',
  describe: 'Check and score an assignment made elsewhere, beside the optimum',
  builder: (yargs) =>
    withInstance(yargs)
      .positional('assignment', positional('a file in any format that solve writes'))
      .option('assignment-format', {
        ...text('its format, if not the one detected'),
        choices: Object.keys(ASSIGNMENT_FORMATS),
      })
      .example('$0 evaluate bids.csv by-hand.csv -q 3 -C 2', ''),
  async handler(flags) {
    const { instance, options } = await loadInstance(flags);
    const evaluation = evaluate(
      instance,
      await readAssignment(flags.assignment, instance, flags.assignmentFormat),
      options,
    );
    const { status, violations, gap, optimum } = evaluation;
    exitFor(status);
    if (flags.json) return printJson(evaluation);

    // Missing reviews come last, so that they cannot crowd out a conflict.
    const faults = violations.toSorted(
      (a, b) => Number(a.rule === 'too-few-reviews') - Number(b.rule === 'too-few-reviews'),
    );
    print(
      status === 'valid'
        ? 'valid: the assignment keeps every rule.'
        : `${status}: ${counted(faults.length, 'violation')}.`,
      ...faults.slice(0, MOST_LISTED).map(({ message }) => `  ${message}`),
      ...(faults.length > MOST_LISTED ? ['  --json lists them all.'] : []),
      gap === null
        ? `The objectives do not compare, as the two differ in their rules or reviews; solve's status is ${optimum.status}.`
        : `Its objective is ${gap} above the optimum's.`,
      scoreTable({ given: evaluation, optimum }),
    );
  },
});
