import { diagnostic, foldName, quoted } from '../../../core/index.js';
import { isSpeltExactly } from '../../../data/index.js';
import {
  Column,
  flatten,
  isPattern,
  isSameVariable,
  isVariable,
  operandOf,
  populationOf,
  Terms,
  withLabels,
  type FieldUse,
  type Name,
  type Names,
  type OperationContext,
} from '../../../plan/index.js';
import { nearestNames } from '../../match/mismatches.js';

/** Reads the names that a field has among all of its predicate's rows. Undefined unless a pattern gives the field. */
async function inNamesOf<T>(
  use: FieldUse,
  context: OperationContext,
  read: (names: Names) => T,
): Promise<T | undefined> {
  const population = populationOf(use);
  if (population.kind !== 'match') return undefined;
  const { conditions } = population.query;
  const variable = operandOf(use.field, population.query);
  const isMatched = flatten(conditions).some(
    (each) => isPattern(each) && each.terms.some((term) => isSameVariable(term, variable)),
  );
  if (!isMatched || !isVariable(variable)) return undefined;
  const backend = await context.backend();
  const names = backend.namesFor(variable, conditions, context);
  return backend.withNames(() => read(names), context);
}

const MOST_SPELLINGS = 20;

/** Whether some row of the predicate has the name with just these accents. */
export async function isExactlyInData(
  { text }: Name,
  use: FieldUse,
  context: OperationContext,
): Promise<boolean> {
  const spellings = await inNamesOf(use, context, (names) =>
    names.startingWith(foldName(text), MOST_SPELLINGS),
  );
  return isSpeltExactly(text, spellings ?? []);
}

/** Warns of a name that no row has, unless the field has it among the predicate's other rows. */
export async function warnOfName(
  name: Name,
  use: FieldUse,
  column: Column,
  terms: Terms,
  context: OperationContext,
): Promise<void> {
  const { field } = use;
  const codes = Object.entries(field.labels ?? {}).flat();
  if (codes.some((each) => foldName(each) === foldName(name.text))) return;
  const known = await inNamesOf(use, context, (names) => {
    const fit = names.fit(name.text);
    return { fit, near: fit === 'here' ? [] : names.nearest(name.text) };
  });
  const { fit = 'nowhere', near = [] } = known ?? {};
  const message = known
    ? `${quoted(name.text)} is never a value of ${field.name}.`
    : `No row has ${quoted(name.text)} as its ${field.name}.`;
  if (fit === 'here') return;
  const present = Array.from(withLabels(column, field, terms).encoding.distinct).filter(
    (id) => column.kind === 'terms' && id !== 0,
  );
  const hint = nearestNames(name.text, [
    ...new Set([...Object.values(field.labels ?? {}), ...near, ...present.map((id) => terms.label(id))]),
  ]);
  context.warnings.add(
    diagnostic(fit === 'elsewhere' ? 'misplaced-name' : 'unknown-name', message, name.at, hint),
  );
}
