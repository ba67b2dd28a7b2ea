import { once } from 'node:events';
import { escapeControls } from '../rdf/controls.js';

const COLOURS = { red: 31, yellow: 33, cyan: 36, dim: 2, bold: 1 } as const;

export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const isColoured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return (colour, text) => (isColoured && text ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text);
}

/** Someone's text as one harmless line. */
export const oneLine = (text: string): string => escapeControls(text.replace(/[\t\n\r]+/g, ' '));

const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;

/** In a terminal's columns. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text].reduce(
    (width, character) => width + (/[\p{M}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1),
    0,
  );
}

export async function print(pieces: Iterable<string> | AsyncIterable<string>): Promise<void> {
  for await (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

export const printJson = (value: unknown): Promise<void> =>
  print([`${escapeControls(JSON.stringify(value, null, 2))}\n`]);
