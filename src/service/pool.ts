import { availableParallelism, freemem } from 'node:os';
import { LoriError } from '../language/diagnostic.js';
import { counted } from '../language/wording.js';
import { raiseLimit, type Limits } from '../query/budget.js';
import type { AnswerCache } from './answer-cache.js';
import type { Image } from './image.js';
import { bodyOf, type Job, type Part } from './jobs.js';
import { cancellation, Thread } from './thread.js';

interface Seat {
  readonly thread: Thread;
  readonly megabytes: number;
  /** The digest of the image that it has open. */
  digest?: string;
  /** When it took its job, or became idle. */
  since: number;
  isBusy: boolean;
}

interface Waiter {
  readonly since: number;
  resolve(seat: Seat): void;
  reject(error: unknown): void;
}

/** A job that has run this long is slow: its thread no longer counts as one that will soon be free. */
const SLOW_MS = 200;
const SPARE_IDLE_MS = 30_000;
const REVIEW_MS = 100;
const MOST_QUICK_THREADS = 4;
/** With less memory free, no further thread is started. */
const RESERVE_BYTES = 2 ** 28;

export const overloaded = (reason: string, limit?: keyof Limits): LoriError =>
  new LoriError([
    {
      code: 'overloaded',
      message: `The server is busy: ${reason}.`,
      hint: `Try again shortly${limit ? `, or ${raiseLimit(limit)}` : ''}.`,
    },
  ]);

/** Threads that each run one job at a time. It keeps a few for quick jobs, and adds one for each slow job. */
export class Pool {
  private seats: Seat[] = [];
  private waiters: Waiter[] = [];
  private readonly reviews = setInterval(() => void Promise.allSettled(this.review()), REVIEW_MS).unref();

  constructor(private current: { readonly image: Image; readonly limits: Limits }) {}

  get workload(): { workers: number; running: number; waiting: number } {
    const running = this.seats.filter(({ isBusy }) => isBusy).length;
    return { workers: this.seats.length, running, waiting: this.waiters.length };
  }

  /** Has the idle threads open a version, so that no request waits for that and none holds on to an old one. */
  async prepare(current: Pool['current']): Promise<void> {
    this.current = current;
    await Promise.all(this.review());
  }

  async run(
    image: Image,
    answers: AnswerCache,
    job: Job,
    signal: AbortSignal,
  ): Promise<Uint8Array | AsyncIterable<Uint8Array>> {
    const known = answers.get(job);
    if (known) return known;
    const seat = await this.take(signal);
    const { thread } = seat;
    let state: 'calling' | 'paused' | 'released' = 'paused';
    const release = (): void => {
      state = 'released';
      signal.removeEventListener('abort', abort);
      this.release(seat);
    };
    const abort = (): void => (state === 'calling' ? thread.cancel() : release());
    signal.addEventListener('abort', abort);

    let isStarted = false;
    return bodyOf(async (): Promise<Part> => {
      if (state === 'released') throw cancellation();
      state = 'calling';
      let part: Part | undefined;
      try {
        if (seat.digest !== image.digest) await open(seat, image);
        if (signal.aborted) throw cancellation();
        part = await (isStarted ? thread.call('next') : thread.call('start', job));
        isStarted = true;
        if (part.isReusable) answers.set(job, part.bytes);
        return part;
      } finally {
        state = 'paused';
        if (!part || part.isLast || signal.aborted) release();
      }
    });
  }

  async close(): Promise<void> {
    clearInterval(this.reviews);
    for (const waiter of this.waiters.splice(0)) waiter.reject(cancellation());
    await Promise.all(this.seats.splice(0).map(({ thread }) => thread.end()));
  }

  private take(signal: AbortSignal): Promise<Seat> | Seat {
    if (signal.aborted) throw cancellation();
    const idle = this.seats.find(({ isBusy, thread }) => !isBusy && thread.isAlive);
    if (idle) return occupy(idle);
    const { waitingRequests } = this.current.limits;
    if (this.waiters.length >= waitingRequests)
      throw overloaded(
        `${counted(waitingRequests, 'request waits', 'requests wait')} already`,
        'waitingRequests',
      );
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiters = this.waiters.filter((each) => each !== waiter);
        reject(cancellation());
      };
      const waiter: Waiter = {
        since: performance.now(),
        resolve: (seat) => (signal.removeEventListener('abort', leave), resolve(seat)),
        reject,
      };
      signal.addEventListener('abort', leave);
      this.waiters.push(waiter);
    });
  }

  private release(seat: Seat): void {
    seat.since = performance.now();
    seat.isBusy = false;
    if (!seat.thread.isAlive || seat.megabytes !== this.current.limits.workerMegabytes)
      return this.retire(seat);
    this.waiters.shift()?.resolve(occupy(seat));
  }

  private retire(seat: Seat): void {
    this.seats = this.seats.filter((each) => each !== seat);
    void seat.thread.end();
  }

  /** Brings the threads into line with the load, and turns away those who have waited too long. */
  private review(): Promise<void>[] {
    const { image, limits } = this.current;
    const now = performance.now();
    while (this.waiters[0] && now - this.waiters[0].since > limits.waitingSeconds * 1000)
      this.waiters
        .shift()!
        .reject(overloaded(`no worker was free for ${counted(limits.waitingSeconds, 'second')}`, 'workers'));

    const quick = Math.min(Math.max(availableParallelism(), 2), MOST_QUICK_THREADS);
    const slow = this.seats.filter((seat) => seat.isBusy && seat.digest && now - seat.since > SLOW_MS).length;
    // Beside slow jobs, one thread is enough to hold up no one.
    const wanted = Math.min(limits.workers, Math.max(quick, slow + 1));
    for (const seat of this.seats.filter(({ isBusy }) => !isBusy)) {
      const isSpare =
        this.seats.length > wanted &&
        (now - seat.since > SPARE_IDLE_MS || this.seats.length > limits.workers);
      if (isSpare || !seat.thread.isAlive || seat.megabytes !== limits.workerMegabytes) this.retire(seat);
    }
    while (this.seats.length < wanted && (this.seats.length === 0 || freemem() > RESERVE_BYTES)) {
      const megabytes = limits.workerMegabytes;
      this.seats.push({ thread: new Thread(megabytes), megabytes, since: now, isBusy: false });
    }
    return this.seats
      .filter((seat) => !seat.isBusy && seat.digest !== image.digest)
      .map((seat) => open(occupy(seat), image).finally(() => this.release(seat)));
  }
}

function occupy(seat: Seat): Seat {
  seat.isBusy = true;
  seat.since = performance.now();
  return seat;
}

async function open(seat: Seat, image: Image): Promise<void> {
  seat.digest = undefined;
  await seat.thread.call('open', image);
  seat.digest = image.digest;
  seat.since = performance.now();
}
