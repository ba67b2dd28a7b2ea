import { LoriError, withExcerpt, type Diagnostic } from '../../core/index.js';
import type { EncodingError } from './decoder.js';
import { ENCODING_HINT, streamText, type TextFile } from './text-file.js';

/** What a reader throws. It knows the place, but no longer has the text there. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly hint: string,
    /** A line, or where in the text one starts. */
    readonly line: number | { readonly offset: number },
    /** A column, or how to find it in the line's text. */
    readonly column: number | ((line: string) => number) = 1,
    readonly code = 'data-syntax',
    readonly readings?: Diagnostic['readings'],
  ) {
    super(message);
  }
}

const LONGEST_EXCERPT = 100_000;

/** Reads the file again to find the faulty line, so that valid files need not track their lines. */
export async function locateFault(
  file: TextFile,
  fault: SyntaxFault | EncodingError,
  isBinary = false,
  encodingHint = ENCODING_HINT,
): Promise<LoriError> {
  const { code, hint, message, ...place } =
    fault instanceof SyntaxFault
      ? { ...fault, message: fault.message }
      : {
          code: 'encoding',
          hint: encodingHint,
          message: fault.message,
          line: Infinity,
          column: (text: string) => text.length + 1,
        };
  const help = { hint, ...(fault instanceof SyntaxFault && fault.readings && { readings: fault.readings }) };
  if (isBinary)
    return new LoriError([{ code, message, file: file.name, line: place.line as number, ...help }]);
  const { line, text } = await findLine(file, place.line);
  const column = Math.max(typeof place.column === 'number' ? place.column : place.column(text), 1);
  return new LoriError([withExcerpt({ code, message, file: file.name, line, column, ...help }, text)]);
}

async function findLine(
  file: TextFile,
  wanted: SyntaxFault['line'],
): Promise<{ line: number; text: string }> {
  let [line, text, start, length] = [1, '', 0, 0];
  const isThere = (): boolean => (typeof wanted === 'number' ? line >= wanted : start >= wanted.offset);
  try {
    for await (const chunk of streamText(file)) {
      for (const [index, piece] of chunk.split('\n').entries()) {
        if (isThere() && (index > 0 || text.length >= LONGEST_EXCERPT)) return { line, text };
        if (index > 0) [line, text, start] = [line + 1, '', ++length];
        if (text.length < LONGEST_EXCERPT) text += piece;
        length += piece.length;
      }
    }
  } catch {
    // The text up to here is all there is to show.
  }
  return { line, text };
}
