import { distance } from 'fastest-levenshtein';
import { foldName, listOf, quoted } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import { KINDS } from '../vocabulary/event-words.js';
import { valuesOf, type FieldEntry } from '../vocabulary/fields.js';
import { isWholeWord } from '../vocabulary/short-forms.js';
import { isPast, singularOf, stemOf, stemsOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { US_STATES } from '../vocabulary/word-forms.js';
import { keywordOver } from './keywords.js';
import { canHoldNames, LINKING, nameIn } from './read-names.js';
import { PENALTY, type Found } from './token.js';

const MOST_WORDS = 4;
const FREE_TEXT = /(?:^| )(?:place|location|address|description|notes?|comments?|summary|model)$/;
const MOST_CANDIDATES = 5;

/** A remark is searched, where a name would be chosen. */
const isSentence = (name: string): boolean => /^(?:\S+ ){3}/.test(name) && / [a-z]{3}/.test(name);

/** "Oregon" for a state "OR", and "northbound" for a direction "N". */
function codesFor(field: FieldEntry, words: string): string[] {
  const code = /\b(?:state|st)\b/.test(field.spoken)
    ? new RegExp(`([A-Z]{2}) ${RegExp.escape(words)},`).exec(US_STATES)?.[1]
    : /\b(?:bound|dir\w*)\b/.test(field.spoken) &&
      /^(?:north|south|east|west)(?:bound)?$/.test(words) &&
      words[0]!.toUpperCase();
  return valuesOf(field).few.filter((value) => value === code);
}

function standsAsNoun(attempt: Attempt, start: number, end: number): boolean {
  if (attempt.isAt(start, /^(?:will|would|should|shall|might|must|why)$/)) return false;
  if (end === start + 1 && attempt.isAt(start, /^(?:patient|customer)s?$/)) return false;
  const isAfterNoun = attempt.isAt(start - 1, /[^s']s$/) && !keywordOver(attempt, start - 1, start);
  return !isAfterNoun || end > start + 1;
}

/** Whether its words stand in the name, cut short or with a letter missing: "Hep B", "mech eng", "risoto". */
function isShortFor(text: string, name: string): boolean {
  const [said, words] = [text, name].map((each) => foldName(each).split(' ')) as [string[], string[]];
  const fits = (own: string, word = ''): boolean =>
    word.startsWith(own) ||
    (own.length > 5 && word.length > own.length && own[0] === word[0] && distance(own, word) === 1);
  // "ASF" for African swine fever
  if (/^[A-Z]{3,5}$/.test(text) && words.map((word) => word[0]).join('') === said[0]) return true;
  return (
    text.length > 3 &&
    !isWholeWord(text) &&
    words.some((_, first) => said.every((own, at) => fits(own, words[first + at])))
  );
}

/** Among few names, another form of a word will do: "P1s", "volcanoes". */
function resembling(field: FieldEntry, text: string): string[] {
  const [names = []] = [text, singularOf(text)]
    .map((each) => field.names!.resembling(each))
    .filter(({ length }) => length > 0);
  const said = ` ${stemsOf(text).join(' ')} `;
  return names.length > 0 || isPast(foldName(text))
    ? names
    : valuesOf(field).few.filter(
        (name) => ` ${stemsOf(name).join(' ')} `.includes(said) || isShortFor(text, name),
      );
}

/** Names of which the words are a part, or a slip. They are tried only where a word means nothing else. */
export function looseValuesAt(
  attempt: Attempt,
  start: number,
  { fields }: Vocabulary,
  unknown: ReadonlySet<number>,
): Found[] {
  return attempt.endsFrom(start, MOST_WORDS).flatMap((end) => {
    const text = attempt.slice(start, end);
    const isLink = (position: number): boolean =>
      LINKING.test(keywordOver(attempt, position, position + 1) ?? '');
    if (![...unknown].some((position) => position >= start && position < end)) return [];
    if (text.length < (/\d/.test(text) ? 2 : 3) || isLink(start) || isLink(end - 1)) return [];
    if (attempt.stemsAt(start).length === 0) return [];
    // Some title has a "will" or a "put" in it.
    if (text === text.toLowerCase() && !standsAsNoun(attempt, start, end)) return [];
    return fields
      .filter((field) => field.names && canHoldNames(field))
      .flatMap((field) => {
        // Trains are no train fault.
        const isOfEvents = singularOf(text) !== text && KINDS.has(stemOf(text));
        const codes = codesFor(field, attempt.keysOf(start, end));
        const names = (codes.length > 0 ? codes : resembling(field, text)).filter(
          (name) =>
            (!isOfEvents || stemsOf(name).at(-1) === stemOf(text)) &&
            // Blood is no "High blood pressure".
            !(
              /^[a-z]+$/.test(text) &&
              valuesOf(field).few.length > 0 &&
              stemsOf(name).slice(1, -1).includes(stemOf(text))
            ),
        );
        const own = [text, singularOf(text)].find((each) =>
          foldName(names[0] ?? '').includes(foldName(each)),
        );
        // "Alaska" is in hundreds of places, and is none of them.
        if (
          own &&
          (names.length > MOST_CANDIDATES
            ? (FREE_TEXT.test(field.spoken) && valuesOf(field).few.length === 0) || names.every(isSentence)
            : names.length > 1 &&
              names.every((name) => foldName(name).includes(`, ${foldName(own)}`) || isSentence(name)))
        ) {
          const warning = `${quoted(text)} was looked for within each ${field.spoken}.`;
          return {
            ...nameIn(field, [], end, PENALTY.unlikely),
            condition: { kind: 'mentions', field, text: own },
            warning,
          };
        }
        // "Oaks" are every kind of oak.
        const { few } = valuesOf(field);
        const word = ` ${singularOf(foldName(text))} `;
        // So are "noise complaints" every kind of noise.
        const isGeneral =
          singularOf(text) !== text ||
          attempt.keyAt(start - 1) === 'all' ||
          (attempt.isAt(end, /s$/) &&
            attempt.stemsAt(end).some((stem) => KINDS.has(stem) || attempt.isWordOfProject(end)));
        const kinds = !isGeneral
          ? []
          : few.filter((name) =>
              ` ${foldName(name).replace(/\W+/g, ' ')} `.includes(word.replace(/\W+/g, ' ')),
            );
        return (kinds.length > 1 ? [kinds] : names.map((name) => [name])).map((values): Found => ({
          ...nameIn(field, values, end, PENALTY.unlikely),
          warning: `${quoted(text)} was taken for ${listOf(values.map(quoted))}.`,
        }));
      });
  });
}
