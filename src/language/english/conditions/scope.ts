import { is, type Token } from '../tokens/token.js';
import type { Condition } from './condition.js';
import type { TokenList } from './token-list.js';

/** Words that may stand between a "not" or an "or" and its condition. */
export const LEADS = ['preposition', 'by', 'any', 'auxiliary', 'light'] as const;

const SUMMARIES = 'most extreme top frequent more sum mean median having compare periodic first last'.split(
  ' ',
);

/** What lists and negations say, beyond the conditions that they leave among the tokens. */
export class Scope {
  /** Alternatives that are set against each other. */
  compared: readonly Condition[] | undefined;
  /** "both A and B": the token holds their union, and each must hold of some event. */
  allOf: { readonly token: Token; readonly options: readonly Condition[] } | undefined;
  /** "only A": no event may fail it. */
  only: Token | undefined;
  /** "never": no event may meet the conditions after it. */
  never: Token | undefined;

  constructor(
    private readonly list: TokenList,
    /** Whether an earlier clause has said which field the question is about. */
    private readonly inheritsKey: boolean,
  ) {}

  /** Whether the clause asks for the values of a field, so that a word here may speak of all their events. */
  isAboutValues(token: Token): boolean {
    const { list } = this;
    const isGrouping = (each: Token): boolean =>
      is(each, 'by', 'per', 'each') && is(list.beside(each, 1), 'field', 'count');
    if (list.tokens.some((each) => SUMMARIES.includes(each.kind) || isGrouping(each))) return false;
    const key = list.keyBefore(token);
    const isAsked =
      key &&
      !is(list.beside(key, -1), 'any', 'same') &&
      !list.before(key).some(({ kind }) => kind === 'events');
    return this.inheritsKey || isAsked === true;
  }
}
