/** For methods that improve an assignment step by step, and so have an answer when the time runs out. */
import { TimeoutError } from '../support/errors.ts';

/** Whether some work ended before the time limit. The limit is still an error while there is no answer. */
export function endsInTime(work: () => void, hasAnswer: () => boolean = () => true): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof TimeoutError && hasAnswer()) return false;
    throw error;
  }
}

/** What a proposal adds if the method was stopped after so much of its work, such as "3 rounds". */
export const stoppedAfter = (progress: string) => ({
  isCutShort: true,
  notes: [`The time limit stopped the method after ${progress}. This is its best assignment so far.`],
});
