import { LoriError, withExcerpt } from '../language/diagnostic.js';
import { EncodingError } from './decoder.js';
import { streamText, type TextFile } from './text-file.js';

/** What a reader throws. It knows the place, but no longer has the text there. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly hint: string,
    readonly line: number,
    /** A column, or how to find it in the line's text. */
    readonly column: number | ((line: string) => number) = 1,
  ) {
    super(message);
  }
}

const LONGEST_EXCERPT = 100_000;

/** Reads the file again for the line at fault, which spares a sound file all such bookkeeping. */
export async function locateFault(file: TextFile, fault: SyntaxFault | EncodingError): Promise<LoriError> {
  const wanted = fault instanceof SyntaxFault ? fault.line : Infinity;
  let [line, text] = [1, ''];
  try {
    search: for await (const chunk of streamText(file)) {
      for (const [index, piece] of chunk.split('\n').entries()) {
        if (index > 0 && line === wanted) break search;
        if (index > 0) [line, text] = [line + 1, ''];
        if (text.length < LONGEST_EXCERPT) text += piece;
      }
    }
  } catch {
    // The text up to here is all there is to show.
  }
  const details =
    fault instanceof SyntaxFault
      ? {
          code: 'data-syntax',
          column: typeof fault.column === 'number' ? fault.column : fault.column(text),
          hint: fault.hint,
        }
      : { code: 'encoding', column: text.length + 1, hint: 'Save the whole file as UTF-8.' };
  const { code, column, hint } = details;
  return new LoriError([
    withExcerpt(
      { code, message: fault.message, file: file.name, line, column: Math.max(column, 1), hint },
      text,
    ),
  ]);
}
