import type { Lexicon } from '../lexicon.js';
import { valuesOf } from './fields.js';
import { listed } from './ordinary-english.js';
import { isOtherForm, isPast, singularOf, stemOf, synonymsOf } from './stems.js';
import { WHOLE_WORDS } from './word-forms.js';
import { indexOf } from './word-index.js';

// Headings and codes are often cut short, in ways that no list foresees: "mach", "obk", "HELI".

const MOST_PREDICATES = 24;
/** Among more codes than this, one begins almost any word. */
const MOST_CODES = 20;
const WHOLE = new Set(listed(WHOLE_WORDS));

export const isWholeWord = (word: string): boolean => word.length <= 4 && WHOLE.has(word.toLowerCase());

/** The word without the ending of its plural or its past. */
const baseOf = (word: string): string => (isPast(word) ? word.replace(/ed$/, '') : singularOf(word));

/** Whether it is the word's beginning, or its first letter and some of its consonants. */
function abbreviates(short: string, word: string): boolean {
  if (short[0] !== word[0] || word.length <= short.length || WHOLE.has(short)) return false;
  if (word.startsWith(short) && short.length >= 3)
    return !isOtherForm(short) || word.length > short.length + 3;
  if (isOtherForm(short) || /[^a-z]/.test(short)) return false;
  const [, opening = '', consonants = ''] = /^(.{3}(?=.{1,3}$)|.)([^aeiou]+)$/.exec(short) ?? [];
  const isInOrder = new RegExp(`^${opening}.*${[...consonants].join('.*')}`).test(word);
  return consonants !== '' && isInOrder && (short.length > 2 || word.replace(/e$/, '').endsWith(consonants));
}

/** The word of a heading, or the code, for which a word of the question stands. Either may be the shorter. */
export function shortFormOf(lexicon: Lexicon, word: string, isName: boolean): string | undefined {
  const { own, other } = indexOf(lexicon);
  const stem = stemOf(word);
  if (!/^[a-z]{3,}$/.test(word) || lexicon.predicates.length > MOST_PREDICATES) return undefined;
  if ([stem, ...synonymsOf(stem)].some((each) => own.has(each) || other.has(each))) return undefined;
  const vocabularies = lexicon.predicates.map(({ vocabulary }) => vocabulary);
  const fields = vocabularies.flatMap(({ fields: some }) => some);
  if (fields.some((field) => valuesOf(field).byStems.has(stem))) return undefined;

  const headings = [
    ...fields.map(({ spoken }) => spoken),
    ...vocabularies.flatMap(({ noun, timeName = '' }) => [noun, timeName]),
  ].flatMap((text) => text.split(' ').map((each) => (each.length > 3 ? singularOf(each) : each)));
  const codes = fields
    .map((field) => valuesOf(field).few)
    .flatMap((few) => (isName || few.length <= MOST_CODES ? few : []))
    .filter((value) => /^(?:[A-Z]{3,7}|[A-Z][a-z]{2})$/.test(value));
  const base = baseOf(word);
  const isCutFrom = (long: string): boolean =>
    !isName && base.length >= 3 && long.length > base.length + 2 && long.startsWith(base) && !WHOLE.has(base);
  const found = [
    ...[...(isName ? [] : headings), ...codes].filter((each) => abbreviates(each.toLowerCase(), base)),
    ...headings.filter(isCutFrom),
    // "recclass"
    ...headings.filter((each) => each === `rec${base}`),
  ];
  const [best, rival] = [...new Set(found)].sort((a, b) => b.length - a.length);
  return best?.length === rival?.length ? undefined : best;
}
