import { existsSync, readdirSync, statSync } from 'node:fs';
import { generate, parseReference } from '../../generators/registry.ts';
import { InputError, locating, lookUp, quoted } from '../support/errors.ts';
import { checkInstance, type Instance } from '../model/instance.ts';
import { matrixOf } from '../model/score-matrix.ts';
import { Ids } from './ids.ts';
import { type InstanceFiles, instanceFiles, passedOver } from './instance-files.ts';
import { aamas, easyChair } from './instances/bid-list.ts';
import { resolveBids } from './instances/bid-words.ts';
import type { Doubt, InstanceFormat, Reading } from './instances/format.ts';
import { grid } from './instances/grid.ts';
import { hotCrp } from './instances/hotcrp.ts';
import { matchMaster, matchPopl } from './instances/match.ts';
import { openReview, withConstraints, withMostPapers } from './instances/openreview.ts';
import { ownCsv } from './instances/own-csv.ts';
import { prefLib } from './instances/preflib.ts';
import { extended, readPaperRoster, readReviewerRoster } from './instances/rosters.ts';
import { Table } from './io/table.ts';
import { checkShape, filesNamedIn, listOf, type ReadOptions } from './read-options.ts';

/** In the order in which they are tried. */
export const INSTANCE_FORMATS = {
  preflib: prefLib,
  csv: ownCsv,
  easychair: easyChair,
  aamas,
  hotcrp: hotCrp,
  'match-popl2012': matchPopl,
  'match-master': matchMaster,
  openreview: openReview,
  grid,
} satisfies Record<string, InstanceFormat>;

export type { ReadOptions };

/** What was read, as the JSON of the commands gives it. */
export interface InputSummary {
  papers: number;
  reviewers: number;
  conflicts: number;
  fixed: number;
  warnings: string[];
}

export interface Source extends Pick<Reading, 'instance' | 'affinities'> {
  /** What was detected, how the scores were mapped, and anything else that was assumed. */
  notes: string[];
  /** What was assumed or left out. These are the notes after the first. */
  warnings: string[];
  /** The files that were read. */
  files: string[];
  input: InputSummary;
}

export const inputSummary = (instance: Instance, warnings: string[] = []): InputSummary => ({
  papers: instance.papers.length,
  reviewers: instance.reviewers.length,
  conflicts: matrixOf(instance).countConflicts(),
  fixed: instance.fixed.length,
  warnings,
});

/** Checks the options' values without reading a file. */
export function checkReadOptions(options: ReadOptions): void {
  checkShape(options);
  resolveBids(options.bids);
  if (options.format !== undefined) lookUp('format', INSTANCE_FORMATS, options.format);
}

/** Every file on whose content the instance may depend, found without reading any. */
export function inputFiles(path: string, options: ReadOptions = {}): string[] {
  const own = (Object.values(instanceFiles(path)) as (string | undefined)[]).flatMap(listOf);
  return [...new Set([...own, ...filesNamedIn(options)])];
}

/** Whether a folder's files are named as those of an instance. */
export const looksLikeInstance = (folder: string): boolean =>
  readdirSync(folder).some((name) => /^bids\.|score/i.test(name));

/** Reads a file, a folder or a generator reference such as `clustered:papers=500,seed=2`. */
export async function readInstance(reference: string, options: ReadOptions = {}): Promise<Source> {
  const generated = existsSync(reference) ? undefined : parseReference(reference);
  if (!generated) return readFiles(filesOf(reference, options), options);
  if (
    options.format ??
    options.constraints ??
    options.maxPapers ??
    Object.keys(options.bids ?? {}).length > 0
  ) {
    throw new InputError('A generated instance takes no format, bid scores or further files', {
      remedy: 'Write it out first, with revmatch generate.',
    });
  }
  const instance = generate(generated.family, generated.options);
  return { instance, notes: [], warnings: [], files: [], input: inputSummary(instance) };
}

export function filesOf(path: string, { constraints, maxPapers }: ReadOptions): InstanceFiles {
  const files = instanceFiles(path);
  return {
    ...files,
    constraints: listOf(constraints)[0] ?? files.constraints,
    maxPapers: maxPapers ?? files.maxPapers,
  };
}

async function readFiles(files: InstanceFiles, options: ReadOptions): Promise<Source> {
  const bids = resolveBids(options.bids);
  const tables: Table[] = [];
  const open = async (file: string) => tables[tables.push(await Table.open(file)) - 1];
  const openIfAny = (file?: string) => (file === undefined ? undefined : open(file));
  // OpenReview's files have no header, so one with nothing to say is empty. An empty roster is a failed export.
  const empty = [files.constraints, files.maxPapers].filter(
    (file) => file !== undefined && statSync(file, { throwIfNoEntry: false })?.size === 0,
  );
  const openIfFilled = (file?: string) => (empty.includes(file) ? undefined : openIfAny(file));

  const table = await open(files.bids);
  const format =
    options.format === undefined
      ? detect(table)
      : lookUp<InstanceFormat>('format', INSTANCE_FORMATS, options.format);
  const place = () => ({ file: files.bids });
  const reading = locating(place, () => format.read(table, { bids, isNamed: options.format !== undefined }));

  let { instance } = reading;
  const [paperTable, reviewerTable] = [await openIfAny(files.papers), await openIfAny(files.reviewers)];
  const rosters = {
    paper: paperTable && readPaperRoster(paperTable, instance.papers),
    reviewer: reviewerTable && readReviewerRoster(reviewerTable, instance.reviewers),
  };
  const doubts = (reading.doubts ?? []).filter(({ kind, index }) => !rosters[kind]?.lines.has(index));
  settle(doubts, instance, table, (kind) => format.isHandWritten === true || rosters[kind] !== undefined);
  instance = extended(
    instance,
    rosters.paper?.items ?? instance.papers,
    rosters.reviewer?.items ?? instance.reviewers,
    bids.none,
  );

  const [constraints, maxPapers] = [
    await openIfFilled(files.constraints),
    await openIfFilled(files.maxPapers),
  ];
  if (constraints) instance = withConstraints(instance, constraints);
  if (maxPapers) instance = withMostPapers(instance, maxPapers);
  locating(place, () => checkInstance(instance));

  const names = tables.map(({ file }) => file);
  const unread = passedOver(files);
  const notes = [
    `Read ${names.join(', ')} as ${format.title}: ${reading.mapping}.`,
    ...tables.flatMap((each) => each.notes),
    ...empty.map((file) => `${file} is empty, so it sets no rule.`),
    ...(unread.length > 0 ? [`Not read: ${unread.join(', ')}. Name the folder to include them.`] : []),
  ];
  const warnings = notes.slice(1);
  const input = inputSummary(instance, warnings);
  return { instance, affinities: reading.affinities, notes, warnings, files: names, input };
}

function detect(table: Table): InstanceFormat {
  const format = Object.values(INSTANCE_FORMATS).find((candidate) => candidate.recognises(table));
  if (format) return format;
  throw new InputError('This is in no format that revmatch knows', {
    file: table.file,
    line: table.sample[0].line,
    remedy:
      'The simplest is a CSV file with the header paper,reviewer,desirability; docs/formats.md lists the others.',
  });
}

/** An id that only conflicts name may be a misspelling, which would leave the real conflict unmarked. */
function settle(
  doubts: Doubt[],
  instance: Instance,
  { file, notes }: Table,
  needsRoster: (kind: Doubt['kind']) => boolean,
): void {
  const ids = { paper: new Ids('paper', instance.papers), reviewer: new Ids('reviewer', instance.reviewers) };
  const named = doubts.map(({ kind, index, line }) => {
    const id = ids[kind].list[index];
    if (!needsRoster(kind) && ids[kind].lookalike(id) === undefined) return `${kind} ${quoted(id)}`;
    throw ids[kind].unknown(
      id,
      'appears only in conflicts',
      `Correct the id, or confirm it with a bid or a row in ${kind}s.csv.`,
      { file, line },
    );
  });
  if (named.length > 0)
    notes.push(`Named only in conflicts (${named.length}): ${named.slice(0, 10).join(', ')}.`);
}
