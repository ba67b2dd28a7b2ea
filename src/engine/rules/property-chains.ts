import { counted, ownName, OWL, quoted, sourceOf, type Diagnostic } from '../../core/index.js';
import { listMembers, objectsOf, type Dataset } from '../../data/index.js';
import type { Pattern, Rule, Variable } from '../../plan/index.js';

const MOST_LINKS = 64;

interface Chain {
  readonly property: number;
  /** Undefined unless they are a well-formed list of properties. */
  readonly links: readonly number[] | undefined;
}

function chainsIn({ terms, graph }: Dataset): Chain[] {
  const axiom = terms.findIri(`${OWL}propertyChainAxiom`);
  const chains: Chain[] = [];
  if (axiom === 0) return chains;
  graph.match(0, axiom, 0, (property, _, list) => {
    const links = listMembers(graph, terms, list) ?? [];
    const isSound =
      links.length > 0 && links.length <= MOST_LINKS && !links.some((id) => terms.isLiteral(id));
    chains.push({ property, links: isSound ? links : undefined });
    return false;
  });
  return chains;
}

/** A rule for each `owl:propertyChainAxiom`: https://www.w3.org/TR/owl2-profiles/#prp-spo2 */
export function chainRules(dataset: Dataset): Rule[] {
  const { terms, graph } = dataset;
  const inverseOf = terms.findIri(`${OWL}inverseOf`);
  return chainsIn(dataset).flatMap(({ property, links }) => {
    if (!links) return [];
    const text = `${ownName(terms.term(property))} owl:propertyChainAxiom`;
    const at = { source: sourceOf(text, text), offset: 0 };
    const node = (index: number): Variable => ({ kind: 'variable', id: `x#${index}`, name: `x${index}`, at });
    const link = (from: number, id: number, to: number): Pattern => {
      const [inverted] = terms.isBlankNode(id) ? objectsOf(graph, id, inverseOf) : [];
      const predicate = { kind: 'constant', term: terms.term(inverted ?? id), at } as const;
      return {
        kind: 'pattern',
        terms: inverted ? [node(to), predicate, node(from)] : [node(from), predicate, node(to)],
        at,
      };
    };
    const conclusion = link(0, property, links.length);
    return {
      name: 'prp-spo2',
      at,
      conditions: links.map((id, index) => link(index, id, index + 1)),
      conclusions: [conclusion],
      weight: 1,
      resources: [conclusion.terms[0] as Variable],
    };
  });
}

/** A warning of the chains that give no rule: all of them, unless the profile follows chains. */
export function unappliedChains(dataset: Dataset, areFollowed: boolean): Diagnostic[] {
  const names = chainsIn(dataset)
    .filter(({ links }) => !areFollowed || !links)
    .map(({ property }) => ownName(dataset.terms.term(property)))
    .sort();
  if (names.length === 0) return [];
  const count = counted(
    names.length,
    'property chain (owl:propertyChainAxiom) is',
    'property chains (owl:propertyChainAxiom) are',
  );
  return [
    {
      code: 'unapplied-axiom',
      message: `${count} not followed${names.length > 1 ? ', such as' : ':'} that of ${quoted(names[0]!)}.`,
      hint: areFollowed
        ? `Write a chain as a list of 1 to ${MOST_LINKS} properties: ( :inParish :partOf ).`
        : 'Write reasoning: owl-p in lori.yaml.',
    },
  ];
}
