/** A value that a condition cannot judge. It matches nothing, and is counted in a warning. */
export interface ValueError {
  readonly code: 'unreadable-time' | 'reversed-time' | 'missing-time' | 'ambiguous-time' | 'unfit-value';
  /** The term at fault. */
  readonly id: number;
  /** For a row without a time, what tells its event from others. */
  readonly key?: string;
  /** How to show it, where its label will not do. */
  readonly text?: string;
  /** For `unfit-value`, what it should have been. */
  readonly wanted?: string;
  /** For `unreadable-time`, advice that fits better than the usual. */
  readonly hint?: string;
  /** For `ambiguous-time`, the properties that hold dates. */
  readonly properties?: readonly number[];
}
