import type { Attempt } from '../attempt.js';
import type { Token } from './token.js';

/** Where two meanings of the same words are both possible, one of them is seldom meant. */
export interface Rule {
  readonly penalty: number;
  /** `rivals` begin at the same word, and `all` anywhere. */
  givesWay(token: Token, rivals: readonly Token[], all: readonly Token[], attempt: Attempt): boolean;
}
