import { Worker } from 'node:worker_threads';
import { EXTENSION } from '../../support/package.ts';
import type { Chain } from '../plan.ts';
import type { CellResult } from './cells.ts';
import type { Report, WorkerPlan } from './worker.ts';

export interface LaneLimits {
  /** For one cell, and for making or reading its instance. */
  timeoutSeconds?: number;
  heapMb: number;
}

/** One worker thread, replaced whenever a cell takes it down. */
export class Lane {
  private worker?: Worker;
  private listener?: (report: Report | Error) => void;

  constructor(
    private readonly plan: WorkerPlan,
    private readonly limits: LaneLimits,
  ) {}

  /** A result for every C. After a cell that fails, the rest start afresh. */
  async run(chain: Chain, onCell: () => void): Promise<CellResult[]> {
    const cells: CellResult[] = [];
    const add = (cell: CellResult) => (cells.push(cell), onCell());
    while (cells.length < chain.C.length) {
      const failure = await this.attempt({ ...chain, C: chain.C.slice(cells.length) }, add);
      if (!failure) break;
      await this.close();
      do add(failure.cell);
      while (!failure.wasLoaded && cells.length < chain.C.length);
    }
    return cells;
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = this.listener = undefined;
    await worker?.terminate();
  }

  private attempt(
    chain: Chain,
    add: (cell: CellResult) => void,
  ): Promise<{ cell: CellResult; wasLoaded: boolean } | undefined> {
    const { timeoutSeconds } = this.limits;
    return new Promise((resolve) => {
      let [left, wasLoaded] = [chain.C.length, false];
      let timer: NodeJS.Timeout | undefined;
      const finish = (cell?: CellResult) => {
        clearTimeout(timer);
        this.listener = undefined;
        resolve(cell && { cell, wasLoaded });
      };
      const restartTimer = () => {
        clearTimeout(timer);
        if (timeoutSeconds)
          timer = setTimeout(finish, 1000 * timeoutSeconds, {
            status: 'timeout',
            reason: `No answer within ${timeoutSeconds} s`,
          });
      };
      this.listener = (report) => {
        if (report instanceof Error) return finish(failureOf(report));
        restartTimer();
        if (report === 'loaded') wasLoaded = true;
        else if (report !== 'ready') {
          add(report);
          if (--left === 0) finish();
        }
      };
      if (this.worker) restartTimer();
      (this.worker ??= this.start()).postMessage(chain);
    });
  }

  private start(): Worker {
    const worker = new Worker(entryPoint(), {
      execArgv: [],
      workerData: { variants: this.plan.variants, plugins: this.plan.plugins },
      resourceLimits: { maxOldGenerationSizeMb: this.limits.heapMb },
    });
    let fault: unknown;
    worker.on('message', (report: Report) => this.worker === worker && this.listener?.(report));
    worker.on('error', (error) => (fault = error));
    // By the time of `exit`, the cells that the thread finished have all been delivered.
    worker.on('exit', (code) => {
      if (this.worker !== worker) return;
      this.worker = undefined;
      this.listener?.(
        fault instanceof Error
          ? fault
          : new Error(typeof fault === 'string' ? fault : `The worker exited with status ${code}`),
      );
    });
    return worker;
  }
}

/** From source, a thread has to register the TypeScript loader for itself. */
function entryPoint(): URL {
  const module = new URL(`./worker${EXTENSION}`, import.meta.url);
  if (EXTENSION !== '.ts') return module;
  const loader = JSON.stringify(new URL('../../../node_modules/tsx/dist/esm/api/index.mjs', import.meta.url));
  const code = `import { register } from ${loader}; register(); await import(${JSON.stringify(module)});`;
  return new URL(`data:text/javascript,${encodeURIComponent(code)}`);
}

function failureOf({ message, code }: NodeJS.ErrnoException): CellResult {
  const isMemory = code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed/i.test(message);
  return { status: isMemory ? 'out-of-memory' : 'error', reason: message };
}
