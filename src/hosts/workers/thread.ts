import { Worker } from 'node:worker_threads';
import { LoriError, PACKAGE_ROOT, withExcerpt } from '../../core/index.js';
import type { Progress } from '../../data/sources/load-files.js';
import { memoryLimitError } from './memory-limit.js';
import { CANCELLED, type Call, type Methods, type Reply } from './protocol.js';

const ENTRY = new URL('dist/cli/main.js', PACKAGE_ROOT);
/** How long a cancelled call may take to notice, before its thread is ended. */
const GRACE_MS = 1000;

export const cancellation = (): LoriError =>
  new LoriError([{ code: 'cancelled', message: 'The work was stopped, since no one waits for its answer.' }]);

/** What a call is rejected with if it has not begun, and is free to go to another thread. */
export const WITHDRAWN = new Error('The call was withdrawn');

export const MOST_CALLS = 32;

interface Pending extends Call {
  readonly owner: object | undefined;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** A worker thread, and the calls that it has been sent. It takes them one at a time, in order. */
export class Thread {
  isAlive = true;
  /** When it began its present call, or ended its last. */
  since = performance.now();
  /** Whether it holds an unfinished answer. It then declines queued calls, until it gets one that is not queued. */
  isDeclining = false;
  private readonly worker: Worker;
  private readonly shared = new Int32Array(new SharedArrayBuffer(4 * (1 + MOST_CALLS)));
  private readonly freeSlots = Array.from({ length: MOST_CALLS }, (_, index) => index + 1);
  private pending: Pending[] = [];
  private tickets = 0;
  private grace: NodeJS.Timeout | undefined;

  constructor(megabytes: number | undefined, onProgress?: (progress: Progress) => void) {
    const resourceLimits = { maxOldGenerationSizeMb: megabytes };
    this.worker = new Worker(ENTRY, { workerData: this.shared, resourceLimits });
    this.worker.on('message', (message: Reply | { progress: Progress }) =>
      'progress' in message ? onProgress?.(message.progress) : this.settle(message),
    );
    this.worker.on('error', (error: NodeJS.ErrnoException) =>
      this.die(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory(megabytes) : { bug: error }),
    );
    this.worker.on('exit', () => this.die({ bug: cancellation() }));
  }

  call<M extends keyof Methods>(
    method: M,
    args: Parameters<Methods[M]>,
    owner?: object,
  ): ReturnType<Methods[M]> {
    return new Promise((resolve, reject) => {
      if (!this.isAlive) return reject(cancellation());
      const [ticket, slot] = [(this.tickets = (this.tickets % 2 ** 30) + 1), this.freeSlots.pop()!];
      const isQueued = method === 'start' && this.pending.length > 0;
      if (!isQueued) {
        this.since = performance.now();
        this.isDeclining = false;
      }
      Atomics.store(this.shared, slot, ticket);
      this.pending.push({ method, args, ticket, slot, isQueued, owner, resolve, reject });
      this.worker.postMessage({ method, args, ticket, slot, isQueued } satisfies Call);
    }) as ReturnType<Methods[M]>;
  }

  /** Withdraws the calls that have not begun, so that other threads can take them. */
  withdrawQueued(): void {
    for (const call of this.pending) this.withdraw(call);
  }

  /** Withdraws the owner's call, or asks it to stop and ends the thread if it does not. */
  cancel(owner: object): void {
    const call = this.pending.find((each) => each.owner === owner);
    if (!call || this.withdraw(call) || this.hasEnded(call)) return;
    Atomics.store(this.shared, CANCELLED, call.ticket);
    clearTimeout(this.grace);
    this.grace = setTimeout(() => void (this.hasEnded(call) || this.end()), GRACE_MS).unref();
  }

  async end(): Promise<void> {
    this.isAlive = false;
    await this.worker.terminate();
  }

  /** True also if the reply is still on its way, but the worker has begun a later call. */
  private hasEnded(call: Pending): boolean {
    const index = this.pending.indexOf(call);
    return (
      index < 0 || this.pending.slice(index + 1).some(({ slot }) => Atomics.load(this.shared, slot) === 0)
    );
  }

  private withdraw(call: Pending): boolean {
    if (!call.isQueued) return false;
    if (Atomics.compareExchange(this.shared, call.slot, call.ticket, 0) !== call.ticket) return false;
    this.pending = this.pending.filter((each) => each !== call);
    this.freeSlots.push(call.slot);
    call.reject(WITHDRAWN);
    return true;
  }

  private die(reply: Reply): void {
    this.isAlive = false;
    this.withdrawQueued();
    while (this.pending.length > 0) this.settle(reply);
  }

  private settle(reply: Reply): void {
    const call = this.pending.shift();
    if (!call) return;
    this.since = performance.now();
    this.freeSlots.push(call.slot);
    this.isDeclining ||= 'isDeclined' in reply;
    if ('value' in reply) call.resolve(reply.value);
    else if ('bug' in reply) call.reject(reply.bug);
    else if ('isDeclined' in reply) call.reject(WITHDRAWN);
    else call.reject(new LoriError(reply.diagnostics.map(([each, line]) => withExcerpt(each, line))));
  }
}

const outOfMemory = (megabytes: number | undefined): Reply => ({
  diagnostics: [[memoryLimitError(megabytes), undefined]],
});
