import type { Comparison, Direction } from '../conditions/comparison.js';
import type { Condition } from '../conditions/condition.js';
import type { Modifier } from '../question.js';
import { GAP_FIELD, isNumeric, type FieldEntry, type Role } from '../vocabulary/fields.js';
import { singularOf } from '../vocabulary/stems.js';
import type { Keyword } from './keyword-lists.js';

/** What some words could mean, before it is known how they fit with the rest. */
export interface Meaning {
  readonly kind:
    | Keyword
    | 'events'
    | 'verb'
    | 'word'
    | 'field'
    | 'periodic'
    | 'unit'
    | 'number'
    | 'comparison'
    | 'having'
    | 'condition'
    | 'modifier'
    | 'quantifier'
    | 'describe'
    | 'typical'
    | 'closing'
    | 'similar'
    | 'connected';
  readonly field?: FieldEntry;
  readonly number?: number;
  /** The unit of time in which an answer is wanted. */
  readonly unit?: string;
  readonly comparison?: Comparison;
  readonly condition?: Condition;
  readonly modifier?: Modifier;
  readonly direction?: Direction;
  /** For "did most", the name of its quantifier. */
  readonly quantifier?: string;
  /** For the "what do" of "what do they have in common", where its closing words begin. */
  readonly closesAt?: number;
  /** For a verb or a noun such as "departures", the end of a journey that it speaks of. */
  readonly role?: Role;
  /** For a verb, whether it is the predicate's own or the opposite of that. */
  readonly verb?: 'own' | 'opposite';
  /** For a verb, that it names the predicate's time: "shipped", "ship date". */
  readonly isOfTime?: boolean;
  /** How a field is said: as "delayed", as "who", or as "customer" for the customer's age. */
  readonly saidAs?: 'verb' | 'pronoun' | 'owner';
  /** For a field, that its last word only says what sort of thing it is. */
  readonly hasClassifier?: boolean;
  /** For a duration, that it is said by its two dates. */
  readonly isSpan?: boolean;
  /** For a name, that the field has no such value, and something must show that it is meant all the same. */
  readonly isAbsent?: boolean;
  /** For a condition, that it is a name with no word for its field. */
  readonly isBareName?: boolean;
  /** For a condition such as "positive results", that it ends in a noun that could be counted. */
  readonly hasPluralNoun?: boolean;
  /** For a condition after "except", that it says among which events a share is. */
  readonly isExcepted?: boolean;
  /** For a time such as "in March", that it was taken for the latest one. */
  readonly isLatest?: boolean;
  /** What the reader must be told, if this reading is taken. */
  readonly warning?: string;
}

export interface Token extends Meaning {
  readonly start: number;
  /** The index of the first word after it. */
  readonly end: number;
  /** Its words, folded. */
  readonly text: string;
  readonly cost: number;
}

/** A meaning of the words up to `end`. */
export type Found = Meaning & { readonly end: number; readonly cost: number };

/** What makes one reading less likely than another. The data's own value, and a field's whole name, cost nothing. */
export const PENALTY = {
  /** For each token, so that the longest match wins. */
  token: 2,
  /** Only decides between readings that are otherwise as likely. */
  tie: 0.25,
  keyword: 1,
  /** A part of a name, or another form of a value. */
  partial: 2,
  /** A predicate that only dates another's events otherwise. */
  secondary: 3,
  /** A synonym, or another part of speech. */
  indirect: 4,
  unlikely: 6,
} as const;

/** Thrown where tokens make no question. Another reading of the words may yet make one. */
export class Misfit {
  constructor(
    readonly token: Pick<Token, 'start' | 'end'>,
    readonly problem?: string,
  ) {}
}

export function misfit(token: Pick<Token, 'start' | 'end'>, problem?: string): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- An Error takes a stack trace, and hundreds of readings are tried.
  throw new Misfit(token, problem);
}

export const is = (token: Token | undefined, ...kinds: Meaning['kind'][]): boolean =>
  token !== undefined && kinds.includes(token.kind);

export const isPlural = ({ text }: Token): boolean =>
  text.split(' ').some((word) => singularOf(word) !== word);

/** Whether it names a field of each event that can be compared with a number. */
export const namesAmount = (token: Token | undefined): token is Token =>
  token?.kind === 'field' &&
  token.field !== GAP_FIELD &&
  (isNumeric(token.field!) || token.field!.type === 'number');
