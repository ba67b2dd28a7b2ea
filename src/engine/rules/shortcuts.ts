import { OWL, RDF, RDFS, type Dictionary } from '../../core/index.js';
import { hasMatch, objectsOf, type Graph } from '../../data/index.js';
import { isPattern, isVariable, type Operand, type Rule } from '../../plan/index.js';

// Two of the profiles' rules would store far too much. `ImpliedGraph` answers them on demand instead.

export const SUBCLASS = `${RDFS}subClassOf`;
export const SAME_AS = `${OWL}sameAs`;

const isIri = (operand: Operand, value: string): boolean =>
  !isVariable(operand) && operand.term.value === value;

export const isSubclassChain = ({ conditions, conclusions }: Rule): boolean =>
  conditions.length === 2 &&
  [...conditions, ...conclusions].every((each) => isPattern(each) && isIri(each.terms[1], SUBCLASS));

export const isSelfSameness = ({ conditions, conclusions }: Rule): boolean =>
  conditions.length === 1 &&
  conclusions.length === 3 &&
  conclusions.every(({ terms }) => isIri(terms[1], SAME_AS));

/** Whether the schema draws conclusions from subClassOf itself, so that profile rules need its whole closure. */
export function describesSubclass(graph: Graph, terms: Dictionary, subclass: number): boolean {
  const idOf = (iri: string): number => terms.findIri(iri);
  const mutual = [`${OWL}inverseOf`, `${OWL}propertyDisjointWith`].map(idOf).filter(Boolean);
  const kinds = ['Symmetric', 'Asymmetric', 'Irreflexive'].map((kind) => idOf(`${OWL}${kind}Property`));
  return (
    objectsOf(graph, subclass, idOf(`${RDFS}subPropertyOf`)).some((other) => other !== subclass) ||
    mutual.some(
      (property) => hasMatch(graph, 0, property, subclass) || hasMatch(graph, subclass, property, 0),
    ) ||
    objectsOf(graph, subclass, idOf(`${RDF}type`)).some((kind) => kinds.includes(kind))
  );
}
