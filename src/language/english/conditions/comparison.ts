import type { Comparator } from '../../../plan/index.js';

export type Direction = 'high' | 'low';

/** "over 100", "between 2 and 3 hours", "at least twice" */
export interface Comparison {
  readonly bounds: readonly {
    readonly comparator: Comparator;
    readonly value: number;
    readonly isApproximate?: boolean;
  }[];
  /** As `unitNamed` spells it, or `times`. */
  readonly unit?: string;
}
