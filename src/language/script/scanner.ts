import { fail, quoted, type Place } from '../../core/index.js';

const BLANKS = /(?:[^\S\n]|#[^\n]*)*/y;
const BLANKS_AND_LINES = /\s*/y;

/** A position in a text. Its patterns must be sticky. */
export class Scanner {
  offset = 0;

  constructor(
    readonly text: string,
    /** Where an offset in the text lies in its file. */
    private readonly locate: (offset: number) => Place,
  ) {}

  get place(): Place {
    return this.locate(this.offset);
  }

  get isAtEnd(): boolean {
    return this.offset >= this.text.length;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset += match[0].length;
    return match ?? undefined;
  }

  /** Passes over spaces and a comment, up to the end of the line. */
  skipBlanks(): void {
    if (this.sees(BLANKS)) this.offset = BLANKS.lastIndex;
  }

  skipBlanksAndLines(): void {
    do this.skipBlanks();
    while (this.take(BLANKS_AND_LINES)![0]);
  }

  expected(what: string, hint: string): never {
    const next = /^[\p{L}\p{N}_?]+|^./su.exec(this.text.slice(this.offset, this.offset + 40))?.[0];
    const found = next === undefined ? 'the end' : next === '\n' ? 'the end of the line' : quoted(next);
    return fail('syntax', `Expected ${what}, but found ${found}.`, this.place, hint);
  }
}
