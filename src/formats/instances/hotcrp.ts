/** HotCRP's download of review preferences. */
import { BEST_DESIRABILITY, EXPERT, GENERAL, KNOWLEDGEABLE, WORST_DESIRABILITY } from '../../model/score.ts';
import { flagIn, numberIn, wordIn } from '../io/cells.ts';
import { Header } from '../io/header.ts';
import { CONFLICTED } from './bid-words.ts';
import type { InstanceFormat } from './format.ts';
import { PairList } from './pair-list.ts';

const COLUMNS = {
  paper: ['paper', 'pid'],
  email: ['email'],
  preference: ['preference'],
  conflict: ['conflict'],
  expertise: ['expertise'],
  topicScore: ['topic_score'],
};

const LEVELS = { x: EXPERT, y: KNOWLEDGEABLE, z: GENERAL };

/** A topic score is a guess, so it moves a desirability only this share of the way that a preference can. */
const TOPIC_REACH = 0.4;

export const hotCrp: InstanceFormat = {
  title: 'HotCRP preferences',
  recognises: (table) => Header.find(table, COLUMNS, ['paper', 'preference']) !== undefined,
  read(table, { bids }) {
    const list = new PairList(table.file);
    const topicLines = new Set<number>();
    Header.require(table, COLUMNS, ['paper', 'email', 'preference']).forEachRow((cell, line) => {
      const number = (name: 'preference' | 'topicScore') =>
        cell(name) === '' ? 0 : numberIn(table, cell(name), COLUMNS[name][0]);
      const preference = number('preference');
      const isConflict = flagIn(cell('conflict'), 'conflict') || preference <= -100;
      const level = cell('expertise') === '' ? -1 : wordIn(cell('expertise'), 'expertise', LEVELS);
      if (preference === 0 && number('topicScore') !== 0) topicLines.add(line);
      list.add(
        cell('paper'),
        cell('email'),
        line,
        isConflict ? CONFLICTED : preference || number('topicScore'),
        level,
      );
    });

    // Each reviewer has four scales: of likes and dislikes, by preference and by topic.
    const scaleOf = (reviewer: number, value: number, line: number) =>
      4 * reviewer + (topicLines.has(line) ? 2 : 0) + (value < 0 ? 1 : 0);
    const strongest = new Float64Array(4 * list.reviewers.list.length);
    list.forEach(({ reviewer, value, line }) => {
      const scale = scaleOf(reviewer, value, line);
      if (value !== CONFLICTED) strongest[scale] = Math.max(strongest[scale], Math.abs(value));
    });
    const instance = list.toInstance(bids.none, ({ reviewer, value, line }) => {
      const strength = value === 0 ? 0 : Math.abs(value) / strongest[scaleOf(reviewer, value, line)];
      const end = value > 0 ? BEST_DESIRABILITY : WORST_DESIRABILITY;
      return end + (bids.none - end) * (1 - strength * (topicLines.has(line) ? TOPIC_REACH : 1));
    });
    const topics = topicLines.size > 0 ? '; topic scores stand in where there is no preference' : '';
    return {
      instance,
      mapping: `each reviewer's highest preference 1, none ${bids.none}, lowest negative one 40${topics}`,
      doubts: list.doubts(),
    };
  },
};
