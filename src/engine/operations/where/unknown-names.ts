import { diagnostic, foldName, quoted } from '../../../core/index.js';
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
  const population = populationOf(use);
  const variable = population.kind === 'match' ? operandOf(field, population.query) : undefined;
  let [fit, near]: [ReturnType<Names['fit']>, string[]] = ['nowhere', []];
  let message = `No row has ${quoted(name.text)} as its ${field.name}.`;
  const isMatched =
    population.kind === 'match' &&
    flatten(population.query.conditions).some(
      (each) => isPattern(each) && each.terms.some((term) => isSameVariable(term, variable)),
    );
  if (isMatched && isVariable(variable)) {
    const backend = await context.backend();
    const names = backend.namesFor(variable, population.query.conditions, context);
    [fit, near] = await backend.withNames(
      () => [names.fit(name.text), names.fit(name.text) === 'here' ? [] : names.nearest(name.text)],
      context,
    );
    message = `${quoted(name.text)} is never a value of ${field.name}.`;
  }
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
