import type { Limits } from '../../core/index.js';
import { Dataset, FactTable } from '../../data/index.js';
import type { Rule } from '../../plan/index.js';
import type { InferenceCap } from './knowledge.js';

export interface ClosureInput {
  readonly asserted: Dataset;
  readonly annotations: FactTable;
  readonly profile: readonly Rule[];
  readonly rules: readonly Rule[];
  readonly caps: readonly InferenceCap[];
  readonly limits: Limits;
}
