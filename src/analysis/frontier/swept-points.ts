import type { Instance } from '../../model/instance.ts';
import { measure } from '../../model/metrics.ts';
import type { Settings } from '../../model/settings.ts';
import { MethodRunner } from '../../methods/run.ts';
import type { FrontierPoint } from './frontier.ts';

const TOLERANCES = [0, 1, 2, 3, 4, 6, 8, Infinity];

/** An optimum at one C, with its objective less its overload cost. */
export type SweptPoint = FrontierPoint & { C: number; overloadPrice: number };

/** Where a sweep over C lies against the frontier, with the settings' overload price and without one. */
export function sweptPoints(instance: Instance, settings: Settings): SweptPoint[] {
  return [...new Set([settings['overload.price'], 0])].flatMap((overloadPrice) => {
    const runner = new MethodRunner(instance);
    const tolerances = [...TOLERANCES.filter((C) => C < settings.C), settings.C];
    const results = tolerances.map((C) =>
      runner.runSync({ ...settings, C, 'overload.price': overloadPrice }),
    );
    // An assignment with fewer reviews than the frontier's is no point beside it.
    return results.flatMap(({ pairs, objective, costs, problem, missingReviews }) => {
      if (!pairs || missingReviews !== results[results.length - 1].missingReviews) return [];
      return {
        overload: measure(problem, pairs).totalOverload,
        objective: objective - costs.overload,
        C: problem.settings.C,
        overloadPrice,
      };
    });
  });
}
