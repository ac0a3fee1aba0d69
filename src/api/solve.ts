import type { Instance } from '../model/instance.ts';
import type { SolveOptions } from './options.ts';
import { type Solution, solutionOf } from './solution.ts';
import { requestOf, requestWithPlugins, Task } from './task.ts';

export type { Solution, SolveOptions };

/** Finds one assignment. For plugins, group rules and methods that are asynchronous, there is `solveAsync`. */
export function solve(instance: Instance, options: SolveOptions = {}): Solution {
  const task = new Task(instance, requestOf('solve', options));
  return solutionOf(task, task.runSync());
}

/** Like `solve`, for every method and option. */
export async function solveAsync(instance: Instance, options: SolveOptions = {}): Promise<Solution> {
  const task = new Task(instance, await requestWithPlugins('solve', options));
  return solutionOf(task, await task.run());
}
