import { counted, RDF, RDFS } from '../../core/index.js';
import { FROM, hasMatch, UNTIL } from '../../data/index.js';
import { AUXILIARIES, isParticiple, PREPOSITIONS } from './cues.js';
import { aroundPhrase, spellingsOf } from './examples.js';
import type { PhraseBook } from './phrase-book.js';
import type { Proposal } from './proposal.js';
import { sampleOf, type Survey } from './survey.js';
import { firstOf, without, type Namer } from './words.js';

/** A predicate for each property whose triples are annotated with the time that they hold. */
export function validityProposals(
  survey: Survey,
  term: (id: number) => string,
  book: PhraseBook,
  namer: Namer,
): Proposal[] {
  const { terms, graph, times } = survey.dataset;
  const bounds = [FROM, UNTIL].map((iri) => terms.findIri(iri)).filter((id) => id !== 0);
  const byProperty = new Map<number, [object: number, reifier: number][]>();
  for (const reifier of new Set(bounds.flatMap((id) => survey.holders(id)))) {
    const values = (name: string): number[] => survey.values(reifier, terms.findIri(RDF + name));
    const classic = ['subject', 'predicate', 'object'].map((name) => values(name)[0]);
    for (const parts of [classic, ...values('reifies').map((id) => terms.tripleParts(id))]) {
      const [subject, property, object] = parts ?? [];
      if (!subject || !property || !object || !hasMatch(graph, subject, property, object)) continue;
      if (survey.iri(property).startsWith(RDFS)) continue;
      if (!byProperty.has(property)) byProperty.set(property, []);
      byProperty.get(property)!.push([object, reifier]);
    }
  }

  return [...byProperty].map(([property, statements]) => {
    const words = firstOf(without(survey.words(property), AUXILIARIES), ['value']);
    const [first = ''] = survey.words(property);
    const isVerb = !AUXILIARIES.has(first) && (isParticiple(first) || /[^s]s$/.test(first));
    const auxiliary = isVerb ? [] : [PREPOSITIONS.has(words.at(-1)!) ? 'was' : 'had'];
    const said = survey.iri(property) === `${RDF}type` ? ['was'] : [...auxiliary, ...words];
    const leadAt = (count: number): string => [...said, ...(count > 1 ? [`no${count}`] : [])].join(' ');
    let count = 1;
    while (!book.isFree(`(who|what) ${leadAt(count)} {value}`)) count++;
    const phrases = [`(who|what) ${leadAt(count)} {value}`];
    book.take(phrases);
    const questions = sampleOf(statements, 5).flatMap(([object, reifier]) => {
      const [span] = times.through(reifier, bounds).spans;
      return spellingsOf(survey, object).map((name) =>
        `who ${leadAt(count)} ${name} ${span ? aroundPhrase(span) : ''}`.trim(),
      );
    });
    return {
      name: namer.name(['who', ...said].join('_').toUpperCase()),
      notes: [
        `${counted(statements.length, 'statement')} with lori:from or lori:until. Those without hold at all times.`,
      ],
      description: `Who ${said.join(' ')} what, and when`,
      params: ['value'],
      where: [`?subject ${term(property)} ?value @ ?time`],
      subject: '?subject',
      object: '?value',
      time: ['?time'],
      phrases,
      candidates: [questions],
    };
  });
}
