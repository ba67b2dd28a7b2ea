import { counted, LoriError, raiseLimit } from '../../../core/index.js';
import type { RunContext } from '../../../plan/index.js';
import type { Page } from './read-solutions.js';
import type { Store } from './store.js';
import { countOf, write, type Select } from './syntax.js';

const MOST_AT_ONCE = 4;
const MILLISECONDS_BETWEEN_CHECKS = 25;

/** The requests of one piece of work. They end together: at its time limit, when it is cancelled, or when one fails. */
export class RequestGroup {
  /** For explanations: the first query for each table. */
  readonly queries: string[] = [];
  rowsFetched = 0;
  private readonly stop = new AbortController();
  private readonly started = new Map<string, Promise<unknown>>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  private constructor(
    readonly store: Store,
    readonly context: RunContext,
  ) {}

  static async of<T>(
    store: Store,
    context: RunContext,
    work: (requests: RequestGroup) => Promise<T>,
  ): Promise<T> {
    const requests = new RequestGroup(store, context);
    const watch = setInterval(() => requests.checkTime(), MILLISECONDS_BETWEEN_CHECKS);
    try {
      return await work(requests);
    } catch (error) {
      requests.stop.abort(error);
      throw error;
    } finally {
      clearInterval(watch);
    }
  }

  textOf(query: Select): string {
    return write(query, this.store.endpoint.graph);
  }

  /** One response, which may lack rows. */
  async page(query: Select | string): Promise<Page> {
    const text = typeof query === 'string' ? query : this.textOf(query);
    if (this.running < MOST_AT_ONCE) this.running++;
    else await new Promise<void>((resume) => this.waiting.push(resume));
    try {
      const { signal } = this.stop;
      signal.throwIfAborted();
      const page = await this.store.client.ask(text, {
        signal,
        secondsLeft: () => this.context.budget.secondsLeft,
      });
      this.rowsFetched += page.solutions.length;
      return page;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  /** How many rows a query has, whatever the store's cap. NaN if the store does not say. */
  async count(query: Select): Promise<number> {
    return Number((await this.page(countOf(query))).solutions[0]?.total?.value);
  }

  /** Works on a few items at a time. */
  async map<T, U>(items: readonly T[], work: (item: T) => Promise<U>): Promise<U[]> {
    const results: U[] = [];
    const queue = items.entries();
    const worker = async (): Promise<void> => {
      for (const [index, item] of queue) results[index] = await work(item);
    };
    await Promise.all(items.slice(0, MOST_AT_ONCE).map(worker));
    return results;
  }

  /** Does the work once for this group. */
  once<T>(key: string, work: () => Promise<T>): Promise<T> {
    return this.started.getOrInsertComputed(key, work) as Promise<T>;
  }

  /** What the store remembers under the key, unless it is to be looked up afresh. */
  async remembered<T>(key: string, lookUp: () => Promise<T>, isFresh = false): Promise<T> {
    const known = isFresh ? undefined : this.store.recall<T>(key);
    return known ?? this.once(key, async () => this.store.keep(key, await lookUp()));
  }

  private checkTime(): void {
    try {
      if (this.context.budget.secondsLeft <= 0) {
        const problem = `did not answer within the limit of ${counted(this.store.settings.limits.seconds, 'second')}.`;
        this.store.client.fail(
          'endpoint-timeout',
          problem,
          `Narrow the question, or ${raiseLimit('seconds')}.`,
        );
      }
      this.context.budget.checkTime();
    } catch (error) {
      if (!(error instanceof LoriError)) throw error;
      this.stop.abort(error);
    }
  }
}
