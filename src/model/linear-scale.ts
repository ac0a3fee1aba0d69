import { BEST_DESIRABILITY, WORST_DESIRABILITY } from './score.ts';

/** The desirability of a number on a scale from `best`, which becomes 1, to `worst`, which becomes 40. */
export const linearDesirability = (value: number, best: number, worst: number): number =>
  WORST_DESIRABILITY - (WORST_DESIRABILITY - BEST_DESIRABILITY) * ((value - worst) / (best - worst));
