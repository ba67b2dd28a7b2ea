import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

export const iconv = (): typeof Iconv => createRequire(import.meta.url)('iconv-lite') as typeof Iconv;

/** The encoding that a TextDecoder label or a name such as cp932 stands for, if it can be read. */
export function encodingNamed(label: string): string | undefined {
  let name: string;
  try {
    // Only the name is taken, since Node's own decoders lack parts of the Windows code pages.
    name = new TextDecoder(label).encoding;
  } catch {
    if (!/^cp\d+$/i.test(label)) return undefined;
    name = label;
  }
  return iconv().encodingExists(name) ? name : undefined;
}

/** Beyond ASCII, but for the punctuation and signs that stand next to anything in Western text. */
const HIGH = String.raw`[^\0-\x7f\xa0‘’“”«»–—…•°±€]`;
const UNLIKE_WESTERN = new RegExp(
  [
    // Other scripts spell whole words with such bytes, where Western ones have an accent or two.
    String.raw`(${HIGH})(?!\1\1)${HIGH}{2}`,
    `(?<![A-Za-z])${HIGH}{2}(?![A-Za-z])`,
    // Unassigned bytes, and signs that no one types.
    String.raw`[\uFFFDƒˆ˜¤¦¨¬¯¸]`,
    // The letters of Central Europe, and the first bytes of Japanese characters.
    '[a-z][¹³£¥¼¾¿][a-z]',
    `[‚‰‹›†‡]${HIGH}`,
  ].join('|'),
);

/** A piece of text, read as Windows-1252, that suggests another code page. */
export function unlikeWestern(text: string): string | undefined {
  const at = text.search(UNLIKE_WESTERN);
  return at < 0 ? undefined : /^[^\n\r\t,;"]*/.exec(text.slice(at, at + 20))![0];
}
