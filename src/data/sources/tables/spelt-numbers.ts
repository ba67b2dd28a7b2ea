import type { DecimalMark } from './settings.js';

// No leading zeros, since 00012 is a code. Groups are of three digits, or as in India.
const spelling = (decimal: string, group: string): RegExp =>
  new RegExp(
    String.raw`^([+−-]?)[$€£¥₹₩₽₺]?\s?(0?|[1-9]\d*|[1-9]\d{0,2}(?:[${group}\s'’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}(?!,))(?:[${decimal}](\d+))?([eE][+-]\d+|(?<=[.,]\d+)[eE]\d+)?(?:\s?[$€£¥₹₩₽₺])?$`,
  );

const SPELLINGS: Readonly<Record<DecimalMark, RegExp>> = {
  point: spelling('.', ','),
  comma: spelling(',', '.'),
};

const LOSS = /^(?:[$€£¥₹₩₽₺]?\s?\(([^()+−%-]+)%?\)|(\d[^+−-]*[.,]\d\d)-)$/;

/** The cell as a plain numeral, if it is a number where this is the decimal mark. */
export function readNumber(text: string, mark: DecimalMark): string | undefined {
  const last = text.at(-1);
  if (last === '%') return readPlain(text.slice(0, -1).trimEnd(), mark);
  // Accounts put a loss in brackets, or its minus at the end.
  const loss = last === ')' || last === '-' ? LOSS.exec(text) : null;
  if (!loss) return readPlain(text, mark);
  const amount = readPlain((loss[1] ?? loss[2]!).trim(), mark);
  return amount && (Number(amount) === 0 ? amount : `-${amount}`);
}

function readPlain(text: string, mark: DecimalMark): string | undefined {
  const [, sign = '', whole, fraction, exponent = ''] = SPELLINGS[mark].exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  if (mark === 'comma' && whole!.includes(',')) return undefined;
  return `${sign && sign !== '+' ? '-' : ''}${whole!.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
}
