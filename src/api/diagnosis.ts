import { diagnose, type Diagnosis } from '../analysis/diagnosis/diagnosis.ts';
import { explain } from '../analysis/diagnosis/explanation.ts';
import { Assigner } from '../methods/khuller-mccutchen/assigner.ts';
import type { Result } from '../methods/run.ts';

export interface Diagnosed {
  /** If the status is `partial` or `infeasible`: why. */
  diagnosis?: Diagnosis & { explanation: string[] };
}

export function diagnosisOf({ status, problem }: Pick<Result, 'status' | 'problem'>): Diagnosed {
  if (status === 'optimal' || status === 'complete') return {};
  const optimum = new Assigner(problem.instance).solve(problem.settings);
  if (optimum.status === 'optimal') return {};
  const diagnosis = diagnose(optimum);
  return { diagnosis: { ...diagnosis, explanation: explain(diagnosis) } };
}
