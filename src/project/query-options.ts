import {
  counted,
  fail,
  mendTime,
  parseTime,
  quoted,
  raiseLimit,
  type Calendar,
  type Limits,
  type Source,
} from '../core/index.js';
import type { PlannedStatement } from '../plan/index.js';

export interface QueryOptions {
  /** What the script takes for `NOW`. Text without a zone is wall time in the project's. */
  readonly now?: string | Date;
  /** The most rows to show of each result. */
  readonly limit?: number;
  /** How many rows of each result to skip. */
  readonly offset?: number;
  /** False makes every `StoreResult` a `Let`. */
  readonly store?: boolean;
  /** Adds the expansion and the plan to the answer, and `why` to each row. */
  readonly explain?: boolean;
  /** For a question, the one before it, which it may follow up: "and in 2013?" */
  readonly previous?: string;
}

/** What the server adds. */
export interface RunOptions extends QueryOptions {
  readonly isCancelled?: () => boolean;
  readonly isReadOnly?: boolean;
  /** Adds a question's `reading`. */
  readonly overview?: boolean;
  /** For tests: see `RunContext`. */
  readonly isUnoptimized?: boolean;
}

/** For callers in plain JavaScript. */
export function requireTypes(what: string, text: unknown, options: QueryOptions): void {
  if (typeof text !== 'string') throw new TypeError(`The ${what} must be a string`);
  for (const name of ['limit', 'offset'] as const) {
    const value = options[name] ?? 0;
    if (!(value >= 0 && Math.floor(value) === value))
      throw new RangeError(`${name} must be a whole number from 0 up`);
  }
}

/** The option `now`, in seconds. */
export function instantOf(now: string | Date, calendar: Calendar): number {
  const span = typeof now === 'string' && !now.includes('/') ? parseTime(now, calendar) : undefined;
  const instant = now instanceof Date ? Math.floor(now.getTime() / 1000) : span?.start;
  if (instant !== undefined && !Number.isNaN(new Date(instant * 1000).getTime())) return instant;
  const text = String(now);
  return fail('invalid-time', `The clock cannot be set to ${quoted(text)}.`, undefined, mendTime(text));
}

/** The name under which errors place a script that came from no file. */
export const INLINE_SCRIPT = '<script>';

export const INLINE_QUESTION = '<question>';

export function requireShortScript({ text }: Source, { scriptBytes }: Limits): void {
  if (Buffer.byteLength(text) <= scriptBytes) return;
  const message = `The script is longer than the limit of ${counted(scriptBytes, 'byte')}.`;
  fail('script-limit', message, undefined, `Split it, or ${raiseLimit('scriptBytes')}.`);
}

export function refuseStoring(statements: readonly PlannedStatement[]): void {
  const storing = statements.find(({ isStored }) => isStored);
  const hint = 'Write Let for StoreResult, or send store: false.';
  if (storing) fail('read-only', 'This token may not store results.', storing.at, hint);
}
