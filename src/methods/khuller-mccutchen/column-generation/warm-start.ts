import type { Pair } from '../../../model/instance.ts';

/** Where an optimisation begins. Nothing in it has to be optimal, or even within the rules. */
export interface WarmStart {
  assigned: readonly Pair[];
  /** By paper: reviewers who may be worth an arc. */
  candidates: readonly (readonly number[])[];
  /** In units of the objective. Only the reviewers' nodes count. */
  potential: Float64Array;
}
