import { LRUCache } from 'lru-cache';
import type { Job } from './jobs.js';

const MOST_BYTES = 2 ** 25;
const ENTRY_BYTES = 300;

/** One version's recently used answers that cannot change: those that read no clock and touch no stored result. */
export class AnswerCache {
  private readonly answers = new LRUCache<string, Uint8Array>({
    maxSize: MOST_BYTES,
    sizeCalculation: (answer, key) => key.length * 2 + answer.length + ENTRY_BYTES,
  });

  get(job: Job): Uint8Array | undefined {
    return job.kind === 'query' ? this.answers.get(JSON.stringify(job)) : undefined;
  }

  set(job: Job, answer: Uint8Array): void {
    this.answers.set(JSON.stringify(job), answer);
  }
}
