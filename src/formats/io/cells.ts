/** The values in a table's cells. Each reader takes the text and, for its message, what the value is. */
import { InputError, quoted } from '../../support/errors.ts';
import { LIMITS } from '../../model/instance.ts';
import { decimal } from '../../support/numbers.ts';
import type { Table } from './table.ts';

/** A number with a decimal point or comma, or NaN. */
export const numeral = (text: string): number => decimal(text.replace(',', '.').replace('\u2212', '-'));

export const isNumeral = (text: string): boolean => Number.isFinite(numeral(text));

export function numberIn(
  table: Table,
  text: string,
  what: string,
  [least, most] = [-Infinity, Infinity],
): number {
  const value = numeral(text);
  if (!(value >= least && value <= most && Number.isFinite(value))) {
    const range = Number.isFinite(most) ? ` from ${least} to ${most}` : '';
    const fault = Number.isNaN(value) ? 'is not a number' : 'is out of range';
    throw new InputError(`The ${what} ${quoted(text)} ${fault}`, { remedy: `Use a number${range}.` });
  }
  const thousandsMark = table.delimiter === ';' ? '.' : ',';
  if (text.at(-4) === thousandsMark && /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text) && 1000 * value <= most) {
    const thousands = text.replace(thousandsMark, '');
    throw new InputError(`The ${what} ${quoted(text)} could be ${value} or ${thousands}`, {
      remedy: `Write ${text}0 for the one or ${thousands} for the other.`,
    });
  }
  return value;
}

export function countIn(text: string, what: string): number {
  if (/^\+?\d+([.,]0{1,2})?$/.test(text) && numeral(text) <= LIMITS.count) return numeral(text);
  throw new InputError(`The ${what} ${quoted(text)} is not a count`, {
    remedy: `Use a whole number from 0 to ${LIMITS.count}, without separators.`,
  });
}

/** What one of some words, in any letter case, stands for. */
export function wordIn<T>(
  text: string,
  what: string,
  meanings: Readonly<Record<string, T>>,
  besides = '',
): T {
  if (Object.hasOwn(meanings, text)) return meanings[text];
  const word = text.toLowerCase().replace(/[\s_-]+/g, ' ');
  if (Object.hasOwn(meanings, word)) return meanings[word];
  throw new InputError(`Unknown ${what} ${quoted(text)}`, {
    remedy: `Use ${besides}one of: ${Object.keys(meanings).join(', ')}.`,
  });
}

/** The label of a row or column that a spreadsheet computes from the others. */
export const isTotal = (text: string): boolean => /^((grand |sub-?)?totals?|sum|average|mean):?$/i.test(text);

const FLAGS = {
  yes: true,
  y: true,
  true: true,
  x: true,
  1: true,
  no: false,
  n: false,
  false: false,
  0: false,
};

/** A column of marks may also hold its own name, as HotCRP's conflicts do. */
export const flagIn = (text: string, name: string): boolean =>
  text !== '' && (text.toLowerCase() === name || wordIn(text, `value of "${name}"`, FLAGS));

/** Undoes `guarded`. Also unwraps ="007", by which exports keep leading zeros. */
export const unguarded = (text: string): string =>
  /^'+[=+\-@\t\r]/.test(text) ? text.slice(1) : text.replace(/^="(\d+)"$/, '$1');
