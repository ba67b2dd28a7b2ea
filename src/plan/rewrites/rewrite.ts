import type { PlannedStatement } from '../plan.js';
import { addDemands } from './add-demands.js';
import { pruneFields } from './prune-fields.js';
import { pushFilters } from './push-filters.js';

/** Plans that give the same rows with less work. Sorting needs no rewrite: a table sorts only the rows that are taken. */
export function rewrite(statements: readonly PlannedStatement[]): PlannedStatement[] {
  const hasOperations = statements.some(({ plan }) => plan.kind === 'operation');
  return hasOperations ? addDemands(pruneFields(pushFilters(statements))) : pruneFields(statements);
}
