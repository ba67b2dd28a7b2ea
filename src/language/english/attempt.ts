import { fail, quoted, type Clock } from '../../core/index.js';
import type { Extent, Lexicon, PredicateEntry } from './lexicon.js';
import type { PhraseTree, Slot } from './phrases/phrase-tree.js';
import { CANONICAL_WORDS } from './time/vocabulary.js';
import { GRAMMAR_WORDS } from './tokens/keyword-lists.js';
import type { Misfit } from './tokens/token.js';
import { shortFormOf } from './vocabulary/short-forms.js';
import { stemsOf } from './vocabulary/stems.js';
import { predicatesNamedBy } from './vocabulary/word-index.js';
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
const OPENING =
  /^(?:[,:(–—-]|\d+|in|on|at|to|from|for|during|by|with|and|me|know|out|show|list|find|please)$/;

/** One try at reading a text. It notes how far it came and what could have followed, for errors and completions. */
export class Attempt {
  readonly words: readonly Word[];
  readonly expected: Expectation[][];
  readonly obstacles: Obstacle[] = [];
  /** The positions before which the words make a whole question. */
  readonly wholeAt = new Set<number>();
  furthest = 0;
  /** Whether clauses are the mapping's phrases or are made from its vocabulary, and whether names may be inexact. */
  mode: 'phrases' | 'vocabulary' | 'loose' = 'phrases';
  /** What spoilt the likeliest reading that has a meaning for every word. */
  misfit: (Obstacle & { readonly cost: number }) | undefined;
  private readonly keys: readonly string[];
  private readonly stems: (readonly string[] | undefined)[] = [];
  private steps = 0;
  private readonly remembered = new Map<string, unknown>();
  private readonly owners = new Map<object, number>();

  constructor(
    readonly text: string,
    readonly lexicon: Lexicon,
    readonly clock: Clock,
    /** When a predicate's events begin and end, if that is known. */
    readonly extentOf: (predicate: PredicateEntry) => Extent | undefined = () => undefined,
  ) {
    this.words = wordsOf(text);
    this.keys = this.words.map(({ key }) => key);
    this.expected = Array.from({ length: this.words.length + 1 }, () => []);
  }

  begin(mode: Attempt['mode']): void {
    this.mode = mode;
    this.steps = 0;
  }

  withText(text: string): Attempt {
    return new Attempt(text, this.lexicon, this.clock, this.extentOf);
  }

  stemsAt(position: number): readonly string[] {
    return (this.stems[position] ??= stemsOf(this.shortFormAt(position) ?? this.keyAt(position) ?? ''));
  }

  /** The data's own way to write this word, if one is short for the other. */
  shortFormAt(position: number): string | undefined {
    const key = this.keyAt(position);
    if (!key || GRAMMAR_WORDS.has(key) || CANONICAL_WORDS.has(key)) return undefined;
    return this.once(`short ${position}`, () => {
      const isName = position > 0 && /^\p{Lu}\p{Ll}/u.test(this.slice(position, position + 1));
      return shortFormOf(this.lexicon, key, isName);
    });
  }

  /** Whether a "which" or a "who" here would ask something, and not only link. */
  opensQuestion(position: number): boolean {
    const before = this.keys.slice(0, position);
    return (
      !before.some((key) => /^(?:wh(?:ich|o|at|en|ere)|how)$/.test(key)) && OPENING.test(before.at(-1) ?? ',')
    );
  }

  /** Whether it is a noun or a verb of any predicate. */
  isWordOfProject(position: number): boolean {
    return this.stemsAt(position).some((stem) => predicatesNamedBy(this.lexicon, stem).length > 0);
  }

  predicatesWithVerb(position: number): PredicateEntry[] {
    const [stem = ''] = this.stemsAt(position);
    return predicatesNamedBy(this.lexicon, stem).filter(({ vocabulary }) => vocabulary.verbs.has(stem));
  }

  keyAt(position: number): string | undefined {
    return this.words[position]?.key;
  }

  isAt(position: number, pattern: RegExp): boolean {
    return pattern.test(this.keyAt(position) ?? '');
  }

  /** The words from `start` up to `end`, folded. */
  keysOf(start: number, end: number): string {
    return this.keys.slice(start, end).join(' ');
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

  noteMisfit({ token: { start, end }, problem }: Misfit, cost: number): void {
    const message = `${quoted(this.slice(start, end))} does not fit here${problem ? `: ${problem}` : ''}.`;
    if (!this.misfit || cost < this.misfit.cost) this.misfit = { start, end, message, cost };
  }

  expect(position: number, expectation: Expectation): void {
    this.expected[position]!.push(expectation);
  }

  once<T>(key: string, work: () => T): T {
    if (!this.remembered.has(key)) this.remembered.set(key, work());
    return this.remembered.get(key) as T;
  }

  onceFor<T>(owner: object, key: string, work: () => T): T {
    if (!this.owners.has(owner)) this.owners.set(owner, this.owners.size);
    return this.once(`${this.owners.get(owner)} ${key}`, work);
  }

  /** The ends of the runs of words that begin here, up to a quote or a bracket. */
  endsFrom(start: number, most: number): number[] {
    const ends: number[] = [];
    for (let end = start + 1; end <= start + most && /[^()]/.test(this.keyAt(end - 1) ?? ''); end++)
      ends.push(end);
    return ends;
  }
}
