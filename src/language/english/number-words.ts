const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen';
const SMALL_ORDINALS =
  'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth';
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');

const tensEnding = (ending: string): [string, number][] =>
  TENS.map((word, index) => [word.slice(0, -1) + ending, 20 + 10 * index]);

const CARDINALS = new Map([
  ...SMALL.split(' ').map((word, index) => [word, index] as const),
  ...tensEnding('y'),
]);
const ORDINALS = new Map([
  ...SMALL_ORDINALS.split(' ').map((word, index) => [word, index + 1] as const),
  ...tensEnding('ieth'),
]);
const SCALES = [
  ['thousand', 1000],
  ['hundred', 100],
] as const;

export const isNumberWord = (word: string): boolean =>
  CARDINALS.has(word) || ORDINALS.has(word) || word === 'hundred' || word === 'thousand';

export interface SpelledNumber {
  readonly value: number;
  readonly isOrdinal: boolean;
  /** The index of the first word after the number. */
  readonly next: number;
}

function belowHundred(words: readonly string[], at: number): SpelledNumber | undefined {
  const [word = '', following = ''] = [words[at], words[at + 1]];
  const value = CARDINALS.get(word) ?? ORDINALS.get(word);
  if (value === undefined) return undefined;
  const units = value >= 20 && CARDINALS.has(word) && (CARDINALS.get(following) ?? ORDINALS.get(following));
  return units && units < 10
    ? { value: value + units, isOrdinal: ORDINALS.has(following), next: at + 2 }
    : { value, isOrdinal: ORDINALS.has(word), next: at + 1 };
}

/** The longest number that the lower-case words spell from `at` on. */
export function spelledNumberAt(words: readonly string[], at: number, level = 0): SpelledNumber | undefined {
  const scale = SCALES[level];
  if (!scale) return belowHundred(words, at);
  const [name, size] = scale;
  const head =
    words[at] === 'a' && words[at + 1] === name
      ? { value: 1, isOrdinal: false, next: at + 1 }
      : spelledNumberAt(words, at, level + 1);
  if (!head || head.isOrdinal || words[head.next] !== name) return head;
  const whole = { value: head.value * size, isOrdinal: false, next: head.next + 1 };
  const rest = spelledNumberAt(words, whole.next + (words[whole.next] === 'and' ? 1 : 0), level + 1);
  // In "two thousand and two thousand five" the second "two" starts a number of its own.
  const belongs = rest && rest.value > 0 && rest.value < size && words[rest.next] !== name;
  return belongs ? { ...rest, value: whole.value + rest.value } : whole;
}

/** Reads `21`, `twenty-one` or `a hundred and five`. */
export function readWholeNumber(text: string): number | undefined {
  const trimmed = text.trim().toLowerCase();
  if (/^\d{1,15}$/.test(trimmed)) return Number(trimmed);
  const words = trimmed.split(/\s+|-/);
  const number = spelledNumberAt(words, 0);
  return number?.next === words.length && !number.isOrdinal ? number.value : undefined;
}
