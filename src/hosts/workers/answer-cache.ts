import type { Job } from './jobs.js';

const MOST_BYTES = 2 ** 25;
const ENTRY_BYTES = 300;

/** The latest answers of one version that cannot change: those that read no clock and touch no stored result. */
export class AnswerCache {
  /** Oldest first. */
  private readonly answers = new Map<string, Uint8Array>();
  private bytes = 0;

  get(job: Job): Uint8Array | undefined {
    return job.kind === 'query' ? this.answers.get(JSON.stringify(job)) : undefined;
  }

  set(job: Job, answer: Uint8Array): void {
    const key = JSON.stringify(job);
    if (this.answers.has(key)) return;
    this.answers.set(key, answer);
    this.bytes += sizeOf(key, answer);
    if (this.bytes <= MOST_BYTES) return;
    for (const [oldKey, old] of this.answers) {
      if (this.bytes <= MOST_BYTES / 2) return;
      this.answers.delete(oldKey);
      this.bytes -= sizeOf(oldKey, old);
    }
  }
}

const sizeOf = (key: string, answer: Uint8Array): number => key.length * 2 + answer.length + ENTRY_BYTES;
