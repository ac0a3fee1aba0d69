/** Assignments, as each conference system takes them. */
import { InputError, locating, lookUp, quoted } from '../../support/errors.ts';
import { type Instance, type NamedPair, type Pair, scoreOf } from '../../model/instance.ts';
import { desirabilityOf, EXPERTISE_NAMES, levelOf, WORST_DESIRABILITY } from '../../model/score.ts';
import { Ids, numberedFrom } from '../ids.ts';
import { PAPER_NAMES, REVIEWER_NAMES } from '../instances/rosters.ts';
import { wordIn } from '../io/cells.ts';
import { Header } from '../io/header.ts';
import { Table } from '../io/table.ts';
import { readText, TextFile } from '../io/text.ts';
import { csv, json } from '../../support/write.ts';
import type { Source } from '../read-instance.ts';

export type { NamedPair };

export const withIds = ({ papers, reviewers }: Instance, pairs: readonly Pair[]): NamedPair[] =>
  pairs.map(({ paper, reviewer }) => ({ paper: papers[paper].id, reviewer: reviewers[reviewer].id }));

export const pairsByIds = (instance: Instance, pairs: readonly NamedPair[]): Pair[] =>
  pairs.map(finder(instance).find);

type Origin = Pick<Source, 'instance' | 'affinities'>;
type Writer = (source: Origin, pairs: readonly Pair[]) => string;

export const ASSIGNMENT_FORMATS = {
  csv: ({ instance }, pairs) => {
    const scores = pairs.map((pair) => scoreOf(instance, pair));
    const rows = withIds(instance, pairs).map(({ paper, reviewer }, k) => [
      paper,
      reviewer,
      desirabilityOf(scores[k]),
      EXPERTISE_NAMES[levelOf(scores[k])],
    ]);
    return csv([['paper', 'reviewer', 'desirability', 'expertise'], ...rows]);
  },
  hotcrp: ({ instance }, pairs) =>
    csv([
      ['paper', 'action', 'email'],
      ...withIds(instance, pairs).map(({ paper, reviewer }) => [paper, 'primary', reviewer]),
    ]),
  easychair: ({ instance }, pairs) =>
    csv(withIds(instance, pairs).map(({ paper, reviewer }) => [reviewer, paper])),
  openreview: ({ instance, affinities }, pairs) => {
    const fromZeroToOne = (pair: Pair) =>
      Number(((WORST_DESIRABILITY - desirabilityOf(scoreOf(instance, pair))) / 39).toFixed(4));
    const scores = affinities?.(pairs) ?? pairs.map(fromZeroToOne);
    const byPaper = new Map(instance.papers.map(({ id }): [string, object[]] => [id, []]));
    withIds(instance, pairs).forEach(({ paper, reviewer }, k) =>
      byPaper.get(paper)?.push({ aggregate_score: scores[k], user: reviewer }),
    );
    return json(Object.fromEntries(byPaper));
  },
  match: (_, pairs) => pairs.map(({ paper, reviewer }) => `${reviewer}\t${paper}\n`).join(''),
} satisfies Record<string, Writer>;

/** `source` is what `readInstance` returned, or just `{ instance }`. */
export const formatAssignment = (source: Origin, pairs: readonly NamedPair[], format = 'csv'): string =>
  lookUp<Writer>('assignment format', ASSIGNMENT_FORMATS, format)(source, pairsByIds(source.instance, pairs));

const COLUMNS = { paper: PAPER_NAMES, reviewer: REVIEWER_NAMES, action: ['action'] };
const REVIEW_ACTIONS = { primary: 1, secondary: 1, review: 1, optional: 1, external: 1 };

/** Reads any of the formats, or the output of `solve --json`. `format` matters only where there is no header. */
export const readAssignment = async (
  file: string,
  instance: Instance,
  format?: string,
): Promise<NamedPair[]> => withIds(instance, await readPairs(file, instance, format));

async function readPairs(file: string, instance: Instance, format?: string): Promise<Pair[]> {
  if (format !== undefined) lookUp('assignment format', ASSIGNMENT_FORMATS, format);
  const byId = finder(instance);
  if (!/\.xlsx$/i.test(file) && startsAsJson(file))
    return locating(
      () => ({ file }),
      () => pairsInJson(readText(file)).map(byId.find),
    );

  const table = await Table.open(file);
  const pairs: Pair[] = [];
  const header = Header.find(table, COLUMNS, ['paper', 'reviewer']);
  if (header) {
    header.forEachRow((cell) => {
      if (header.has('action')) wordIn(cell('action'), 'action', REVIEW_ACTIONS);
      pairs.push(byId.find({ paper: cell('paper'), reviewer: cell('reviewer') }));
    });
    return pairs;
  }

  // EasyChair's rows hold ids, and match's hold places from 0.
  const byPlace = finder({
    papers: numberedFrom(0, instance.papers.length),
    reviewers: numberedFrom(0, instance.reviewers.length),
  });
  const below = (table.sample.find(({ cells }) => cells.length > 1) ?? table.sample[0]).line - 1;
  const fits = { id: true, place: true };
  table.forEachRow(below, ([reviewer, paper, extra]) => {
    if (paper === undefined || extra !== undefined) {
      throw new InputError('This row is not a reviewer and a paper', {
        remedy: 'Give two cells a row, or a header that names paper and reviewer.',
      });
    }
    fits.id &&= byId.has({ paper, reviewer });
    fits.place &&= byPlace.has({ paper, reviewer });
  });
  const isMatch =
    format === undefined ? table.delimiter === '\t' && fits.place && !fits.id : format === 'match';
  table.forEachRow(below, ([reviewer, paper]) =>
    pairs.push((isMatch ? byPlace : byId).find({ paper, reviewer })),
  );
  return pairs;
}

function finder(instance: Pick<Instance, 'papers' | 'reviewers'>) {
  const [papers, reviewers] = [new Ids('paper', instance.papers), new Ids('reviewer', instance.reviewers)];
  return {
    has: ({ paper, reviewer }: NamedPair) => papers.has(paper) && reviewers.has(reviewer),
    find: ({ paper, reviewer }: NamedPair): Pair => ({
      paper: papers.find(paper, 'the instance'),
      reviewer: reviewers.find(reviewer, 'the instance'),
    }),
  };
}

function startsAsJson(file: string): boolean {
  for (const line of new TextFile(file).lines()) if (line.trim() !== '') return /^\s*\{\s*("|}|$)/.test(line);
  return false;
}

function pairsInJson(text: string): NamedPair[] {
  const malformed = (problem: string) =>
    new InputError(problem, { remedy: "Give OpenReview's assignments.json, or the output of solve --json." });
  let data: Record<string, unknown>;
  try {
    data = JSON.parse(text) as Record<string, unknown>;
  } catch (error) {
    throw malformed(`This is not JSON (${(error as Error).message})`);
  }
  const isOurs = typeof data.status === 'string';
  return Object.entries(isOurs ? { assignment: data.assignment } : data).flatMap(([key, list]) => {
    if (!Array.isArray(list)) throw malformed(`${quoted(key)} has no list of reviewers`);
    return (list as (Record<string, unknown> | null)[]).map((item) => {
      const [paper, reviewer] = isOurs ? [item?.paper, item?.reviewer] : [key, item?.user];
      if (typeof paper !== 'string' || typeof reviewer !== 'string')
        throw malformed(`An entry of ${quoted(key)} lacks an id in quotes`);
      return { paper, reviewer };
    });
  });
}
