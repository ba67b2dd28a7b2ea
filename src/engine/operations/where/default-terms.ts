import { shapes, type FuzzySet } from '../../../core/index.js';
import {
  groupBy,
  numbersByCode,
  valuesOf,
  type DefaultTerm,
  type Field,
  type FieldUse,
  type OperationContext,
} from '../../../plan/index.js';
import { ascending, percentile } from '../summarize/arithmetic.js';
import { grouped, valuesPerEvent } from '../summarize/per-event.js';
import { requireNumbers } from '../summarize/require-numbers.js';

type Quartiles = readonly [number, number, number];

/** For each run of an operation, which may use the terms of a field many times. */
const known = new WeakMap<OperationContext['population'], Map<Field, Promise<Quartiles | undefined>>>();

async function quartilesOf(use: FieldUse, context: OperationContext): Promise<Quartiles | undefined> {
  const { field } = use;
  const table = await context.population(use);
  const values = valuesPerEvent(grouped(table, groupBy(table, [], context.budget)), field);
  const numbers = ascending(numbersByCode(values.encoding, table.terms), values.codes);
  if (numbers.length > 0)
    return [percentile(numbers, 0.25), percentile(numbers, 0.5), percentile(numbers, 0.75)];
  await requireNumbers(use, valuesOf(table, field), table.terms, context);
  return undefined;
}

/** `low`, `medium` or `high`, from the quartiles of all the events that the field is about. */
export async function defaultTerm(
  use: FieldUse,
  term: DefaultTerm,
  context: OperationContext,
): Promise<FuzzySet> {
  const { field } = use;
  const quartiles = await known
    .getOrInsertComputed(context.population, () => new Map())
    .getOrInsertComputed(field, () => quartilesOf(use, context));
  if (!quartiles) return shapes.shape(() => 0);
  const [low, middle, high] = quartiles;
  const [shape, points, set] = (
    {
      low: ['falling', [low, middle], shapes.falling(low, middle)],
      medium: ['triangle', [low, middle, high], shapes.triangle(low, middle, high)],
      high: ['rising', [middle, high], shapes.rising(middle, high)],
    } as const
  )[term];
  context.derivedTerms.push({
    field: field.name,
    term,
    shape,
    points,
    ...(field.unit && { unit: field.unit }),
  });
  // Where two quartiles are equal, the side between them is vertical.
  return { ...set, at: (x) => (x === middle ? Number(term === 'medium') : set.at(x)) };
}
