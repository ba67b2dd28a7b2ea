import { MONTH_NAMES } from '../../core/index.js';

export const MONTHS = MONTH_NAMES.map((name) => name[0]!.toUpperCase() + name.slice(1));

const keys = (...texts: string[]): string[][] => texts.map((text) => text.split(' '));

/** Longest first. Several may stand in a row: "please show me". */
export const OPENERS = keys(
  'i would like to know',
  "i'd like to know",
  'i want to know',
  "i'm curious about",
  'i need to know',
  'i want to see',
  'do we know',
  'do you know',
  'i need',
  'i want',
  'get me',
  'can you',
  'could you',
  'show me',
  'tell me',
  'give me',
  'find out',
  'pull up',
  'look up',
  'display',
  'show',
  'list',
  'find',
  'please',
);

export const FREE_NAMES: ReadonlySet<string> = new Set(
  ['any', 'some'].flatMap((start) => ['thing', 'one', 'body', 'where'].map((end) => start + end)),
);

export const PREPOSITIONS: ReadonlySet<string> = new Set(
  'about at by for from in into near of on onto through to via with'.split(' '),
);

export type Joiner = 'and' | 'or' | 'but not' | 'and then';

export const JOINERS: Readonly<Record<Joiner, readonly string[][]>> = {
  and: keys('and', 'and also'),
  or: keys('or'),
  'but not': keys('but not', 'but never', 'and not', 'and never'),
  'and then': keys('and then', 'then', 'and later', 'and afterwards'),
};

export const CUTS = keys(
  'to degree at least',
  'to degree of at least',
  'with degree at least',
  'with degree of at least',
);

/** What stands before a plural for each default relative quantifier, from the lowest share to the highest. */
export const QUANTIFIER_WORDS: Readonly<Record<string, string>> = {
  fewOf: 'few',
  aboutHalfOf: 'about half of the',
  mostOf: 'most',
  nearlyAllOf: 'nearly all',
};
