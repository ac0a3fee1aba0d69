/** The options of reading. The command's flags, the library and an experiment's file entry share them. */
import { resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../support/errors.ts';
import { checkOptionNames } from '../support/options.ts';

export const FORMAT_NAMES = [
  'csv',
  'grid',
  'matrix',
  'preflib',
  'aamas',
  'easychair',
  'hotcrp',
  'openreview',
  'match-master',
  'match-popl2012',
] as const;

const oneOrMore = z.union([z.string(), z.array(z.string())]);
const numberOrText = z.union([z.number(), z.string()]);

/** The shape of the options. Their values are checked when they are used. */
export const readOptionsSchema = z.strictObject({
  /** A named layout and scale. By default it is detected. */
  format: z.string().optional(),
  /** What the values mean, such as `5..1`, `higher` or `1..3,0=conflict`. */
  scale: z.string().optional(),
  /** Desirabilities for the bid words yes, maybe, none and no. */
  bids: z.record(z.string(), z.unknown()).optional(),
  /** Columns by header, or by place from 1: `paper=A,reviewer=B,score=C`, or the same as an object. */
  columns: z.union([z.string(), z.record(z.string(), numberOrText)]).optional(),
  /** What runs down a grid or a matrix. */
  rows: z.enum(['papers', 'reviewers']).optional(),
  /** The sheet of a workbook that holds the scores. */
  sheet: numberOrText.optional(),
  /** Lists of pairs in conflict. */
  conflicts: oneOrMore.optional(),
  /** OpenReview's files of conflicts and fixed pairs. */
  constraints: oneOrMore.optional(),
  /** OpenReview's file of maximum loads. */
  maxPapers: z.string().optional(),
  /** More files of scores, which are added to the instance's own. */
  scores: oneOrMore.optional(),
  /** One weight for the instance's own scores, and one for each file of `scores`. */
  weights: z.union([numberOrText, z.array(numberOrText)]).optional(),
  /** Files, sheets or columns to leave out. */
  ignore: z.union([numberOrText, z.array(numberOrText)]).optional(),
  /** The minimum load of reviewers who state none. */
  minLoad: numberOrText.optional(),
  /** The maximum load of reviewers who state none. */
  maxLoad: numberOrText.optional(),
});

export type ReadOptions = z.input<typeof readOptionsSchema>;

/** An option that may be one value or a list, as a list. */
export const listOf = <T>(given: T | T[] | undefined): T[] =>
  given === undefined ? [] : Array.isArray(given) ? given : [given];

/** The files that the options name. */
export const filesNamedIn = ({ conflicts, constraints, maxPapers, scores }: ReadOptions): string[] =>
  [conflicts, constraints, maxPapers, scores].flatMap(listOf);

/** The same options, with each file's path taken as relative to a folder. */
export function withPathsFrom(folder: string, options: ReadOptions): ReadOptions {
  const resolved = { ...options };
  for (const name of ['conflicts', 'constraints', 'scores'] as const) {
    const given = options[name];
    if (typeof given === 'string') resolved[name] = resolve(folder, given);
    else if (given) resolved[name] = given.map((file) => resolve(folder, file));
  }
  if (options.maxPapers !== undefined) resolved.maxPapers = resolve(folder, options.maxPapers);
  return resolved;
}

export const READ_OPTION_NAMES = Object.keys(readOptionsSchema.shape);

/** A program may pass one object of options both to `readInstance` and to `solve`. */
const SOLVING_OPTIONS = ['q', 'C', 'costs', 'set', 'solver', 'onProgress'];

/** Refuses an unknown option, or a value of the wrong type. */
export function checkShape(options: ReadOptions): void {
  checkOptionNames('readInstance', options, [...READ_OPTION_NAMES, ...SOLVING_OPTIONS]);
  const issue = readOptionsSchema.loose().safeParse(options).error?.issues[0];
  if (issue === undefined) return;
  const name = String(issue.path[0]) as keyof ReadOptions;
  throw new InputError(`The option ${name} cannot be ${JSON.stringify(options[name])}`, {
    remedy: name === 'rows' ? 'Use papers or reviewers.' : 'See docs/formats.md.',
  });
}
