import type { Meaning } from '../tokens/token.js';

export type Kind = Meaning['kind'];

export const RANKS: Kind[] = ['most', 'extreme', 'top', 'frequent', 'more'];
export const AGGREGATES: Kind[] = [
  'sum',
  'mean',
  'median',
  'count',
  'often',
  'howMuch',
  'distinct',
  'share',
  'rate',
];
/** Words that colour the rest of a question. */
export const MARKS: Kind[] = [
  'onAverage',
  'overTime',
  'change',
  'sort',
  'order',
  'compare',
  'breakdown',
  'how',
  'than',
];
