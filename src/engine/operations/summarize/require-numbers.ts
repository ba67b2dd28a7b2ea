import { quoted } from '../../../core/index.js';
import {
  Column,
  numbersByCode,
  refuseArithmetic,
  Terms,
  valuesOf,
  type FieldUse,
  type OperationContext,
} from '../../../plan/index.js';

/** Refuses arithmetic on a field that has values here, but no number among all the rows that it is about. */
export async function requireNumbers(
  use: FieldUse,
  column: Column,
  terms: Terms,
  context: OperationContext,
): Promise<void> {
  const hasNumber = ({ encoding }: Column, own: Terms): boolean =>
    numbersByCode(encoding, own).some((number) => !Number.isNaN(number));
  const example =
    column.kind === 'terms' && !hasNumber(column, terms) && column.encoding.distinct.find((id) => id !== 0);
  if (!example) return;
  const all = await context.population(use);
  if (!hasNumber(valuesOf(all, use.field), all.terms))
    refuseArithmetic(use, `values such as ${quoted(terms.label(example))}`);
}
