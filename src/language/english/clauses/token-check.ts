import type { Attempt } from '../attempt.js';
import type { TokenList } from '../conditions/token-list.js';
import { type Token } from '../tokens/token.js';

/** A token among its neighbours. `isLater` tells that another clause comes before this one. */
interface Context {
  readonly token: Token;
  readonly previous: Token | undefined;
  readonly next: Token | undefined;
  readonly list: TokenList;
  readonly attempt: Attempt;
  readonly isLater: boolean;
}

/** A sign that a token was misread. */
export interface Check {
  readonly fails: (context: Context) => unknown;
  /** What the asker is told, where that helps. */
  readonly reason?: string;
  /** The word before the token is the one to point at. */
  readonly blamesPrevious?: true;
}
