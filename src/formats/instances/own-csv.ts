/** Our own form: bids.csv, and beside it the rosters. */
import { join } from 'node:path';
import type { Instance } from '../../model/instance.ts';
import {
  CONFLICT,
  desirabilityOf,
  EXPERT,
  EXPERTISE_NAMES,
  GENERAL,
  KNOWLEDGEABLE,
  levelOf,
} from '../../model/score.ts';
import { flagIn, wordIn } from '../io/cells.ts';
import { Header } from '../io/header.ts';
import { csv, writeWhole } from '../../support/write.ts';
import { CONFLICTED, describeBids, desirabilityReader } from './bid-words.ts';
import type { InstanceFormat } from './format.ts';
import { PairList } from './pair-list.ts';
import { PAPER_NAMES, REVIEWER_NAMES, rosterRows } from './rosters.ts';

const COLUMNS = {
  paper: PAPER_NAMES,
  reviewer: REVIEWER_NAMES,
  desirability: ['desirability'],
  expertise: ['expertise'],
  conflict: ['conflict', 'conflicts', 'conflicted', 'coi', 'conflict of interest', 'is conflict'],
  fixed: ['fixed', 'forced'],
};

const LEVELS = { expert: EXPERT, knowledgeable: KNOWLEDGEABLE, general: GENERAL };

export const ownCsv: InstanceFormat = {
  title: 'revmatch bids',
  isHandWritten: true,
  recognises: (table) => Header.find(table, COLUMNS, ['desirability']) !== undefined,
  read(table, { bids }) {
    const list = new PairList(table.file);
    const desirability = desirabilityReader(table, bids);
    Header.require(table, COLUMNS, ['paper', 'reviewer', 'desirability']).forEachRow((cell, line) => {
      const value = desirability(cell('desirability'));
      const level = cell('expertise') === '' ? -1 : wordIn(cell('expertise'), 'expertise', LEVELS);
      const isConflict = flagIn(cell('conflict'), 'conflict');
      list.add(
        cell('paper'),
        cell('reviewer'),
        line,
        isConflict ? CONFLICTED : value,
        level,
        flagIn(cell('fixed'), 'fixed'),
      );
    });
    return {
      instance: list.toInstance(bids.none),
      mapping: `1 is best and 40 worst; ${describeBids(bids)}`,
      doubts: list.doubts(),
    };
  },
};

export const INSTANCE_FILES = ['bids.csv', 'papers.csv', 'reviewers.csv'];

export function writeInstance(instance: Instance, folder: string): void {
  const { papers, reviewers } = rosterRows(instance);
  [bidLines(instance), csv(papers), csv(reviewers)].forEach((content, k) =>
    writeWhole(join(folder, INSTANCE_FILES[k]), content),
  );
}

function* bidLines({ papers, reviewers, scores, fixed }: Instance): Generator<string> {
  yield csv([Object.keys(COLUMNS)]);
  const [paperCells, reviewerCells] = [papers, reviewers].map((items) =>
    items.map(({ id }) => csv([[id]]).slice(0, -1)),
  );
  const isFixed = new Set(fixed.map(({ paper, reviewer }) => paper * reviewers.length + reviewer));
  const cells: string[] = [];
  for (let paper = 0, at = 0; paper < papers.length; paper++) {
    let lines = '';
    for (const reviewer of reviewerCells) {
      const score = scores[at];
      cells[score] ??=
        score === CONFLICT ? ',,yes' : `${desirabilityOf(score)},${EXPERTISE_NAMES[levelOf(score)]},`;
      lines += `${paperCells[paper]},${reviewer},${cells[score]},${isFixed.has(at++) ? 'yes' : ''}\n`;
    }
    yield lines;
  }
}
