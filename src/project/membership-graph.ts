import { stringify } from 'yaml';
import { sourceOf, type Source } from '../language/diagnostic.js';
import type { FuzzyTerm, Membership } from '../mapping/definitions.js';
import { ownName } from '../rdf/names.js';
import { numberLiteral, numberOf } from '../rdf/numbers.js';
import { blankNode, iri, literal, type Term, type Triple } from '../rdf/term.js';
import { LORI, RDF, RDFS, XSD } from '../rdf/vocabulary.js';
import type { Dataset } from '../store/dataset.js';
import { listMembers, objectsOf, termsAt } from '../store/graph.js';

// Fuzzy sets in the vocabulary of ontology/lori.ttl. A shape's class is its key, capitalised.

const MEMBERSHIP = 'urn:lori:membership:';

/** The fuzzy sets that the data defines, as the membership file that would define them. */
export function membershipIn({ terms, graph }: Dataset): Source[] {
  const values = (node: number, property: string): number[] =>
    objectsOf(graph, node, terms.findIri(property.includes(':') ? property : LORI + property));
  const instances = (name: string): number[] => {
    const [type, wanted] = [terms.findIri(`${RDF}type`), terms.findIri(LORI + name)];
    return type && wanted ? termsAt(graph, 0, 0, type, wanted) : [];
  };
  const valueOf = (id: number): unknown => {
    const term = terms.term(id);
    const members = term.type === 'literal' ? undefined : listMembers(graph, terms, id);
    const memberOf = (member: number): unknown =>
      terms.isLiteral(member)
        ? valueOf(member)
        : listMembers(graph, terms, member)?.map((each) => numberOf(terms.term(each)));
    return members?.map(memberOf) ?? (Number.isNaN(numberOf(term)) ? ownName(term) : numberOf(term));
  };
  const first = (node: number, property: string): unknown =>
    values(node, property).slice(0, 1).map(valueOf)[0];
  const nameOf = (node: number): string =>
    ownName(terms.term(values(node, 'fuzzyName')[0] ?? values(node, `${RDFS}label`)[0] ?? node));

  const shapeOf = (set: number): object => {
    const shapes = values(set, 'hasMembershipFunction').flatMap((shape) =>
      values(shape, `${RDF}type`).flatMap((type) => {
        const name = terms.text(type).startsWith(LORI) ? terms.text(type).slice(LORI.length) : '';
        const parameters =
          name === 'Formula'
            ? values(shape, 'expression').map((id) => terms.text(id))[0]
            : first(shape, 'parameters');
        return name && name !== 'MembershipFunction'
          ? [[name[0]!.toLowerCase() + name.slice(1), parameters ?? null] as const]
          : [];
      }),
    );
    return Object.fromEntries(shapes);
  };
  // Pairs, and not an object, so that a name that is defined twice is reported.
  const byName = (nodes: number[], describe: (node: number) => object, name = nameOf): Map<unknown, object> =>
    new Map(nodes.map((node) => [Object(name(node)), describe(node)]));

  const variables = byName(instances('FuzzyVariable'), (node) => {
    const range = [first(node, 'discourseMin'), first(node, 'discourseMax')];
    const unit = values(node, 'unit').map((id) => ownName(terms.term(id)))[0];
    return {
      unit,
      range: range.includes(undefined) ? undefined : range,
      terms: byName(values(node, 'hasTerm'), shapeOf),
    };
  });
  const quantifiers = byName(instances('Quantifier'), (node) => ({
    ...shapeOf(node),
    relative: [1, 'true'].includes(first(node, 'isRelative') as string) || undefined,
  }));
  const approximate = byName(instances('Approximation'), shapeOf, (node) =>
    String(first(node, 'hasGranularity')),
  );
  if (variables.size + quantifiers.size + approximate.size === 0) return [];
  return [
    sourceOf(
      '<the fuzzy sets of data/>',
      stringify({ approximate, variables, quantifiers }, { flowCollectionPadding: false }),
    ),
  ];
}

/** The project's own fuzzy sets. */
export function membershipTriples({ variables, quantifiers, ownTolerances }: Membership): Triple[] {
  const triples: Triple[] = [];
  let nodes = 0;
  const describe = (subject: Term, properties: Record<string, Term | Term[] | undefined>): Term => {
    for (const [name, objects] of Object.entries(properties)) {
      const predicate = iri(['type', 'first', 'rest'].includes(name) ? RDF + name : LORI + name);
      for (const object of [objects ?? []].flat()) triples.push({ subject, predicate, object });
    }
    return subject;
  };
  const list = (members: readonly (number | readonly number[])[]): Term =>
    members.reduceRight<Term>(
      (rest, member) =>
        describe(blankNode(`cell${++nodes}`), {
          first: typeof member === 'number' ? numberLiteral(member) : list(member),
          rest,
        }),
      iri(`${RDF}nil`),
    );
  const set = (
    path: string,
    type: string,
    { shape }: FuzzyTerm,
    more: Record<string, Term | undefined>,
  ): Term => {
    const { kind, parameters } = shape!;
    const details =
      typeof parameters === 'string' ? { expression: literal(parameters) } : { parameters: list(parameters) };
    const hasMembershipFunction = describe(iri(`${MEMBERSHIP}${path}/function`), {
      type: iri(LORI + kind[0]!.toUpperCase() + kind.slice(1)),
      ...details,
    });
    return describe(iri(MEMBERSHIP + path), { type: iri(LORI + type), ...more, hasMembershipFunction });
  };

  for (const { name, unit, range, terms } of variables.values()) {
    describe(iri(`${MEMBERSHIP}variable/${name}`), {
      type: iri(`${LORI}FuzzyVariable`),
      fuzzyName: literal(name),
      unit: unit === undefined ? unit : literal(unit),
      discourseMin: range && numberLiteral(range[0]),
      discourseMax: range && numberLiteral(range[1]),
      hasTerm: terms
        .values()
        .map((term) =>
          set(`variable/${name}/${term.name}`, 'FuzzyTerm', term, { fuzzyName: literal(term.name) }),
        ),
    });
  }
  for (const each of quantifiers.values().filter(({ shape }) => shape)) {
    const isRelative = each.isRelative ? literal('true', `${XSD}boolean`) : undefined;
    set(`quantifier/${each.name}`, 'Quantifier', each, { fuzzyName: literal(each.name), isRelative });
  }
  for (const each of ownTolerances) {
    set(`approximate/${each.name}`, 'Approximation', each, {
      hasGranularity: iri(`${LORI}${each.name[0]!.toUpperCase()}${each.name.slice(1)}s`),
    });
  }
  return triples;
}
