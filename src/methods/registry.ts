import { lookUp } from '../support/errors.ts';
import { greedy, random } from './baselines.ts';
import { affinity, ideal, khullerMcCutchen } from './khuller-mccutchen/khuller-mccutchen.ts';
import type { Method } from './method.ts';

export const METHODS: Readonly<Record<string, Method>> = {
  optimal: khullerMcCutchen,
  'khuller-mccutchen': khullerMcCutchen,
  random,
  greedy,
  affinity,
  ideal,
};

export const DEFAULT_METHOD = 'optimal';

export const methodNamed = (name: string, registry = METHODS): Method => lookUp('method', registry, name);
