import { runText } from '../../authoring/index.js';
import { counted, fail, raiseLimit } from '../../core/index.js';
import type { Project } from '../../project/index.js';
import { toAnswer, type Answer, type AnswerRow } from '../../results/index.js';
import { cutResult } from './stored-results.js';

export interface Watched {
  readonly text: string;
  readonly isScript: boolean;
  readonly now?: string;
  readonly cut?: number;
}

/** A watched answer at one moment, with all the rows of its one result. */
export interface Observation {
  readonly answer: Answer;
  /** For each row, what it is known by from one answer to the next. */
  readonly keys: readonly string[];
  readonly readsClock: boolean;
}

/** A group stays itself when it gains events. Rows that are alike are numbered. */
function keysOf(rows: readonly AnswerRow[], areGroups: boolean): string[] {
  const counts = new Map<string, number>();
  return rows.map(({ subject, objects, events, times }) => {
    const terms = [subject, ...objects, ...(areGroups ? [] : events)].map(({ value }) => value);
    const key = JSON.stringify([terms, areGroups || events.length > 0 ? [] : times]);
    return key + counts.set(key, (counts.get(key) ?? 0) + 1).get(key);
  });
}

export async function observe(
  project: Project,
  { text, isScript, now, cut }: Watched,
  isCancelled: () => boolean,
): Promise<Observation> {
  const outcome = await runText(project, text, isScript, { now, store: false, isCancelled });
  if (outcome.results.length !== 1)
    fail(
      'invalid-value',
      `The script gives ${counted(outcome.results.length, 'result')}.`,
      undefined,
      'Watch each with a script of its own.',
    );
  const result = cutResult(outcome.results[0]!, cut);
  const { watchedRows } = project.settings.limits;
  if (result.total > watchedRows) {
    const message = `The answer has more than the ${counted(watchedRows, 'row')} that can be watched.`;
    fail(
      'row-limit',
      message,
      undefined,
      `Narrow the question or count its rows, or ${raiseLimit('watchedRows')}.`,
    );
  }
  const answer = toAnswer({ ...outcome, results: [result] }, {});
  const keys = keysOf(answer.results[0]!.rows, result.table.info.rowsAre === 'groups');
  return { answer, keys, readsClock: now === undefined && outcome.readsClock === true };
}
