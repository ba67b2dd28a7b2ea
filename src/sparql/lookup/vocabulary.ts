import { iri } from '../../rdf/term.js';
import { LORI, RDFS, VALUE_PROPERTIES } from '../../rdf/vocabulary.js';
import { labelPropertiesOf } from '../../store/labels.js';
import { OWL_TIME_PROPERTIES } from '../../store/owl-time.js';
import { propertiesOf } from '../../store/read-annotations.js';
import { fetchTable } from '../protocol/fetch-table.js';
import { bind, constant, select, subquery, triple, union } from '../protocol/syntax.js';
import type { Visit } from '../protocol/visit.js';

/** The properties that mean something to LORI, by what they give. */
export type Vocabulary = Readonly<
  Record<'labels' | 'times' | 'values' | 'annotations' | 'schema' | 'fuzzySets', readonly string[]>
>;

export const GRANULARITY = `${LORI}hasGranularity`;

/** Those that the store uses. Queries need mention no others, which keeps them small. */
export function vocabularyOf(visit: Visit): Promise<Vocabulary> {
  return visit.remembered('vocabulary', async () => {
    const all: Vocabulary = {
      labels: labelPropertiesOf(visit.store.settings),
      times: [
        ...OWL_TIME_PROPERTIES,
        ...['hasTime', 'hasStartTime', 'hasFinishTime'].map((name) => LORI + name),
        GRANULARITY,
      ],
      values: VALUE_PROPERTIES,
      annotations: propertiesOf(visit.context.algebra),
      schema: ['subClassOf', 'subPropertyOf', 'domain', 'range'].map((name) => RDFS + name),
      fuzzySets: [`${LORI}hasMembershipFunction`],
    };
    const probes = Object.values(all)
      .flat()
      .map(iri)
      .map((property) => [
        subquery(select([bind(constant(property), 'property')], [triple('s', property, 'o')], { limit: 1 })),
      ]);
    const { solutions } = await fetchTable(visit, {
      where: [union(probes)],
      variables: ['property'],
      templates: [],
    });
    const used = new Set(solutions.map(({ property }) => property?.value));
    const entries = Object.entries(all).map(([kind, each]) => [
      kind,
      each.filter((property) => used.has(property)),
    ]);
    return Object.fromEntries(entries) as Vocabulary;
  });
}
