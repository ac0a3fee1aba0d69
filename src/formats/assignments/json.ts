/** Reads OpenReview's assignments.json, and our own JSON: that of `solve --json`, or a certificate. */
import { InputError, quoted } from '../../support/errors.ts';
import type { Collector } from './collector.ts';

type Fields = Record<string, unknown>;

const malformed = (problem: string) =>
  new InputError(problem, { remedy: "Give OpenReview's assignments.json, or the output of solve --json." });

export function readJson(text: string, collector: Collector): void {
  let data: Fields | unknown[];
  try {
    data = JSON.parse(text) as Fields | unknown[];
  } catch (error) {
    throw malformed(`This is not JSON (${(error as Error).message})`);
  }
  if (Array.isArray(data)) return addPairs(data, collector);
  if (typeof data.status === 'string') {
    if (!Array.isArray(data.assignment)) throw malformed('There is no list "assignment"');
    return addPairs(data.assignment, collector);
  }
  for (const [paper, entries] of Object.entries(data)) {
    if (!Array.isArray(entries)) throw malformed(`${quoted(paper)} has no list of reviewers`);
    for (const entry of entries as unknown[]) {
      const reviewer = typeof entry === 'object' ? fieldsOf(entry).user : entry;
      collector.add({ paper, reviewer: idIn(reviewer, `An entry of ${quoted(paper)}`) });
    }
  }
}

const fieldsOf = (value: unknown) => Object(value) as Fields;

function addPairs(entries: unknown[], collector: Collector): void {
  entries.map(fieldsOf).forEach(({ paper, reviewer }, place) => {
    const where = `Pair ${place + 1}`;
    collector.add({ paper: idIn(paper, where), reviewer: idIn(reviewer, where) });
  });
}

function idIn(value: unknown, where: string): string {
  if (typeof value === 'string' || Number.isSafeInteger(value)) return String(value);
  throw malformed(`${where} lacks an id in quotes`);
}
