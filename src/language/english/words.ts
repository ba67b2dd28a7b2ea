import { foldName } from '../../core/index.js';

export interface Word {
  /** The form in which it is compared. A quoted word has none, and so is never taken for a keyword. */
  readonly key: string;
  /** What stands between its quotes. */
  readonly quoted?: string;
  readonly start: number;
  readonly end: number;
}

export const ARTICLES: ReadonlySet<string> = new Set(['a', 'an', 'the']);

const SHORTHAND = new Map(
  Object.entries({
    'w/': 'with',
    'w/o': 'without',
    'b/w': 'between',
    btwn: 'between',
    excl: 'excluding',
    'excl.': 'excluding',
    incl: 'including',
    'incl.': 'including',
    ppl: 'people',
  }),
);

const quotation = (open: string, close: string): string =>
  `[${open}]((?:[^${close}]|[${close}]{2}|[${close}](?=[a-z]))+)[${close}](?![^\\s,;:.?!)'’])`;

const SIGN = String.raw`[<>!]=|[<>=≥≤]|[:;?](?=\s)|(?<=\d)\+(?!\S)|(?<=\w)-(?=(?:rated|related|based|grossing|selling|scoring|earning)\b)|(?<=\b(?:\d{1,2}|one|two|three|four|five))-(?=[a-z]{4,}(?!\S))`;

// An apostrophe inside a word opens no quotation, and a comma between digits parts no words.
const WORD = new RegExp(
  [
    String.raw`(?<=[^\s(])['’]s(?![^\s,.?!)])`,
    quotation('"“„', '"”“'),
    quotation("'‘", "'’"),
    '[,()]',
    SIGN,
    String.raw`\b(?:pick(?:ed|s|ing)? ups?|drop(?:ped|s|ping)? offs?|check (?:in|out)s)\b`,
    String.raw`\bnon-(?=\w)`,
    String.raw`(?:(?<=\d),(?=\d{3}\b)|(?!['’]s(?![^\s,.?!)])|${SIGN})[^\s_,()])+`,
    String.raw`['’]s`,
  ].join('|'),
  'gi',
);

/** The words of a text, without its final punctuation. */
export function wordsOf(text: string): Word[] {
  let end = text.length;
  while (end > 0 && /[\s.?!;…？。]/.test(text[end - 1]!)) end--;
  return [...text.slice(0, end).matchAll(WORD)].map(({ 0: written, 1: double, 2: single, index }) => {
    const quoted = double?.replace(/(["”“])\1/g, '$1') ?? single?.replace(/(['’])\1/g, '$1');
    const key = quoted === undefined ? (SHORTHAND.get(written) ?? foldName(written)) : '';
    return { key, quoted, start: index, end: index + written.length };
  });
}

export const inQuotes = (text: string): string => `"${text.replace(/["”“]/g, '$&$&')}"`;

/** `WHO_TRAVEL_TO` and `aroundZero` as words. */
export const spokenName = (name: string): string => foldName(name.replace(/([a-z\d])([A-Z])/g, '$1 $2'));

/** Joins words, with no space before those that lean on the last. */
export const sentenceOf = (parts: readonly string[]): string =>
  parts.filter(Boolean).reduce((text, part) => text + (!text || part === "'s" ? '' : ' ') + part, '');
