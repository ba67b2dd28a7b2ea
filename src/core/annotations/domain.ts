import { compareText } from '../rdf/names.js';
import { numberLiteral, numberOf } from '../rdf/numbers.js';
import { iri, type Term } from '../rdf/term.js';
import { LORI } from '../rdf/vocabulary.js';

/**
 * How one kind of annotation travels through inference. Both operations must be commutative and
 * associative, `across` idempotent, and `along` must distribute over it and never improve a value.
 */
export interface Semiring<T> {
  /** What a triple has if nothing is stated. */
  readonly top: T;
  /** Joins the values of the facts that one derivation uses. */
  along(a: T, b: T): T;
  /** Joins the values of two derivations of the same fact. */
  across(a: T, b: T): T;
  /** Whether a fact with this value does not hold at all. */
  isBottom?(value: T): boolean;
}

/** A kind of annotation that rows carry. Its values are JSON, and are equal when their JSON is. */
export interface AnnotationDomain<T = unknown> extends Semiring<T> {
  /** Its key in a row. */
  readonly name: string;
  /** The IRI of the property that states it on a triple. */
  readonly property: string;
  /** The value that the property's objects state; undefined if they state none. */
  read(objects: readonly Term[]): T | undefined;
  /** The reverse, for exporting inferred triples. */
  write(value: T): readonly Term[];
}

/** The number from 0 to 1 that the terms state, if they state just that. */
export function readShare(objects: readonly Term[]): number | undefined {
  const share = objects.length === 1 ? numberOf(objects[0]!) : NaN;
  return share >= 0 && share <= 1 ? share : undefined;
}

export const TRUST: AnnotationDomain<number> = {
  name: 'trust',
  property: `${LORI}trust`,
  top: 1,
  along: (a, b) => Math.min(a, b),
  across: (a, b) => Math.max(a, b),
  read: readShare,
  write: (trust) => [numberLiteral(trust)],
};

/** Alternatives, each the sorted sources that together suffice. */
export type Sources = readonly (readonly string[])[];

const sortedSet = (sources: readonly string[]): string[] => [...new Set(sources)].sort(compareText);

/** Drops each alternative that needs all of another's sources: a ∨ (a ∧ b) is a. */
function absorbed(alternatives: Sources): Sources {
  const kept: (readonly string[])[] = [];
  for (const each of alternatives.toSorted(
    (a, b) => a.length - b.length || compareText(a.join(' '), b.join(' ')),
  )) {
    if (!kept.some((shorter) => shorter.every((source) => each.includes(source)))) kept.push(each);
  }
  return kept;
}

export const PROVENANCE: AnnotationDomain<Sources> = {
  name: 'sources',
  property: `${LORI}source`,
  top: [[]],
  along: (a, b) => absorbed(a.flatMap((first) => b.map((second) => sortedSet([...first, ...second])))),
  across: (a, b) => absorbed([...a, ...b]),
  read: (objects) =>
    objects.every(({ type }) => type === 'uri')
      ? [sortedSet(objects.map(({ value }) => value as string))]
      : undefined,
  // A triple's annotations are kept apart, so each has one alternative.
  write: ([sources = []]) => sources.map(iri),
};

const TAKEN_NAMES =
  'subject predicate object objects degree degrees count times events why rule premises conditions abridged trust sources'.split(
    ' ',
  );

/** Throws a TypeError unless a program's domains can be used. */
export function requireDomains(domains: readonly AnnotationDomain[]): readonly AnnotationDomain[] {
  const names = [...TAKEN_NAMES];
  for (const domain of domains) {
    const { name, property, top } = domain;
    if (!/^[A-Za-z]\w*$/.test(name) || names.includes(name))
      throw new TypeError(`An annotation domain cannot be called ${name}`);
    const missing = (['along', 'across', 'read', 'write'] as const).find(
      (method) => typeof domain[method] !== 'function',
    );
    if (missing || !property)
      throw new TypeError(`The annotation domain ${name} lacks ${missing ?? 'property'}`);
    if (top === undefined) throw new TypeError(`The annotation domain ${name} lacks top`);
    names.push(name);
  }
  return domains;
}
