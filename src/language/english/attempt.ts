import { fail, type Clock } from '../../core/index.js';
import type { Lexicon } from './lexicon.js';
import type { PhraseTree, Slot } from './phrase-tree.js';
import { ARTICLES, wordsOf, type Word } from './words.js';

/** Something that could stand at a position. `tree` is what remains of the clause after it. */
export type Expectation =
  | { readonly kind: 'name'; readonly slot: Slot; readonly tree: PhraseTree }
  | { readonly kind: 'time'; readonly tree: PhraseTree }
  | {
      readonly kind: 'word' | 'operator' | 'measure' | 'joiner' | 'modifier';
      readonly text: string;
      readonly tree: PhraseTree;
    };

/** Words that were recognised, but cannot be used. */
export interface Obstacle {
  readonly start: number;
  readonly end: number;
  readonly message: string;
  /** What could stand in their place. */
  readonly instead?: readonly string[];
  /** Whether it is to blame too where reading stops right after it. */
  readonly isDeadEnd?: boolean;
}

const MOST_STEPS = 50_000;

/** One try at reading a text. It notes how far it came and what could have followed, for errors and completions. */
export class Attempt {
  readonly words: readonly Word[];
  readonly expected: Expectation[][];
  readonly obstacles: Obstacle[] = [];
  /** The positions before which the words make a whole question. */
  readonly wholeAt = new Set<number>();
  furthest = 0;
  private steps = 0;
  private readonly remembered = new Map<string, unknown>();

  constructor(
    readonly text: string,
    readonly lexicon: Lexicon,
    readonly clock: Clock,
  ) {
    this.words = wordsOf(text);
    this.expected = Array.from({ length: this.words.length + 1 }, () => []);
  }

  keyAt(position: number): string | undefined {
    return this.words[position]?.key;
  }

  /** The words from `start` up to `end`, as they were typed. */
  slice(start: number, end: number): string {
    return end > start ? this.text.slice(this.words[start]!.start, this.words[end - 1]!.end) : '';
  }

  /** The text with other words in the place of these. */
  replaced(start: number, end: number, words: string): string {
    const before = this.text.slice(0, this.words[start]?.start).trimEnd();
    return [before, words, this.slice(end, this.words.length)].filter(Boolean).join(' ');
  }

  /** The position after these keys, if they stand here. Only "the" may precede them: an "A" would end a name. */
  after(start: number, keys: readonly string[]): number | undefined {
    let position = start;
    for (const key of keys) {
      const word = this.keyAt(position) ?? '';
      if (word !== key && (position === start ? word === 'the' : ARTICLES.has(word))) position++;
      if (this.keyAt(position++) !== key) return undefined;
    }
    return position;
  }

  afterComma(position: number): number {
    return this.keyAt(position) === ',' ? position + 1 : position;
  }

  reach(position: number): void {
    this.furthest = Math.max(this.furthest, position);
    if (++this.steps <= MOST_STEPS) return;
    const hint = 'Put its names in quotes, or ask it in parts.';
    fail('question-limit', 'The question can be read in too many ways.', undefined, hint);
  }

  expect(position: number, expectation: Expectation): void {
    this.expected[position]!.push(expectation);
  }

  once<T>(key: string, work: () => T): T {
    if (!this.remembered.has(key)) this.remembered.set(key, work());
    return this.remembered.get(key) as T;
  }

  /** The ends of the runs of words that begin here, up to a quote or a bracket. */
  endsFrom(start: number, most: number): number[] {
    const ends: number[] = [];
    for (let end = start + 1; end <= start + most && /[^()]/.test(this.keyAt(end - 1) ?? ''); end++)
      ends.push(end);
    return ends;
  }
}
