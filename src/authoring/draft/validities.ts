import { counted, RDF, RDFS } from '../../core/index.js';
import { FROM, hasMatch, UNTIL } from '../../data/index.js';
import { AUXILIARIES } from './cues.js';
import { fieldName } from './fields.js';
import { statementVerb } from './phrases.js';
import type { Proposal } from './proposal.js';
import type { Register } from './register.js';
import type { Survey } from './survey.js';
import { firstOf, without } from './words.js';

/** A predicate for each property whose triples are annotated with the time that they hold. */
export function validityProposals(
  survey: Survey,
  term: (id: number) => string,
  register: Register,
): Proposal[] {
  const { terms, graph } = survey.dataset;
  const bounds = [FROM, UNTIL].map((iri) => terms.findIri(iri)).filter((id) => id !== 0);
  const byProperty = new Map<number, number>();
  for (const reifier of new Set(bounds.flatMap((id) => survey.holders(id)))) {
    const values = (name: string): number[] => survey.values(reifier, terms.findIri(RDF + name));
    const classic = ['subject', 'predicate', 'object'].map((name) => values(name)[0]);
    for (const parts of [classic, ...values('reifies').map((id) => terms.tripleParts(id))]) {
      const [subject, property, object] = parts ?? [];
      if (!subject || !property || !object || !hasMatch(graph, subject, property, object)) continue;
      if (survey.iri(property).startsWith(RDFS)) continue;
      byProperty.set(property, (byProperty.get(property) ?? 0) + 1);
    }
  }

  return [...byProperty].map(([property, count]) => {
    const words = survey.iri(property) === `${RDF}type` ? ['kind'] : survey.words(property);
    const own = firstOf(without(words, AUXILIARIES), ['value']);
    const said = statementVerb(words);
    const value = said ? 'value' : fieldName(own);
    return {
      name: register.name(own),
      notes: [
        `${counted(count, 'statement')} with lori:from or lori:until. Those without hold at all times.`,
      ],
      description: `Statements of ${term(property)}, while they hold`,
      params: [value],
      where: [`?subject ${term(property)} ?${value} @ ?time`],
      subject: '?subject',
      object: `?${value}`,
      time: ['?time'],
      fields: [],
      words: [],
      phrases: register.phrases([
        `who ${said ?? (own.join() === 'kind' ? 'was' : `had ${own.join(' ')}`)} {${value}}`,
      ]),
      examples: [],
    };
  });
}
