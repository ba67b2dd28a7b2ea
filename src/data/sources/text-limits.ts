import { counted, raiseLimit, type Limits } from '../../core/index.js';
import { SyntaxFault } from './syntax-fault.js';

/** Small files compress by any factor. */
export const FREELY_UNPACKED = 2 ** 26;

/** Passes text on, until a line is too long or the file has unpacked to too many times `bytesRead`. */
export async function* withinLimits(
  chunks: AsyncIterable<string>,
  bytesRead: () => number,
  { lineLength, compression }: Limits,
): AsyncGenerator<string> {
  let [length, inLine] = [0, 0];
  for await (const chunk of chunks) {
    const first = chunk.indexOf('\n');
    if (inLine + (first < 0 ? chunk.length : first) > lineLength) {
      const hint = `Is this the right kind of file? If so, ${raiseLimit('lineLength')}.`;
      throw new SyntaxFault(
        `A line is longer than the limit of ${counted(lineLength, 'character')}.`,
        hint,
        { offset: length - inLine },
        1,
        'size-limit',
      );
    }
    inLine = first < 0 ? inLine + chunk.length : chunk.length - chunk.lastIndexOf('\n') - 1;
    if ((length += chunk.length) > Math.max(FREELY_UNPACKED, bytesRead() * compression)) {
      throw new SyntaxFault(
        `The file unpacks to more than the limit of ${compression} times its size.`,
        `Unpack it first, or ${raiseLimit('compression')}.`,
        1,
        1,
        'size-limit',
      );
    }
    yield chunk;
  }
}
