/** No public set of bids says who works where, so the benchmark of group rules draws that, with a fixed seed. */
import { writeInstance } from '../formats/write-instance.ts';
import { type Instance, withChanges } from '../model/instance.ts';
import { randomStream } from '../support/random.ts';
import { csv, writeWhole } from '../support/write.ts';

const REVIEWERS_PER_INSTITUTION = 5;
const SENIOR_SHARE = 0.4;
const APART_PAIRS_PER_REVIEWER = 0.5;

/** Saves the instance with a roster, and gives the flags of all three kinds of rule. */
export function withGroupRules(instance: Instance, folder: string): { folder: string; flags: string[] } {
  const random = randomStream('group rules');
  const count = instance.reviewers.length;
  const reviewers = instance.reviewers.map((reviewer) => ({
    ...reviewer,
    attributes: {
      // Squaring makes a few institutions large.
      institution: `i${Math.floor((random() ** 2 * count) / REVIEWERS_PER_INSTITUTION)}`,
      senior: random() < SENIOR_SHARE ? 'yes' : 'no',
    },
  }));
  writeInstance(withChanges(instance, { reviewers }), folder);
  const apart = Array.from({ length: APART_PAIRS_PER_REVIEWER * count }, () => {
    const one = Math.floor(random() * count);
    const other = (one + 1 + Math.floor(random() * (count - 1))) % count;
    return [reviewers[one].id, reviewers[other].id];
  });
  const file = `${folder}-apart.csv`;
  writeWhole(file, csv([['reviewer', 'other'], ...apart]));
  return { folder, flags: ['--at-most', 'institution=1', '--at-least', 'senior=1', '--apart', file] };
}
