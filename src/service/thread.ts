import { Worker } from 'node:worker_threads';
import { LoriError, withExcerpt, type Diagnostic } from '../language/diagnostic.js';
import { counted } from '../language/wording.js';
import { raiseLimit } from '../query/budget.js';
import type { Progress } from '../sources/load-files.js';
import type { Methods } from './worker.js';

export interface Call {
  readonly method: keyof Methods;
  readonly args: unknown[];
}

export type Reply =
  | { readonly value: unknown }
  | { readonly diagnostics: readonly (readonly [Diagnostic, excerpt: string | undefined])[] }
  | { readonly bug: unknown };

// From the command line's bundle too, which lies as deep as this module.
const ENTRY = new URL('../service/worker.js', import.meta.url);
/** How long a cancelled call may take to notice, before its thread is ended. */
const GRACE_MS = 1000;

export const cancellation = (): LoriError =>
  new LoriError([{ code: 'cancelled', message: 'The work was stopped, since no one waits for its answer.' }]);

/** A worker thread, and the one call that it may have in hand. */
export class Thread {
  isAlive = true;
  private readonly worker: Worker;
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private pending: { resolve(value: unknown): void; reject(error: unknown): void } | undefined;
  private grace: NodeJS.Timeout | undefined;

  constructor(megabytes: number | undefined, onProgress?: (progress: Progress) => void) {
    const resourceLimits = { maxOldGenerationSizeMb: megabytes };
    this.worker = new Worker(ENTRY, { workerData: this.cancelled, resourceLimits });
    this.worker.on('message', (message: Reply | { progress: Progress }) =>
      'progress' in message ? onProgress?.(message.progress) : this.settle(message),
    );
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      this.isAlive = false;
      this.settle(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory(megabytes) : { bug: error });
    });
    this.worker.on('exit', () => {
      this.isAlive = false;
      this.settle({ bug: cancellation() });
    });
  }

  call<M extends keyof Methods>(method: M, ...args: Parameters<Methods[M]>): ReturnType<Methods[M]> {
    return new Promise((resolve, reject) => {
      if (!this.isAlive) return reject(cancellation());
      Atomics.store(this.cancelled, 0, 0);
      this.pending = { resolve, reject };
      this.worker.postMessage({ method, args } satisfies Call);
    }) as ReturnType<Methods[M]>;
  }

  /** Asks the call in hand to stop, and ends the thread if it does not. */
  cancel(): void {
    if (!this.pending) return;
    Atomics.store(this.cancelled, 0, 1);
    this.grace ??= setTimeout(() => void this.end(), GRACE_MS);
  }

  async end(): Promise<void> {
    this.isAlive = false;
    await this.worker.terminate();
  }

  private settle(reply: Reply): void {
    const { pending } = this;
    clearTimeout(this.grace);
    this.pending = this.grace = undefined;
    if ('value' in reply) pending?.resolve(reply.value);
    else if ('bug' in reply) pending?.reject(reply.bug);
    else pending?.reject(new LoriError(reply.diagnostics.map(([each, line]) => withExcerpt(each, line))));
  }
}

function outOfMemory(megabytes: number | undefined): Reply {
  const limit = megabytes === undefined ? "Node's heap" : `the limit of ${counted(megabytes, 'megabyte')}`;
  const hint = `Narrow the question, or ${raiseLimit('workerMegabytes')}.`;
  return {
    diagnostics: [
      [{ code: 'memory-limit', message: `The work needs more memory than ${limit}.`, hint }, undefined],
    ],
  };
}
