import { useMemo } from 'preact/hooks';
import type { AnswerRow } from '../../results/answer.js';
import { useLoad, type Loading } from '../use-load.js';
import { BLOCK_ROWS, blockOf, type Selection, type Survey } from './inquiry.js';

/** It divides `BLOCK_ROWS`, so a page lies within one block. */
export const PAGE_ROWS = 25;

/** The rows from `start` up to `end` of one result. Undefined until they are here. */
export function useRows(
  answer: Survey,
  index: number,
  { cut, sort }: Selection,
  [start, end]: readonly [number, number],
): Loading<readonly AnswerRow[]> {
  const { rows, total } = answer.results[index]!;
  const blocks = useMemo(() => {
    const kept = rows.filter(({ degree }) => degree >= (cut ?? 0));
    // The rows at hand serve, unless a cut makes room in their block for others.
    const isWhole = !sort && (kept.length === rows.length || rows.length === total);
    return new Map<number, readonly AnswerRow[]>(isWhole ? [[0, kept]] : []);
  }, [answer, cut, sort]);
  const offset = start - (start % BLOCK_ROWS);
  const loading = useLoad(
    async (signal) =>
      blocks.has(offset) || blocks.set(offset, await blockOf(answer, index, { cut, sort, offset }, signal)),
    [blocks, offset],
  );
  return { ...loading, value: blocks.get(offset)?.slice(start - offset, end - offset) };
}
