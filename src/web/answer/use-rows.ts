import { useRef } from 'preact/hooks';
import type { AnswerRow } from '../../results/answer.js';
import { useLoad, type Loading } from '../use-load.js';
import { BLOCK_ROWS, blockOf, type Survey } from './inquiry.js';

/** It divides `BLOCK_ROWS`, so a page lies within one block. */
export const PAGE_ROWS = 25;

/** The rows from `start` up to `end` of one result. Undefined until they are here. */
export function useRows(
  answer: Survey,
  index: number,
  start: number,
  end: number,
): Loading<readonly AnswerRow[]> {
  const blocks = useRef(new Map([[0, answer.results[index]!.rows]])).current;
  const offset = start - (start % BLOCK_ROWS);
  const loading = useLoad(
    async (signal) => blocks.has(offset) || blocks.set(offset, await blockOf(answer, index, offset, signal)),
    [offset],
  );
  return { ...loading, value: blocks.get(offset)?.slice(start - offset, end - offset) };
}
