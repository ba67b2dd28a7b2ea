import { isNumberWord, spelledNumberAt } from '../number-words.js';
import { withHolidayDates } from './holidays.js';
import { REWRITES, rewritten } from './rewrites.js';
import { CANONICAL_WORDS, DECADE_WORDS, UNIT } from './vocabulary.js';

// The grammar reads canonical text: tokens one space apart, numbers in digits, `21th` for every ordinal,
// `y267` for a year that is marked as one, `'87` for a year without its century, and no articles.

const LONGEST_TEXT = 200;
const MOST_TOKENS = 40;
const TOKEN = /[a-z]+|\d+|[^\s,()]/g;
const PLURAL_UNIT = new RegExp(`^${UNIT}s$`);
const PUNCTUATION = "-/.:'~<>=";

const isSpelledNumber = (word = ''): boolean =>
  isNumberWord(word) || DECADE_WORDS.has(word) || word === 'noughties';

function tokensOf(text: string): string[] | undefined {
  const plain = text
    .toLowerCase()
    .replace(/[‐-―]/g, '-')
    .replace(/[‘’]/g, "'")
    .replace(/(?<![a-z])(?:[ap][. ]m|a\.d|b\.c|o'clock)\b/g, (word) => word.replace(/[. ']/, ''));
  const tokens: string[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(plain); match; match = TOKEN.exec(plain)) {
    const [token] = match;
    const isKnown =
      CANONICAL_WORDS.has(token) ||
      isSpelledNumber(token) ||
      PUNCTUATION.includes(token) ||
      /^\d{1,8}$/.test(token);
    if (!isKnown || tokens.push(token) > MOST_TOKENS) return undefined;
  }
  return tokens.filter((token, at) => {
    const [before = '', after] = [tokens[at - 1], tokens[at + 1]];
    if (token === '.') return !/^[a-z]/.test(before);
    // The hyphen of "twenty-one" joins a number; that of "five-ten May" joins a range.
    return !(token === '-' && /ty$|^nineteen$|^eighteen$/.test(before) && isSpelledNumber(after));
  });
}

/** Whether a time phrase could have this word. A lone letter may be a part of "p m". */
export const isWordOfTime = (word: string): boolean =>
  /^[a-z]\.?$/i.test(word) || tokensOf(word) !== undefined;

/** The digits for the number words at `at`, and the index after them. */
function digitsAt(tokens: readonly string[], at: number): [digits: string, next: number] | undefined {
  const word = tokens[at]!;
  if (word === 'noughties') return ['2000 s', at + 1];
  if (DECADE_WORDS.has(word))
    return word === 'hundreds' || word === 'tens' ? undefined : [`${DECADE_WORDS.get(word)} s`, at + 1];
  const isUnit = word === 'second' && /^(?:a|one|1|last|past|previous)$/.test(tokens[at - 1] ?? '');
  const number = isUnit ? undefined : spelledNumberAt(tokens, at);
  if (!number) return undefined;
  const { value, isOrdinal, next } = number;
  if (isOrdinal) return [`${value} th`, next];
  if (value > 10 && value <= 20) {
    const decade = DECADE_WORDS.get(tokens[next] ?? '');
    if (decade) return [`${value}${decade} s`, next + 1];
    const rest = spelledNumberAt(tokens, next);
    const isYear = rest && !rest.isOrdinal && rest.value >= 10 && rest.value < 100;
    if (isYear) return [value > 12 ? `${value}${rest.value}` : `${value} ${rest.value}`, rest.next];
  }
  return [String(value), next];
}

/** Undefined, and quickly so, if the text holds a word that no time phrase does. */
export function canonicalText(text: string): string | undefined {
  const tokens = text.length > LONGEST_TEXT ? undefined : tokensOf(text);
  if (!tokens) return undefined;
  const words: string[] = [];
  for (let at = 0; at < tokens.length;) {
    const [word, next] = digitsAt(tokens, at) ?? [CANONICAL_WORDS.get(tokens[at]!) ?? tokens[at]!, at + 1];
    // "The 5 past years" has its count first, and "past years" has none.
    if (
      /^(?:last|past|previous|next|coming|recent)$/.test(words.at(-1) ?? '') &&
      PLURAL_UNIT.test(tokens[at]!)
    )
      words.push(/^\d+$/.test(words.at(-2) ?? '') ? words.splice(-2, 1)[0]! : 'uncounted');
    words.push(word);
    at = next;
  }
  return rewritten(withHolidayDates(words.join(' ')), REWRITES);
}

/** Whether canonical text starts or ends with a word that needs a neighbour, which spares a search. */
export const isFragment = (text: string): boolean =>
  /^(?:and|or|but|of|[-/.:])(?: |$)|(?:^| )(?:the|in|at|for|of|from|to|between|and|or|but|about|until|[-/.:])$/.test(
    text,
  );

/** Every way to cut canonical text in two at a space. */
export function* cuts(text: string): Generator<readonly [string, string]> {
  for (let at = text.indexOf(' '); at > 0; at = text.indexOf(' ', at + 1))
    yield [text.slice(0, at), text.slice(at + 1)];
}
