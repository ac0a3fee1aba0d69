import { InputError, lookUp, quoted } from '../../support/errors.ts';
import { BEST_DESIRABILITY, type BidScores, DEFAULT_BIDS, WORST_DESIRABILITY } from '../../model/score.ts';
import { parseNumber } from '../../support/numbers.ts';
import { isNumeral, numberIn, wordIn } from '../io/cells.ts';
import type { Table } from '../io/table.ts';

/** Stands for a conflict among desirabilities. */
export const CONFLICTED = Infinity;

export function resolveBids(given: Record<string, unknown> = {}): BidScores {
  const bids = { ...DEFAULT_BIDS };
  for (const [word, value] of Object.entries(given)) {
    lookUp('bid word', DEFAULT_BIDS, word);
    bids[word as keyof BidScores] = parseNumber(`bids.${word}`, value, {
      least: BEST_DESIRABILITY,
      most: WORST_DESIRABILITY,
    });
  }
  return bids;
}

export const bidWords = ({ yes, maybe, none, no }: BidScores): Record<string, number> => ({
  yes,
  maybe,
  'no answer': none,
  'no response': none,
  none,
  no,
  conflict: CONFLICTED,
  coi: CONFLICTED,
  c: CONFLICTED,
});

export const describeBids = ({ yes, maybe, none, no }: BidScores): string =>
  `yes ${yes}, maybe ${maybe}, no answer ${none}, no ${no}`;

/** A reader of cells that hold a desirability, a bid word or nothing. */
export function desirabilityReader(
  table: Table,
  bids: BidScores,
  besides = 'a number from 1 to 40, or ',
): (text: string) => number {
  const words = bidWords(bids);
  const known = new Map([['', bids.none]]);
  return (text) => {
    let value = known.get(text);
    if (value !== undefined) return value;
    value = isNumeral(text)
      ? numberIn(table, text, 'score', [BEST_DESIRABILITY, WORST_DESIRABILITY])
      : wordIn(text, 'bid', words, besides);
    if (known.size < 20_000) known.set(text, value);
    return value;
  };
}

/** Numbers among bids could be on any scale, and run either way. */
export function refuseNumber(text: string): string {
  if (!isNumeral(text)) return text;
  throw new InputError(`The bid ${quoted(text)} is a number, on no known scale`, {
    remedy: 'Use bid words, or name the columns paper, reviewer and desirability, with 1 best and 40 worst.',
  });
}
