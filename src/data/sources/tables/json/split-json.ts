import { counted, raiseLimit } from '../../../../core/index.js';
import { scanJson } from '../../parse-json.js';
import type { Sink } from '../../sink.js';
import { SyntaxFault } from '../../syntax-fault.js';
import { Typed } from '../records.js';
import { parseValue } from './parse-value.js';

const [QUOTE, BACKSLASH, NEWLINE, COMMA, COLON, SPACE] = [0x22, 0x5c, 0x0a, 0x2c, 0x3a, 0x20];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

export interface JsonHandlers {
  /** An item of a list that is within no other list. `keys` lead to that list. */
  item(value: unknown, keys: readonly string[], line: number): void;
  /** One of the file's values, with those lists empty. */
  root(value: unknown, line: number): void;
}

/** A value whose text is being gathered, and where it starts. */
interface Piece {
  text: string;
  line: number;
  column: number;
  keyCount: number;
}

const countKeys = (value: unknown): number =>
  typeof value !== 'object' || value === null || value instanceof Typed
    ? 0
    : Object.values(value).reduce(
        (sum: number, inner) => sum + countKeys(inner) + Number(!Array.isArray(value)),
        0,
      );

/** Finds where a stream's values begin and end, so that only one at a time is held and parsed. */
export class JsonSplitter {
  /** How far into the next chunk its line starts, which is never above 0. */
  private lineStart = 0;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  private root: Piece | undefined;
  private item: Piece | undefined;
  /** The depth within the list that is being split, or 0. */
  private listDepth = 0;
  private listLine = 0;
  private isFirstItem = true;
  private keys: string[] = [];
  /** The text of the last string outside lists. */
  private key = '';

  /** Without `splitsLists`, each root comes whole. */
  constructor(
    private readonly sink: Sink,
    private readonly handlers: JsonHandlers,
    private readonly splitsLists = true,
    private line = 1,
  ) {}

  write(chunk: string): void {
    let from = 0;
    const gather = (to: number): void => {
      const piece = this.item ?? this.root;
      if (piece) this.append(piece, chunk.slice(from, to));
      from = to;
    };
    for (let index = 0; index < chunk.length; index++) {
      const code = chunk.charCodeAt(index);
      if (code === NEWLINE) {
        this.line++;
        this.lineStart = index + 1;
      } else if (this.isInString) {
        this.isInString = this.isEscaped || code !== QUOTE;
        this.isEscaped = !this.isEscaped && code === BACKSLASH;
        if (this.isInString && !this.item && this.key.length < 200) this.key += chunk[index];
      } else if (code > SPACE) {
        if (!this.root) {
          from = index;
          this.root = this.pieceAt(index);
        }
        if (
          this.depth === this.listDepth &&
          this.item &&
          (code === COMMA || code === CLOSE_LIST || code === CLOSE_OBJECT)
        ) {
          gather(index);
          this.endItem(code === COMMA ? index + 1 : undefined);
          if (code === COMMA) from++;
        }
        if (code === QUOTE) {
          this.isInString = true;
          this.key = '';
        } else if (code === COLON) {
          (this.item ?? this.root).keyCount++;
          if (!this.item) this.keys[this.depth - 1] = this.key;
        } else if (code === OPEN_OBJECT || code === OPEN_LIST) {
          this.sink.checkNesting(++this.depth, this.line);
          if (code === OPEN_OBJECT || this.item || !this.splitsLists) continue;
          gather(index + 1);
          this.keys = this.keys.slice(0, this.depth - 1);
          this.listDepth = this.depth;
          this.listLine = this.line;
          this.isFirstItem = true;
          this.item = this.pieceAt(index + 1);
        } else if ((code === CLOSE_OBJECT || code === CLOSE_LIST) && --this.depth <= 0) {
          gather(index + 1);
          this.end();
        }
      }
    }
    gather(chunk.length);
    this.lineStart -= chunk.length;
  }

  /** Throws if a value is unfinished. */
  end(): void {
    const { root, item } = this;
    if (item) {
      if (item.text.trim() !== '') this.parse(item);
      throw new SyntaxFault(
        'A list is never closed.',
        'Is the file cut short?',
        this.line,
        (text) => text.length + 1,
      );
    }
    this.root = undefined;
    if (root) this.handlers.root(this.parse(root), root.line);
  }

  private parse({ text, line, column, keyCount }: Piece): unknown {
    const value = parseValue(text, line, column);
    // Of a key that comes twice, only the last is kept.
    if (countKeys(value) < keyCount) scanJson(text, this.sink, line);
    return value;
  }

  private pieceAt(index: number): Piece {
    return { text: '', line: this.line, column: index - this.lineStart + 1, keyCount: 0 };
  }

  private append(piece: Piece, text: string): void {
    const { wholeFileBytes } = this.sink.limits;
    if ((piece.text += text).length <= wholeFileBytes) return;
    const message = `One value is longer than the limit of ${counted(wholeFileBytes, 'byte')}.`;
    throw new SyntaxFault(
      message,
      `Is a quote or a bracket left open? If not, ${raiseLimit('wholeFileBytes')}.`,
      piece.line,
      piece.column,
      'size-limit',
    );
  }

  /** `next` is where another item starts, if one does. */
  private endItem(next: number | undefined): void {
    const { text, line, column } = this.item!;
    const start = text.search(/\S/);
    if (start >= 0) {
      const lead = text.lastIndexOf('\n', start) < 0 ? 0 : text.slice(0, start).split('\n').length - 1;
      this.handlers.item(this.parse(this.item!), this.keys, line + lead);
    } else if (next !== undefined || !this.isFirstItem) {
      throw new SyntaxFault(
        'This is not valid JSON.',
        'Remove the comma that no value follows.',
        line,
        column - 1,
      );
    }
    this.isFirstItem = false;
    this.item = next === undefined ? undefined : this.pieceAt(next);
    if (next !== undefined) return;
    // The root keeps the list's lines, so that its own faults are found on theirs.
    this.append(this.root!, '\n'.repeat(this.line - this.listLine));
    this.listDepth = 0;
  }
}
