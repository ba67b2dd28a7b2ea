import { partsOf, type Term } from './term.js';

const isSeparator = (code: number): boolean => code === 0x2f || code === 0x23;

/** The last segment of an IRI: what follows its last `/` or `#`, or else its last `:`. */
export function localName(iri: string): string {
  let end = iri.length;
  while (end > 0 && isSeparator(iri.charCodeAt(end - 1))) end--;
  let start = end;
  while (start > 0 && !isSeparator(iri.charCodeAt(start - 1))) start--;
  return iri.slice(start || iri.lastIndexOf(':') + 1, end) || iri;
}

/** What a term is called when the data gives it no label. */
export function ownName(term: Term): string {
  if (term.type === 'triple') return partsOf(term.value).map(ownName).join(' ');
  return term.type === 'uri' ? localName(term.value) : term.value;
}

// Letters whose accent Unicode does not decompose, and marks that keyboards spell another way.
const PLAIN_FORMS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  '’': "'",
  '‘': "'",
};
const UNPLAIN = new RegExp(`[${Object.keys(PLAIN_FORMS).join('')}]`, 'g');
/** Most names need no more than their case changed. */
const NEEDS_FOLDING = /[^A-Za-z\d ]| {2}/;

/** The form in which names are compared: without case, accents, `_` or percent-encoding. */
export function foldName(name: string): string {
  if (!NEEDS_FOLDING.test(name)) return name.toLowerCase().trim();
  let text = name.includes('%') ? name.replace(/(?:%[0-9a-f]{2})+/gi, decodePercents) : name;
  if (/[^ -~]/.test(text)) {
    text = text
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[\u0300-\u036f]/g, '')
      .replace(UNPLAIN, (letter) => PLAIN_FORMS[letter]!);
  }
  return text
    .toLowerCase()
    .replace(/[\s_]+/g, ' ')
    .trim();
}

function decodePercents(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}

/** Orders by code unit, so that the machine's locale never matters. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
