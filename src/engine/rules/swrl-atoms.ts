import {
  counted,
  ownName,
  OWL,
  RDF,
  SWRL,
  SWRL_BUILTINS,
  type Builtin,
  type Place,
} from '../../core/index.js';
import { listMembers, objectsOf, type Dataset } from '../../data/index.js';
import { type Operand } from '../../plan/index.js';

// The atoms of a SWRL rule, from its RDF form: https://www.w3.org/Submission/SWRL/#5

/** Why a rule is not applied. It completes "since …". */
export class Unapplied extends Error {}

export type Atom =
  | { readonly kind: 'triple'; readonly terms: readonly [Operand, Operand, Operand] }
  | { readonly kind: 'sameAs' | 'differentFrom'; readonly terms: readonly [Operand, Operand] }
  | { readonly kind: 'builtin'; readonly terms: readonly Operand[]; readonly builtin: Builtin };

export const valuesOf = ({ terms, graph }: Dataset, node: number, property: string): number[] =>
  objectsOf(graph, node, terms.findIri(property));

export const constantAt = (value: string, at: Place): Operand => ({
  kind: 'constant',
  term: { type: 'uri', value },
  at,
});

export function atomsOf(dataset: Dataset, rule: number, side: 'body' | 'head', at: Place): Atom[] {
  const { terms, graph } = dataset;
  const isA = (node: number, type: string): boolean =>
    valuesOf(dataset, node, `${RDF}type`).includes(terms.findIri(SWRL + type));
  const one = (node: number, property: string): number => {
    const [value, second] = valuesOf(dataset, node, SWRL + property);
    if (value === undefined || second !== undefined)
      throw new Unapplied(`it needs exactly one swrl:${property} in a place`);
    return value;
  };
  const list = (node: number, property: string): number[] => {
    const members = listMembers(graph, terms, one(node, property));
    if (!members) throw new Unapplied(`its swrl:${property} is not a list`);
    return members;
  };
  const constant = (id: number): Operand => ({ kind: 'constant', term: terms.term(id), at });
  // Protégé's variables are known by their namespace, even where their declarations were left behind.
  const operand = (id: number): Operand =>
    isA(id, 'Variable') || (terms.isIri(id) && /^urn:swrl\b/.test(terms.text(id)))
      ? { kind: 'variable', id: `swrl#${id}`, name: ownName(terms.term(id)), at }
      : constant(id);

  return list(rule, side).map((node): Atom => {
    const has = (property: string): boolean => valuesOf(dataset, node, SWRL + property).length > 0;
    if (has('builtin')) {
      const name = terms.term(one(node, 'builtin'));
      const builtin = name.type === 'uri' ? SWRL_BUILTINS.get(name.value) : undefined;
      if (!builtin) throw new Unapplied(`LORI has no built-in ${ownName(name)}`);
      const args = list(node, 'arguments').map(operand);
      if (args.length < builtin.arity[0] || args.length > builtin.arity[1])
        throw new Unapplied(`LORI has no ${builtin.name} with ${counted(args.length, 'argument')}`);
      return { kind: 'builtin', builtin, terms: args };
    }
    if (has('dataRange')) throw new Unapplied('it has a swrl:DataRangeAtom');
    const first = operand(one(node, 'argument1'));
    if (has('classPredicate')) {
      const type = one(node, 'classPredicate');
      if (!terms.isIri(type)) throw new Unapplied('it has a class expression in the place of a named class');
      return { kind: 'triple', terms: [first, constantAt(`${RDF}type`, at), constant(type)] };
    }
    const second = operand(one(node, 'argument2'));
    if (isA(node, 'SameIndividualAtom')) return { kind: 'sameAs', terms: [first, second] };
    if (isA(node, 'DifferentIndividualsAtom')) return { kind: 'differentFrom', terms: [first, second] };
    const property = one(node, 'propertyPredicate');
    const [inverted] = terms.isIri(property) ? [] : valuesOf(dataset, property, `${OWL}inverseOf`);
    if (!terms.isIri(inverted ?? property)) throw new Unapplied('one of its properties has no IRI');
    for (const kind of ['sameAs', 'differentFrom'] as const)
      if (terms.text(inverted ?? property) === OWL + kind) return { kind, terms: [first, second] };
    return {
      kind: 'triple',
      terms: inverted ? [second, constant(inverted), first] : [first, constant(property), second],
    };
  });
}
