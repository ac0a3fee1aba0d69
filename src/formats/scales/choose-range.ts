/** Decides which way a file's numbers run, from what the user and the table say and from the numbers themselves. */
import { InputError, quoted } from '../../support/errors.ts';
import { BEST_DESIRABILITY, WORST_DESIRABILITY } from '../../model/score.ts';
import type { Listing } from '../layouts/layout.ts';
import { CONFLICTED } from './bid-words.ts';
import type { Numbers } from './numbers.ts';
import type { Range, Scale } from './scale.ts';

export const DESIRABILITIES: Range = { best: BEST_DESIRABILITY, worst: WORST_DESIRABILITY };

/** A grid that goes no higher than this may well hold ratings or codes, rather than desirabilities. */
const HIGHEST_RATING = 20;

/** Numbers within these shares of the range are squeezed into one desirability, or into a few. */
const SQUEEZE = { stop: 1 / 39, warn: 1 / 8 };

type Direction = NonNullable<Scale['range']>;

const areAffinities = ({ least, most }: Numbers) => least >= -1 && most <= 1 && least < 1;
const areDesirabilities = ({ least, most }: Numbers) =>
  least >= BEST_DESIRABILITY && most <= WORST_DESIRABILITY;

export function chooseRange(
  listing: Listing,
  numbers: Numbers,
  scale: Scale,
  warn: (text: string) => void,
): Direction {
  const direction = scale.range ?? inferredRange(listing, numbers, scale, warn);
  if (typeof direction === 'string') checkOutliers(listing, numbers, scale, warn);
  return direction;
}

function inferredRange(
  listing: Listing,
  numbers: Numbers,
  scale: Scale,
  warn: (text: string) => void,
): Direction {
  const { preset, values, pairs } = listing;
  if (preset === 'desirability' || preset === 'master') return DESIRABILITIES;
  if (preset === 'higher') return 'higher';
  if (numbers.isEmpty) return DESIRABILITIES;

  const { least, most } = numbers;
  const first = numbers.firstEntry(() => true);
  if ([...scale.namedNumbers.values()].some((meaning) => meaning !== CONFLICTED)) {
    throw new InputError(`--scale names some numbers, but not ${quoted(values.textAt(first))}`, {
      ...pairs.placeOf(first),
      remedy: `Name it too, or add a range for the others, such as ${least}..${most === least ? WORST_DESIRABILITY : most}.`,
    });
  }
  if (areAffinities(numbers)) return 'higher';
  const flags = `--scale ${most}..${least} if higher is better, --scale ${least}..${most} if lower is`;
  if (preset === 'probably desirability' && areDesirabilities(numbers)) {
    if (most <= HIGHEST_RATING && least < most) {
      warn(
        `The scores run only from ${least} to ${most}, and were read on the scale from 1 (best) to 40. ` +
          `Use ${flags}, --scale 1=yes,2=maybe,… for codes, or --scale 1..40 to confirm.`,
      );
    }
    return DESIRABILITIES;
  }
  if (preset === 'probably higher' && (least === most || !areDesirabilities(numbers))) {
    if (least < most)
      warn(
        `The scores, from ${least} to ${most}, were read as higher is better. Use --scale if they are not.`,
      );
    return 'higher';
  }
  // In a grid of desirabilities, the likeliest fault is one cell out of range.
  const isOutside = (number: number) => number < BEST_DESIRABILITY || number > WORST_DESIRABILITY;
  const shown = areDesirabilities(numbers) ? first : numbers.firstEntry(isOutside);
  const fault = areDesirabilities(numbers)
    ? ''
    : `${quoted(values.textAt(shown))} is out of range for a desirability, and `;
  throw new InputError(
    `${fault === '' ? 'The' : `The score ${fault}the`} scores, from ${least} to ${most}, could run either way`,
    {
      ...pairs.placeOf(shown),
      remedy:
        `Say what they mean: ${least < most ? flags : '--scale higher'}, --scale 1..40 for desirabilities, ` +
        `or name values, as in --scale ${least}=conflict.`,
    },
  );
}

function checkOutliers(listing: Listing, numbers: Numbers, scale: Scale, warn: (text: string) => void): void {
  const asConflict = (number: number) => `--scale higher,${number}=conflict`;
  if (areAffinities(numbers)) {
    let isOnlyNegative = numbers.least === -1;
    if (isOnlyNegative) numbers.forEach((number) => (isOnlyNegative &&= number === -1 || number >= 0));
    if (isOnlyNegative && scale.range === undefined)
      warn(
        `The only negative score, -1, was read as a low affinity. If it marks conflicts, use ${asConflict(-1)}.`,
      );
    return;
  }
  const outlier = numbers.outlier(SQUEEZE.warn);
  if (outlier === undefined) return;
  const problem = `The score ${outlier} lies so far from the others that it squeezes them into a few levels`;
  const remedy = `If it marks a conflict, use ${asConflict(outlier)}; or give it a desirability, as in ${outlier}=40.`;
  if (scale.range !== undefined || numbers.outlier(SQUEEZE.stop) === undefined)
    return warn(`${problem}. ${remedy}`);
  throw new InputError(problem, {
    ...listing.pairs.placeOf(numbers.firstEntry((number) => number === outlier)),
    remedy: `${remedy} --scale higher accepts it as it is.`,
  });
}
