import pluralize from 'pluralize';
import { LETTERS } from '../../core/index.js';

/** A name as plain lower-case words, with nothing that YAML, a phrase or a script would read as syntax. */
export type Words = readonly string[];

const MOST_WORDS = 12;
const WORD = new RegExp(`[${LETTERS}0-9]+`, 'g');
// CIDOC-CRM numbers its terms: P14_carried_out_by, E12_Production.
const NUMBERING = /^[A-Z]{1,3}\d+[a-z]?[_. ](?=\S*[A-Za-z]{2})/;

const ABBREVIATIONS = new Map(
  `acct account, addr address, anim animal, appt appointment, ctrl control, cust customer, dept department,
  emp employee, insp inspection, evt event, loc location, msg message, mvt movement, obs observation, org organization,
  prod product, rec record, stn station, txn transaction, wo work order, po purchase order`
    .split(',')
    .map((pair) => pair.trim().split(' '))
    .map(([short, ...words]) => [short!, words]),
);

/** The words as they are spelt. */
export function speltWords(name: string): Words {
  const spaced = name
    .replace(NUMBERING, '')
    .replace(/%[0-9a-f]{2}/gi, ' ')
    .replace(/(?<![A-Za-z])pH(?![a-z])/, 'ph')
    .replace(/([a-z\d]|[A-Z](?=[A-Z][a-z]{2}))([A-Z])/g, '$1 $2');
  const letters = spaced.normalize('NFKC').replace(new RegExp(String.raw`[^\p{L}\p{M}\p{N}]`, 'gu'), ' ');
  return (letters.toLowerCase().match(WORD) ?? []).slice(0, MOST_WORDS);
}

export const inFull = (words: Words): Words => words.flatMap((word) => ABBREVIATIONS.get(word) ?? word);

export const wordsIn = (name: string): Words => inFull(speltWords(name));

export const setOf = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

export const without = (words: Words, ...unwanted: ReadonlySet<string>[]): Words =>
  words.filter((word) => !unwanted.some((set) => set.has(word)));

export const mentions = (words: Words, wanted: ReadonlySet<string>): boolean =>
  words.some((word) => wanted.has(word) || wanted.has(singularOf(word)));

export const firstOf = (...options: (Words | undefined)[]): Words =>
  options.find((each) => each?.length) ?? [];

const UNCOUNTED = /^(?:data|weather|staff|gas)$|[^a-z]|^..?$/;

const singularOf = (word: string): string => (UNCOUNTED.test(word) ? word : pluralize.singular(word));
const pluralOf = (word: string): string => (UNCOUNTED.test(word) ? word : pluralize.plural(word));

/** Changes the head of a noun phrase: "beginnings of existence". */
function inflected(words: Words, inflect: (word: string) => string): Words {
  const head = (words.indexOf('of', 1) > 0 ? words.indexOf('of', 1) : words.length) - 1;
  return words.map((word, index) => (index === head ? inflect(word) : word));
}

export const singular = (words: Words): Words => inflected(words, singularOf);

export const plural = (words: Words): Words => inflected(singular(words), pluralOf);

export const camelCase = (words: Words): string =>
  words
    .map((word, index) => (index > 0 ? word.replace(/^[a-z]/, (first) => first.toUpperCase()) : word))
    .join('');

/** Hands out names that differ, whatever their case, from each other and from those that were taken. */
export class Namer {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string>) {
    this.taken = new Set([...taken].map((name) => name.toLowerCase()));
  }

  name(wanted: string): string {
    const stem = /^\d|^$/.test(wanted) ? `n${wanted}` : wanted;
    let name = stem;
    for (let count = 2; this.taken.has(name.toLowerCase()); count++) name = stem + count;
    this.taken.add(name.toLowerCase());
    return name;
  }
}
