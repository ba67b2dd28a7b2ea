import { counted, fail, nameKey, sourceOf } from '../../core/index.js';
import { cutAt } from '../../engine/index.js';
import { requireResultName } from '../../plan/index.js';
import { INLINE_SCRIPT, type Project } from '../../project/index.js';
import type { Result, ResultHeader, Results } from '../../results/index.js';

export interface Storing {
  readonly name: string;
  readonly script: string;
  readonly now?: string;
  readonly cut?: number;
  /** Which of the script's results, from 0. */
  readonly index?: number;
  readonly mayReplace: boolean;
  readonly mayCreate: boolean;
}

/** The rows of at least a degree. The record of their script says that they were cut. */
export function cutResult(result: Result, cut = 0): Result {
  if (cut === 0) return result;
  const table = cutAt(result.table, cut);
  return { ...result, table, total: table.length, script: `${result.script}\n# Then cut at ${cut}.` };
}

/** Stores one result of a script, and nothing that the script itself names. */
export async function storeResult(
  project: Project,
  { name: given, script, now, cut, index, mayReplace, mayCreate }: Storing,
  isCancelled: () => boolean,
): Promise<{ header: ResultHeader; isNew: boolean }> {
  const name = requireResultName(given);
  const { results } = await project.run(sourceOf(INLINE_SCRIPT, script), { now, store: false, isCancelled });
  const chosen = results[index ?? (results.length === 1 ? 0 : -1)];
  if (!chosen) {
    const hint = 'Say which one to store with index, which counts from 0.';
    fail('invalid-value', `The script gives ${counted(results.length, 'result')}.`, undefined, hint);
  }
  const note = results.length > 1 ? `\n# Result ${index! + 1} of ${results.length}.` : '';
  const result = { ...cutResult({ ...chosen, script: chosen.script + note }, cut), name };
  const isFree = (await storedName(project.results, name)) === undefined;
  if (isFree && !mayCreate)
    fail('result-changed', `There is no result ${name} to replace.`, undefined, 'Leave out If-Match.');
  await (mayReplace ? project.results.write([result]) : project.results.create(result));
  const header = { name, total: result.total, script: result.script, clock: result.clock };
  return { header, isNew: isFree || !mayReplace };
}

const storedName = async (results: Results, name: string): Promise<string | undefined> =>
  (await results.names()).find((each) => nameKey(each) === nameKey(name));

const KEPT_MS = 60_000;
const recent = new WeakMap<Results, { key: string; result: Result; timer: NodeJS.Timeout }>();

/** Reading a large result takes seconds, so the last one is kept a while for whoever pages through it. */
export async function readForPaging(results: Results, name: string): Promise<Result> {
  const stored = await storedName(results, name);
  const stamp = stored === undefined ? undefined : await results.stamp(stored);
  if (stamp === undefined) return results.read(name);
  const key = `${stored} ${stamp}`;
  const known = recent.get(results);
  if (known?.key === key) return (known.timer.refresh(), known.result);
  clearTimeout(known?.timer);
  recent.delete(results);
  const result = await results.read(name);
  recent.set(results, { key, result, timer: setTimeout(() => recent.delete(results), KEPT_MS).unref() });
  return result;
}
