import { is, isPlural, type Meaning, type Token } from '../tokens/token.js';
import { GAP_FIELD, isNumeric, kindOf, type FieldEntry } from '../vocabulary/fields.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import type { Condition } from './condition.js';

/** One reading of a clause's words. Each pass joins some of its tokens, or throws a `Misfit`. */
export class TokenList {
  readonly tokens: Token[];
  /** What the passes add to the tokens' own cost. */
  cost = 0;
  readonly warnings: string[];
  /** Whether it says "in total". */
  readonly isSummed: boolean;
  /** The duration that it says by two dates. */
  readonly span: FieldEntry | undefined;
  /** Where it says "single". */
  readonly singles: readonly Token[];

  constructor(
    tokens: readonly Token[],
    readonly vocabulary: Vocabulary,
  ) {
    this.tokens = tokens.filter(({ kind }) => kind !== 'filler');
    this.isSummed = tokens.some(
      ({ kind, text }) =>
        /^(?:in total|altogether|overall|all told)$/.test(text) || (kind === 'filler' && text === 'total'),
    );
    this.span = tokens.find(({ isSpan }) => isSpan)?.field;
    this.singles = tokens.filter(({ text }) => /^(?:single|individual)$/.test(text));
    this.warnings = tokens.flatMap(({ warning }) => warning ?? []);
  }

  /** The nearest token on one side, past those of the given kinds. */
  beside(token: Token, step: 1 | -1, ...skipped: Meaning['kind'][]): Token | undefined {
    let index = this.tokens.indexOf(token) + step;
    while (is(this.tokens[index], ...skipped)) index += step;
    return this.tokens[index];
  }

  before(token: Token): Token[] {
    return this.tokens.slice(0, this.tokens.indexOf(token));
  }

  after(token: Token): Token[] {
    return this.tokens.slice(this.tokens.indexOf(token) + 1);
  }

  between(first: Token, last: Token): Token[] {
    return this.tokens.slice(this.tokens.indexOf(first) + 1, this.tokens.indexOf(last));
  }

  /** Those of these kinds, for as long as they are still in the list when their turn comes. */
  *each(...kinds: Meaning['kind'][]): Generator<Token> {
    for (const token of this.tokens.filter((each) => is(each, ...kinds)))
      if (this.tokens.includes(token)) yield token;
  }

  find(...kinds: Meaning['kind'][]): Token | undefined {
    return this.tokens.find((token) => is(token, ...kinds));
  }

  remove(...tokens: (Token | undefined)[]): void {
    for (const token of tokens)
      if (token && this.tokens.includes(token)) this.tokens.splice(this.tokens.indexOf(token), 1);
  }

  replace(token: Token, ...others: Token[]): void {
    this.tokens.splice(this.tokens.indexOf(token), 1, ...others);
  }

  /** The field whose values the question is about, if it comes before the token. */
  keyBefore(token: Token): Token | undefined {
    const isKey = (each: Token): boolean =>
      each.kind === 'field' &&
      each.field !== GAP_FIELD &&
      kindOf(each.field!) !== 'time' &&
      (!isNumeric(each.field!) || is(this.beside(each, -1), 'which'));
    return this.before(token).find(isKey);
  }

  get isYesOrNo(): boolean {
    return is(this.tokens[0], 'auxiliary') || this.tokens[0]!.text.startsWith('any');
  }

  /** Puts a condition in a token's place, and takes out the others that went into it. */
  join(token: Token, condition: Condition, ...others: (Token | undefined)[]): Token {
    const { start, end, text, cost, isLatest } = token;
    const hasPluralNoun = others.some(
      (each) =>
        each?.kind === 'field' &&
        (each.start === end ? isPlural(each) : each.end === start && token.isBareName && isPlural(token)),
    );
    const joined = { kind: 'condition', condition, start, end, text, cost, isLatest, hasPluralNoun } as const;
    this.replace(token, joined);
    this.remove(...others);
    return joined;
  }

  get conditions(): Condition[] {
    return this.tokens.flatMap(({ condition }) => condition ?? []);
  }
}
