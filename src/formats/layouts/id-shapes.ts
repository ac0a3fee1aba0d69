/** What ids look like, by which one that is no id at all stands out. */
import { looksLikePerson } from '../column-names.ts';

/** An id with each run of digits as 0, or @ for an address. */
export const shapeOfId = (id: string): string => (looksLikePerson(id) ? '@' : id.replace(/\d+/g, '0'));

export const hasDigitOrAt = (id: string): boolean => /[\d@]/.test(id);

/** The few plain words among ids that are otherwise numbered, or addresses. */
export function oddOnesOut(ids: readonly string[]): string[] {
  const odd = ids.filter((id) => !hasDigitOrAt(id));
  return 3 * odd.length <= ids.length ? odd : [];
}

/** Whether the only cell of a row reads as a remark: several words, and no delimiter that could make it a record. */
export const isRemark = (text: string): boolean => text.split(' ').length >= 3 && !/[;|\t]/.test(text);
