#!/usr/bin/env node
// The module 'yargs' itself wraps its help in the middle of words.
import yargs from 'yargs/yargs';
import { InputError } from '../support/errors.ts';
import { packageVersion } from '../support/package.ts';
import { evaluateCommand } from './commands/evaluate.ts';
import { exportCommand } from './commands/export.ts';
import { flowCommand } from './commands/flow.ts';
import { frontierCommand } from './commands/frontier.ts';
import { generateCommand } from './commands/generate.ts';
import { mergeCommand } from './commands/merge.ts';
import { plotCommand } from './commands/plot.ts';
import { renderCommand } from './commands/render.ts';
import { solveCommand } from './commands/solve.ts';
import { sweepCommand } from './commands/sweep.ts';
import { verifyCommand } from './commands/verify.ts';
import { tuneEngine, tuneWorkers } from './engine.ts';
import { reportFailure } from './failure.ts';
import { checkFlags, type Parser } from './flags.ts';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || reportFailure(error));

const parser = yargs(process.argv.slice(2)) as Parser;
parser.usageConfiguration({ 'hide-types': true });

try {
  await parser
    .scriptName('revmatch')
    .usage(
      'Assigns papers to reviewers exactly, and measures what uneven loads buy.\n\n$0 <command> --help shows its flags and examples.',
    )
    .command([
      solveCommand,
      evaluateCommand,
      verifyCommand,
      generateCommand,
      sweepCommand,
      mergeCommand,
      plotCommand,
      renderCommand,
      frontierCommand,
      exportCommand,
      flowCommand,
    ])
    .example('$0 solve bids.csv -C 2 --out assignment.csv', '')
    .example('$0 sweep bids.csv --out out/ours', '')
    .parserConfiguration({ 'dot-notation': false, 'parse-numbers': false, 'parse-positional-numbers': false })
    .locale('en')
    .strict()
    .demandCommand(1, 'Name a command')
    .middleware((flags) => {
      checkFlags(flags, parser);
      if (flags._[0] === 'solve' || flags._[0] === 'flow') tuneEngine();
      if (flags._[0] === 'sweep') tuneWorkers();
    }, true)
    .fail((message: string | null, error?: Error) => {
      if (error && error.name !== 'YError') throw error;
      throw new InputError((message ?? String(error?.message)).replace(/\s+/g, ' '), {
        remedy: 'See --help.',
      });
    })
    .version(packageVersion())
    .alias('help', 'h')
    .wrap(Math.min(110, process.stdout.columns || 110))
    .parseAsync();
} catch (error) {
  reportFailure(error);
}
