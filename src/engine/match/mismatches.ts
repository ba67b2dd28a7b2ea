import {
  diagnostic,
  isNumeral,
  isTimeText,
  listOf,
  localName,
  nearest,
  ownName,
  quoted,
  type Diagnostic,
  type Prefixes,
} from '../../core/index.js';
import { hasMatch, termsAt } from '../../data/index.js';
import {
  describeTerm,
  flatten,
  isPattern,
  isVariable,
  type BuiltinCall,
  type Condition,
  type Constant,
  type Name,
  type Named,
  type Pattern,
  type Query,
} from '../../plan/index.js';
import { columnsOf, namesIn, standsIn, type PatternPlace } from './column-names.js';
import type { Environment } from './environment.js';
import { idsOf } from './time-access.js';

// Warnings that a query speaks of something that the data lacks.

const didYouMean = (options: readonly string[], otherwise: string): string =>
  options.length > 0 ? `Did you mean ${listOf(options)}?` : otherwise;

/** Names that stand for nothing. With `isStrict`, also those whose terms never stand where they are used. */
export function unknownNames(
  { conditions }: Query,
  environment: Environment,
  isStrict: boolean,
): Diagnostic[] {
  const all = flatten(conditions);
  const patterns = all.filter(isPattern);
  return all.flatMap((condition) => {
    if (condition.kind === 'named') return checkNamed(condition, patterns, environment, isStrict);
    if (condition.kind === 'temporal' && condition.property)
      return unknownProperty(condition.property, environment);
    if (condition.kind !== 'builtin') return [];
    return comparedNames(condition).flatMap((input) => {
      if (environment.resolve(input).length > 0) return [];
      const compared = condition.inputs.filter(isVariable);
      const columns = compared.flatMap((variable) => columnsOf(variable.id, patterns));
      return columns.length > 0 ? [unknownName(input, columns, environment)] : [];
    });
  });
}

/** A built-in's arguments that can only be meant as names of terms. */
export const comparedNames = ({ inputs }: BuiltinCall): Name[] =>
  inputs.filter((input) => input.kind === 'name').filter(({ text }) => !isNumeral(text) && !isTimeText(text));

function checkNamed(
  { variable, name }: Named,
  patterns: readonly Pattern[],
  environment: Environment,
  isStrict: boolean,
): Diagnostic[] {
  const columns = columnsOf(variable.id, patterns);
  const ids = environment.resolve(name);
  if (ids.length === 0) return [unknownName(name, columns, environment)];
  const fits = (column: PatternPlace): boolean => standsIn(ids, column, environment);
  if (!isStrict || columns.length === 0 || columns.some(fits)) return [];
  const message = `${quoted(name.text)} is in the data, but never as ?${variable.name}.`;
  return [diagnostic('misplaced-name', message, name.at, nearestIn(name, columns, environment))];
}

const unknownName = (name: Name, columns: readonly PatternPlace[], environment: Environment): Diagnostic =>
  diagnostic(
    'unknown-name',
    `Nothing in the data is called ${quoted(name.text)}.`,
    name.at,
    nearestIn(name, columns, environment),
  );

const MOST_EXAMPLES = 3;

/** Suggests from the terms that could stand in the name's place, and not from all the data. */
const nearestIn = (name: Name, columns: readonly PatternPlace[], environment: Environment): string =>
  nearestNames(name.text, namesIn(columns, environment).names);

/** A hint for a name that is not among these. */
export function nearestNames(name: string, names: readonly string[]): string {
  const examples = names.slice(0, MOST_EXAMPLES).map(quoted);
  const otherwise =
    examples.length > 0 ? `Names that fit here include ${listOf(examples, 'and')}.` : 'Check its spelling.';
  return didYouMean(nearest(name, names).map(quoted), otherwise);
}

export function unknownProperty(property: Name | Constant, environment: Environment): Diagnostic[] {
  const { graph, terms } = environment;
  if (environment.resolve(property).some((id) => graph.statistics(id).triples > 0)) return [];
  const text = property.kind === 'name' ? property.text : ownName(property.term);
  const known = graph.predicates().map((id) => localName(terms.text(id)));
  const hint = didYouMean(nearest(text, known).map(quoted), "Give the property's local name or its IRI.");
  return [diagnostic('unknown-name', `The data has no property ${quoted(text)}.`, property.at, hint)];
}

/** Patterns that no triple matches, whatever their variables are. */
export function unmatchedPatterns(
  conditions: readonly Condition[],
  prefixes: Prefixes,
  environment: Environment,
): Diagnostic[] {
  const { graph, terms } = environment;
  return conditions.filter(isPattern).flatMap((pattern) => {
    const ids = idsOf(pattern, environment);
    if (hasMatch(graph, ...ids)) return [];
    const show = (id: number): string => describeTerm(terms.term(id), prefixes).slice(0, 200);
    const lacksProperty = ids[1] !== 0 && graph.statistics(ids[1]).triples === 0;
    const position = lacksProperty ? 1 : ids.findLastIndex((id, index) => index !== 1 && id !== 0);
    if (position < 0)
      return [diagnostic('unmatched-pattern', 'There is no data.', pattern.at, 'Put a file in data/.')];

    const candidates = lacksProperty ? graph.predicates() : termsAt(graph, position, 0, ids[1], 0);
    const nameOf = (id: number): string => ownName(terms.term(id));
    const near = nearest(nameOf(ids[position]!), candidates.map(nameOf));
    const options = near
      .flatMap((name) => candidates.filter((id) => nameOf(id) === name).slice(0, MOST_EXAMPLES))
      .map(show);
    const role = lacksProperty ? 'as its property' : 'in this place';
    const message = `This pattern matches nothing: no triple has ${show(ids[position]!)} ${role}.`;
    const hint = didYouMean(options, 'Check its spelling and its prefix.');
    return [diagnostic('unmatched-pattern', message, pattern.terms[position]!.at, hint)];
  });
}
