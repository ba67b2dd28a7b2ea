import { posix } from 'node:path';
import { MONTHS } from '../../language/index.js';
import { columnWords } from './column-words.js';
import type { Survey } from './survey.js';
import { firstOf, inFull, setOf, without, type Words } from './words.js';

const NOISE =
  setOf(`data dataset table log list export raw final clean cleaned csv copy sample full all v the a an db
  dump extract history hourly daily weekly monthly quarterly yearly annual tbl fact dim untitled book diary journal`);
/** What follows says whose or which table it is: "Breakdown log, plant 2". */
const ENDS_NOUN = /^(?:by|per|in|for|from|log|ledger|register|export|extract|tracker)$/;
const PART_WORDS =
  setOf(`q h w fy sy ay cy sept week quarter part batch page sheet old new archive current latest
  ${MONTHS.map((month) => `${month} ${month.slice(0, 3)}`.toLowerCase()).join(' ')}`);

/** A table's name without what tells its files apart, such as a year or a month. */
const withoutPart = (words: Words): Words =>
  words.map((word) => word.replace(/\d+$/, '')).filter((word) => word !== '' && !PART_WORDS.has(word));

/** Names must agree, since births and deaths may well have the same columns. */
export const areNamedAlike = (table: string, other: string): boolean =>
  withoutPart(columnWords(table)).join() === withoutPart(columnWords(other)).join();

/** What the name of a table's sheet or file says that it lists. */
export function tableNoun(survey: Survey, table: string): Words {
  const path = survey
    .columnsOf(table)
    .map((id) => survey.factsOf(id)?.file)
    .find(Boolean);
  const file = columnWords(posix.parse(path?.replace(/\.gz$/i, '') ?? table).name);
  const [own, stem] = [columnWords(table), file.join('')];
  const length = own.findIndex((_, index) => own.slice(0, index).join('') === stem);
  const clean = (words: Words): Words => {
    const end = words.findIndex(
      (word, index) =>
        index > 0 &&
        (ENDS_NOUN.test(word) || (/^\d{4}$/.test(word) && words[index + 1] === 'to')) &&
        !/^(?:check|sign|walk)$/.test(words[index - 1]!),
    );
    const kept = words
      .slice(0, end < 0 ? undefined : end)
      .filter((word) => !/^\d/.test(word) && withoutPart([word]).length > 0);
    const plain = inFull(
      without(
        kept.map((word) => word.replace(/\d{2,}$|(?<=^v|[a-z]{4})\d$/, '')),
        NOISE,
      ),
    );
    return plain[0] === 'of' ? plain.slice(1) : plain;
  };
  return firstOf(clean(length > 0 ? own.slice(length) : []), clean(own.join('').includes(stem) ? file : own));
}
