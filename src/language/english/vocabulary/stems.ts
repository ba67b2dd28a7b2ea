import { LRUCache } from 'lru-cache';
import pluralize from 'pluralize';
import { stemmer } from 'stemmer';
import { spokenName } from '../words.js';
import { listed } from './ordinary-english.js';
import { SYNONYMS, UNITS, WORD_FORMS } from './word-forms.js';

const groupsOf = (text: string): string[][] => text.split(',').map(listed);

const firstOfGroup = (text: string): Map<string, string> =>
  new Map(groupsOf(text).flatMap((group) => group.map((word) => [word, group[0]!] as const)));

const BASES = firstOfGroup(WORD_FORMS);
const BASE_STEMS = new Map(
  [...BASES].flatMap(([form, base]) =>
    form.length > 4 && stemmer(form).length > 2 && !form.endsWith('ings') && !/[eo]r$/.test(base)
      ? [[stemmer(form), stemmer(base)]]
      : [],
  ),
);
const UNIT_NAMES = firstOfGroup(UNITS);
const VERBS_IN_ER = /^(?:deliver|register|administer|encounter|(?:re|dis)cover|consider)$/;
const singulars = new LRUCache<string, string>({ max: 20_000 });
const stems = new LRUCache<string, string>({ max: 20_000 });

/** What the plurals, tenses, participles and short forms of a folded word have in common. */
export function stemOf(word: string): string {
  if (!stems.has(word)) {
    const one = BASES.get(word) ?? singularOf(word);
    const base = BASES.get(one) ?? one;
    // An operator is no operation, an applicant no application, and a department no departure.
    stems.set(
      word,
      /[eo]r$|^department$|.{4}ant$/.test(base) && !VERBS_IN_ER.test(base)
        ? base
        : (BASE_STEMS.get(stemmer(base)) ?? stemmer(base)),
    );
  }
  return stems.get(word)!;
}

/** Whether it is known to stand for another word, as "stat" does for "status". */
export const isOtherForm = (word: string): boolean => (BASES.get(word) ?? word) !== word;

export function singularOf(word: string): string {
  if (!singulars.has(word)) singulars.set(word, word.length > 2 ? pluralize.singular(word) : word);
  return singulars.get(word)!;
}

export const pluralOf = (words: string): string =>
  words.replace(/[a-z]{2,}(?= of |$)/, (word) => pluralize.plural(word));

const UNSTRESSED = new Set(['a', 'an', 'the', 'of', 'in', 's']);

/** The stems of a name or of some words, without those that only link them. */
export const stemsOf = (text: string): string[] =>
  spokenName(text)
    .replace(/\b(pick|drop|check|take)(?:p?ed|p?ing|s)?[ -](up|off|out|in)s?\b/g, '$1$2')
    .split(/[^\p{L}\d]+/u)
    .filter(
      (word, at, all) =>
        word && (all.length === 1 || !UNSTRESSED.has(word) || (word === 'in' && at === all.length - 1)),
    )
    .map(stemOf);

export const stemSet = (words: string): ReadonlySet<string> => new Set(listed(words).map(stemOf));

/** A table whose keys are lists of words, by each of their stems. */
export function byStem(table: Readonly<Record<string, string>>): ReadonlyMap<string, readonly string[]> {
  return new Map(
    Object.entries(table).flatMap(([keys, words]) =>
      listed(keys).map((key) => [stemOf(key), listed(words).map(stemOf)] as const),
    ),
  );
}

let synonyms: Map<string, string[]> | undefined;

export function synonymsOf(stem: string): readonly string[] {
  if (!synonyms) {
    synonyms = new Map();
    for (const group of groupsOf(SYNONYMS).map((words) =>
      words.map((word) => word.split('_').map(stemOf).join('')),
    ))
      for (const each of group) synonyms.set(each, [...(synonyms.get(each) ?? []), ...group]);
  }
  return synonyms.get(stem) ?? [];
}

/** One spelling for a unit, if the word is one. */
export const unitNamed = (word: string): string | undefined =>
  UNIT_NAMES.get(word) ?? UNIT_NAMES.get(singularOf(word));

/** Whether it is a verb's past or a participle. */
export const isPast = (word: string): boolean =>
  /[^e]ed$/.test(word) || (BASES.has(word) && PASTS.test(word));

const PASTS =
  /^(?:sold|bought|sent|went|gone|flew|flown|rode|ridden|won|lost|struck|spent|took|taken|made|gave|given|got|saw|seen|left|began|came|fell|drove|driven|wrote|written|ran|lent|held|met|caught|brought|built|found|stole|stolen|taught|drew|drawn|ate|bit|bitten|broke|broken|grew|knew|born|shot|paid|dug|chose|chosen)$/;
