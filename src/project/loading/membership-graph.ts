import { stringify } from 'yaml';
import { LORI, numberOf, ownName, RDF, RDFS, sourceOf, type Source } from '../../core/index.js';
import { listMembers, objectsOf, termsAt, type Dataset } from '../../data/index.js';

// Fuzzy sets in the vocabulary of ontology/lori.ttl. A shape's class is its key, capitalised.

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
      cyclic: first(node, 'cyclic'),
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
