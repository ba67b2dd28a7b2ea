import { once } from 'node:events';
import { escapeControls } from '../../core/index.js';

const COLOURS = { red: 31, yellow: 33, cyan: 36, dim: 2, bold: 1 } as const;

export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const isColoured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return (colour, text) => (isColoured && text ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text);
}

/** Someone's text as one harmless line. */
export const oneLine = (text: string): string => escapeControls(text.replace(/[\t\n\r]+/g, ' '));

// East Asian scripts and emoji; then combining marks and joiners.
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u;
const NO_WIDTH = /[\u0300-\u036f]|[\u200b-\u200f]|[\u20d0-\u20ff]|[\ufe00-\ufe0f]/;

/** In a terminal's columns. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text].reduce(
    (width, character) => width + (NO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1),
    0,
  );
}

export async function print(pieces: Iterable<string> | AsyncIterable<string | Uint8Array>): Promise<void> {
  for await (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

export const printJson = (value: unknown): Promise<void> =>
  print([`${escapeControls(JSON.stringify(value, null, 2))}\n`]);
