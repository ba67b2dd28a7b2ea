import type { PredicateSummary } from '../../../authoring/describe/describe.js';
import type { Distribution } from '../../../results/overview/distribution.js';
import { Refusal } from '../../api.js';
import { mappingOf, openFile, withVariable, type OpenFile } from '../mapping-edits.js';
import { valueIn, withValue } from '../yaml-edit.js';

/** For each shape that has handles, the height at which each stands. */
export const HEIGHTS: Readonly<Record<string, readonly number[] | undefined>> = {
  falling: [1, 0],
  z: [1, 0],
  rising: [0, 1],
  s: [0, 1],
  triangle: [0, 1, 0],
  trapezoid: [0, 1, 1, 0],
};

export interface Term {
  readonly name: string;
  readonly shape: string;
  /** Empty unless the shape has handles. */
  readonly points: readonly number[];
}

/** A field's fuzzy variable, and the files that would have it. */
export interface Variable {
  readonly name: string;
  readonly membership: OpenFile;
  /** Present if the field has no variable yet: its mapping, with one. */
  readonly mapping?: OpenFile;
}

const NEW_FILE = 'membership/terms.yaml';

/** A new variable begins at the quartiles, as the terms of a field without one do. */
export async function openVariable(
  predicate: PredicateSummary,
  field: string,
  unit: string | undefined,
  numbers: Distribution,
): Promise<Variable> {
  const { variable } = predicate.fields.find(({ name }) => name === field)!;
  if (variable?.file?.match(/^membership\/.*\.ya?ml$/i))
    return { name: variable.name, membership: await openFile(variable.file) };
  if (variable)
    throw new Refusal([
      {
        code: 'invalid-value',
        message: `${variable.name} is not defined in a YAML file, so it cannot be changed here.`,
      },
    ]);

  const [membership, mapping] = await Promise.all([openFile(NEW_FILE), mappingOf(predicate)]);
  const name = predicate.name.toLowerCase() + field[0]!.toUpperCase() + field.slice(1);
  const { quartiles, from, step, counts } = numbers;
  const own = quartiles.slice(1, 4);
  const spread =
    new Set(own).size === 3 ? own : [1, 2, 3].map((quarter) => from + (quarter * step * counts.length) / 4);
  const [low, middle, high] = spread.map((point) => Number(point.toPrecision(6)));
  const terms = {
    low: { falling: [low, middle] },
    medium: { triangle: [low, middle, high] },
    high: { rising: [middle, high] },
  };
  let text = unit ? withValue(membership.text, ['variables', name, 'unit'], unit) : membership.text;
  for (const [term, shape] of Object.entries(terms))
    text = withValue(text, ['variables', name, 'terms', term], shape);
  return {
    name,
    membership: { ...membership, text },
    mapping: { ...mapping, text: withVariable(mapping.text, predicate.name, field, name) },
  };
}

export const termsIn = (text: string, variable: string): Term[] =>
  Object.entries(valueIn(text, ['variables', variable, 'terms']) as Record<string, object>).map(
    ([name, given]) => {
      const [shape, points] = Object.entries(given)[0] as [string, number[]];
      return { name, shape, points: HEIGHTS[shape] ? points : [] };
    },
  );

export function withTerm(text: string, variable: string, { name, shape, points }: Term): string {
  const path = ['variables', variable, 'terms', name];
  return valueIn(text, path)
    ? withValue(text, [...path, shape], points)
    : withValue(text, path, { [shape]: points });
}

/** A handle pushes along those that it meets. */
export const moved = (term: Term, index: number, to: number): Term => ({
  ...term,
  points: term.points.map((point, each) =>
    each === index ? to : (each < index ? Math.min : Math.max)(point, to),
  ),
});
