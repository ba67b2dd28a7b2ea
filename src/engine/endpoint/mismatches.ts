import {
  blankNode,
  diagnostic,
  quoted,
  type Diagnostic,
  type Prefixes,
  type Term,
} from '../../core/index.js';
import {
  flatten,
  isPattern,
  isResultPattern,
  isVariable,
  type Condition,
  type Constant,
  type Name,
  type Pattern,
} from '../../plan/index.js';
import { Environment } from '../match/environment.js';
import { comparedNames, nearestNames, unknownProperty, unmatchedPatterns } from '../match/mismatches.js';
import { columnAt, columnOf, exists, outlineOf, PROPERTIES, TERM, type Column } from './lookup/column.js';
import { entriesCalled, listingOf } from './lookup/names.js';
import { propertiesCalled } from './lookup/properties.js';
import type { RequestGroup } from './protocol/request-group.js';
import type { Request } from './protocol/table.js';
import { joinOf } from './pushdown/join-of.js';
import type { Meaning } from './pushdown/named.js';
import { Subgraph } from './subgraph.js';

// Warnings that a query speaks of something that the store lacks. The fetched subgraph is too small to tell.

const ANYTHING = blankNode('anything');

/** A name is looked for only where it is used, so it may yet be elsewhere in the store. */
async function unknownName(
  requests: RequestGroup,
  name: Name,
  column: Column | undefined,
): Promise<Diagnostic> {
  const known = column ? (await listingOf(requests, column)).names.names : [];
  const message = `Nothing that can stand here is called ${quoted(name.text)}.`;
  return diagnostic('unknown-name', message, name.at, nearestNames(name.text, known));
}

export async function unknownNames(
  requests: RequestGroup,
  conditions: readonly Condition[],
  meanings: readonly Meaning[],
): Promise<Diagnostic[]> {
  const all = flatten(conditions);
  const found = new Set(
    meanings.filter(({ entries }) => entries.length > 0).map(({ named }) => named.name.text),
  );
  const lacking = new Map(
    meanings
      .filter(({ named }) => !found.has(named.name.text))
      .map(({ named, column }) => [named.name, column]),
  );
  const outlines = all.filter(isPattern).map(outlineOf);
  for (const call of all.filter((condition) => condition.kind === 'builtin')) {
    const [column] = call.builtin.readsLists
      ? []
      : call.inputs.filter(isVariable).flatMap(({ id }) => columnOf(id, outlines) ?? []);
    for (const name of comparedNames(call))
      if (column && (await entriesCalled(requests, column, name.text)).length === 0)
        lacking.set(name, column);
  }
  const properties = all.flatMap((condition) => (condition.kind === 'temporal' && condition.property) || []);
  return [
    ...(await requests.map([...lacking], ([name, column]) => unknownName(requests, name, column))),
    ...(await requests.map(properties, (property) => lackOfProperty(requests, property))).flat(),
  ];
}

export async function lackOfProperty(
  requests: RequestGroup,
  property: Name | Constant,
): Promise<Diagnostic[]> {
  const isUsed =
    property.kind === 'name'
      ? (await propertiesCalled(requests, property)).length > 0
      : await isMatched(requests, columnAt(['s', property.term, 'o'], 0));
  return isUsed ? [] : unknownProperty(property, await outlineOfStore(requests));
}

const isMatched = async (requests: RequestGroup, { key, where }: Column, name = TERM): Promise<boolean> =>
  requests.store.recall<true>(`matched ${key}`) ??
  ((await exists(requests, name, where)) && requests.store.keep(`matched ${key}`, true));

export async function patternsWithoutMatch(
  requests: RequestGroup,
  conditions: readonly Condition[],
  prefixes: Prefixes,
): Promise<Diagnostic[]> {
  const patterns = conditions.filter(isPattern).filter((pattern) => !isResultPattern(pattern));
  const warnings = await requests.map(patterns, async (pattern) => {
    const [{ where, variables }] = joinOf({ own: [pattern], around: [] }, []).requests() as [Request];
    if (await isMatched(requests, { key: JSON.stringify(outlineOf(pattern)), where }, variables[0]))
      return [];
    if (pattern.terms.every(isVariable)) return [];
    const [warning] = unmatchedPatterns([pattern], prefixes, await outlineOfStore(requests, pattern));
    return warning ?? [];
  });
  return warnings.flat();
}

/** A triple for each of the store's properties, and for each term that could take a constant's place in the pattern. */
async function outlineOfStore(requests: RequestGroup, pattern?: Pattern): Promise<Environment> {
  const termsIn = async (column: Column): Promise<Term[]> =>
    (await listingOf(requests, column)).entries.flatMap(({ term }) => term ?? []);
  const subgraph = new Subgraph();
  const properties = await termsIn(PROPERTIES);
  subgraph.addTriples(properties.map((predicate) => ({ subject: ANYTHING, predicate, object: ANYTHING })));
  const [subject, property, object] = pattern?.terms ?? [];
  if (property?.kind === 'constant') {
    const predicate = property.term;
    const position = isVariable(object) ? (isVariable(subject) ? undefined : 0) : 2;
    const terms = position === undefined ? [] : await termsIn(columnAt(['s', predicate, 'o'], position));
    subgraph.addTriples(
      terms.map((term) =>
        position === 0
          ? { subject: term, predicate, object: ANYTHING }
          : { subject: ANYTHING, predicate, object: term },
      ),
    );
  }
  return new Environment((await subgraph.finish(requests)).dataset, requests.context);
}
