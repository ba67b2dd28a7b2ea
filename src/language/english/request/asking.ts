import type { Condition } from '../conditions/condition.js';
import type { TokenList } from '../conditions/token-list.js';
import type { FieldEntry } from '../vocabulary/fields.js';
import type { Group, Outline } from './read-outline.js';
import type { Request } from './request.js';

/** What is known of a clause while its request is being read. */
export interface Asking {
  readonly list: TokenList;
  readonly outline: Outline;
  readonly form: Request['form'];
  /** The fields whose values are asked for. */
  readonly target: readonly FieldEntry[];
  readonly groups: readonly Group[];
  /** Whether another clause comes before it. */
  readonly isLater: boolean;
  readonly compared?: readonly Condition[];
}
