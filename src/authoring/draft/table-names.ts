import { MONTHS } from '../../language/index.js';
import { columnWords } from './column-words.js';
import { setOf, type Words } from './words.js';

const PART_WORDS = setOf(`q h w fy sept week quarter part batch page sheet old new archive current latest
  ${MONTHS.map((month) => `${month} ${month.slice(0, 3)}`.toLowerCase()).join(' ')}`);

/** A table's name without what tells its files apart, such as a year or a month. */
export const withoutPart = (words: Words): Words =>
  words.map((word) => word.replace(/\d+$/, '')).filter((word) => word !== '' && !PART_WORDS.has(word));

/** Names must agree, since births and deaths may well have the same columns. */
export const areNamedAlike = (table: string, other: string): boolean =>
  withoutPart(columnWords(table)).join() === withoutPart(columnWords(other)).join();
