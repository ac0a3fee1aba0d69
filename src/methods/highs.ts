/** HiGHS, the solver of linear and integer programmes. It is 4 MB of WebAssembly, so it is loaded on first use. */
import { createRequire } from 'node:module';
import type { Highs } from 'highs';

let loading: Promise<Highs> | undefined;

/**
 * The one instance of this thread. A model holds memory that no garbage collector frees, so make it with
 * `withModel`, and set its option `output_flag` to false.
 */
export function loadHighs(): Promise<Highs> {
  loading ??= (createRequire(import.meta.url)('highs') as () => Promise<Highs>)();
  return loading;
}
