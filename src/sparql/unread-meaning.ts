import { diagnostic, fail, type Diagnostic } from '../language/diagnostic.js';
import { describeTerm } from '../query/describe.js';
import { flatten, isVariable, type Pattern, type Query } from '../query/query.js';
import { isPattern } from '../query/rule.js';
import { iri } from '../rdf/term.js';
import { RDF, RDFS } from '../rdf/vocabulary.js';
import { exists } from './lookup/column.js';
import { vocabularyOf } from './lookup/vocabulary.js';
import { call, constant, filter, link, triple, union, variable } from './protocol/syntax.js';
import type { Visit } from './protocol/visit.js';

// What would change the answer if the store's triples were in files, and is not read from an endpoint.

type Asked = Pick<Query, 'conditions' | 'prefixes'>;

/** To ignore a triple's degree or validity would make the rows wrong. */
export async function refuseAnnotations(visit: Visit, { conditions }: Asked): Promise<void> {
  const { annotations } = await vocabularyOf(visit);
  for (const { terms, at } of annotations.length > 0 ? flatten(conditions).filter(isPattern) : []) {
    const property = isVariable(terms[1]) ? 'property' : terms[1].term;
    // SPARQL 1.1 cannot look inside a triple term.
    const reifying = [
      triple('note', iri(`${RDF}predicate`), property),
      triple('note', iri(`${RDF}reifies`), 'fact'),
    ];
    const where = [...link('note', annotations, 'value').where, union(reifying.map((each) => [each]))];
    if (
      !(await visit.remembered(`annotated ${JSON.stringify(property)}`, () => exists(visit, 'note', where)))
    )
      continue;
    const message =
      'The store annotates triples that this pattern may match, and annotations cannot be read from an endpoint.';
    fail(
      'endpoint-unsupported',
      message,
      at,
      'Put the data in data/, or state the degrees and times as properties of events.',
    );
  }
}

export async function unreadFuzzySets(visit: Visit): Promise<Diagnostic[]> {
  if ((await vocabularyOf(visit)).fuzzySets.length === 0) return [];
  const message = 'The store defines fuzzy sets, which are not read from an endpoint.';
  return [diagnostic('endpoint-membership', message, undefined, 'Define them in membership/.')];
}

/** Patterns that RDFS would give more matches. LORI cannot see whether the store infers them. */
export async function unreadSchema(visit: Visit, { conditions, prefixes }: Asked): Promise<Diagnostic[]> {
  const { schema } = await vocabularyOf(visit);
  const warnings = await visit.map(
    schema.length > 0 ? flatten(conditions).filter(isPattern) : [],
    async (pattern) => {
      const [general, links] = generalTermOf(pattern);
      const used = links.filter((each) => schema.includes(each));
      if (isVariable(general) || used.length === 0) return [];
      const where = [
        ...link('special', used, 'general').where,
        filter(call('=', variable('general'), constant(general.term))),
        filter(call('!=', variable('special'), variable('general'))),
      ];
      if (
        !(await visit.remembered(`general ${JSON.stringify([general.term, used])}`, () =>
          exists(visit, 'special', where),
        ))
      )
        return [];
      return diagnostic(
        'endpoint-inference',
        `The store's schema implies more matches for ${describeTerm(general.term, prefixes)}, which LORI does not infer from an endpoint.`,
        general.at,
        'Have the store infer them, or not, and then write reasoning: none in lori.yaml.',
      );
    },
  );
  return warnings.flat();
}

function generalTermOf({
  terms: [, property, object],
}: Pattern): [term: Pattern['terms'][0], links: string[]] {
  const isType = !isVariable(property) && property.term.value === `${RDF}type`;
  return isType
    ? [object, ['subClassOf', 'domain', 'range'].map((name) => RDFS + name)]
    : [property, [`${RDFS}subPropertyOf`]];
}
