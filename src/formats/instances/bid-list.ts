/** One bid word a row, as AAMAS and EasyChair export them. */
import { flagIn } from '../io/cells.ts';
import { Header } from '../io/header.ts';
import { CONFLICTED, describeBids, desirabilityReader, refuseNumber } from './bid-words.ts';
import type { InstanceFormat } from './format.ts';
import { PairList } from './pair-list.ts';
import { PAPER_NAMES, REVIEWER_NAMES } from './rosters.ts';

function bidList(title: string, paper: string[], reviewer: string[]): InstanceFormat {
  const columns = { paper, reviewer, bid: ['bid'], conflict: ['conflict', 'coi'] };
  return {
    title,
    recognises: (table) => Header.find(table, columns, ['reviewer', 'bid']) !== undefined,
    read(table, { bids }) {
      const list = new PairList(table.file);
      const desirability = desirabilityReader(table, bids, '');
      Header.require(table, columns, ['paper', 'reviewer', 'bid']).forEachRow((cell, line) => {
        const value = desirability(refuseNumber(cell('bid')));
        list.add(
          cell('paper'),
          cell('reviewer'),
          line,
          flagIn(cell('conflict'), 'conflict') ? CONFLICTED : value,
        );
      });
      return { instance: list.toInstance(bids.none), mapping: describeBids(bids), doubts: list.doubts() };
    },
  };
}

export const easyChair = bidList('EasyChair bids', ['submission #', ...PAPER_NAMES], ['member #']);
export const aamas = bidList('a bid list', PAPER_NAMES, REVIEWER_NAMES);
