/** Catches slips in the options that a program passes, which JavaScript would let through without a word. */
import { InputError, quoted } from './errors.ts';

/** Refuses an option that is set and is not among `known`. `owner` is the function that was called. */
export function checkOptionNames(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError(`The options of ${owner} are not an object`, {
      remedy: `Pass an object with any of: ${known.join(', ')}.`,
    });
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    const likely = likelyName(name, known);
    throw new InputError(`Unknown option ${quoted(name)} of ${owner}`, {
      remedy: likely === undefined ? `Use one of: ${known.join(', ')}.` : `Did you mean "${likely}"?`,
    });
  }
}

/** One slip of the keys is allowed for this many letters of a name. */
const LETTERS_PER_SLIP = 3;

/** The known name that a mistyped one is nearest to, if any is near. Letter case and dashes do not count. */
export function likelyName(name: string, known: readonly string[]): string | undefined {
  const plain = (text: string) => text.toLowerCase().replace(/[-_\s]/g, '');
  const distances = known.map((other) => editDistance(plain(name), plain(other)));
  const least = Math.min(...distances);
  return least <= plain(name).length / LETTERS_PER_SLIP ? known[distances.indexOf(least)] : undefined;
}

/** The fewest insertions, deletions, changes and swaps of neighbours that turn one text into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row.push(
        Math.min(change, rows[i - 1][j] + 1, row[j - 1] + 1, isSwap ? rows[i - 2][j - 2] + 1 : Infinity),
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
