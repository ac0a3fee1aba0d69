/** The paper's model as a method, and two points of reference that are the same model at other costs. */
import { poseProblem } from '../../model/problem.ts';
import { resolveSettings, type Settings } from '../../model/settings.ts';
import { counted } from '../../support/plurals.ts';
import type { Method } from '../method.ts';
import { Assigner } from './assigner.ts';

function optimumAt(describe: string, change: (settings: Settings) => Settings): Method {
  return {
    describe,
    assign(given, context) {
      const { instance, settings } = poseProblem(given.instance, change(given.settings));
      const assigner =
        context.previous instanceof Assigner
          ? context.previous
          : new Assigner(instance, {
              ...context,
              onProgress: (step) =>
                context.progress(`round ${step.round}, on ${counted(step.arcs, 'arc')}`, step),
            });
      const { pairs, counts } = assigner.solve(settings);
      return { pairs, optimal: true, counts, state: assigner };
    },
  };
}

export const khullerMcCutchen = optimumAt(
  "Khuller and McCutchen's model, solved exactly",
  (settings) => settings,
);

export const affinity = optimumAt('the least sum of desirabilities', ({ q, C }) =>
  resolveSettings({ q, C, costs: 'affinity' }),
);

const NO_LOAD_COSTS = { overload: () => 0, boring: () => 0, veryBoring: () => 0 };

export const ideal: Method = {
  ...optimumAt('the optimum with no tolerance limit and no cost on any load', (settings) => ({
    ...settings,
    ...NO_LOAD_COSTS,
  })),
  ignoresTolerance: true,
};
