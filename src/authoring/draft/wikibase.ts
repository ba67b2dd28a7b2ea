import { hasMatch, objectsOf, termsAt, TIME_VALUE, type Dataset } from '../../data/index.js';

export const WIKIBASE = 'http://wikiba.se/ontology#';

// One Wikibase property has many IRIs: …/prop/P39 leads to a statement, and …/prop/statement/P39 on to its value.
const PROPERTY = /^(.*)\/prop\/((?:[a-z-]+\/)*)(P\d+)$/;

/** For extracts of Wikidata that leave out the labels of properties. */
const WIKIDATA: Readonly<Record<string, string>> = {
  P26: 'spouse',
  P39: 'position held',
  P54: 'member of sports team',
  P69: 'educated at',
  P102: 'member of political party',
  P108: 'employer',
  P166: 'award received',
  P463: 'member of',
  P569: 'date of birth',
  P570: 'date of death',
  P580: 'start time',
  P582: 'end time',
  P585: 'point in time',
};

export const wordsOfCode = (iri: string): string | undefined => WIKIDATA[PROPERTY.exec(iri)?.[3] ?? ''];

export const isClaim = (iri: string): boolean => PROPERTY.exec(iri)?.[2] === '';

export const isStatementValue = (iri: string): boolean => PROPERTY.exec(iri)?.[2] === 'statement/';

/** The term that has a property's label. */
export function entityOf({ terms, labels }: Dataset, id: number): number {
  const [, base, , code] = PROPERTY.exec(terms.text(id)) ?? [];
  return (code && labels.best(id) === undefined && terms.findIri(`${base}/entity/${code}`)) || id;
}

/** Whether a property is bookkeeping, or says what another says better. Only a time's value node has its precision. */
export function isRedundant({ terms, graph }: Dataset, id: number): boolean {
  const iri = terms.text(id);
  if (iri.startsWith(WIKIBASE)) return !iri.startsWith(`${WIKIBASE}time`);
  const [, base, form = '', code] = PROPERTY.exec(iri) ?? [];
  if (form === '') return false;
  if (/reference|normalized/.test(form)) return true;
  const plain = form.replace('value/', '');
  const [simple, full] = [plain, `${plain.replace('direct', 'statement')}value/`].map((each) =>
    terms.findIri(`${base}/prop/${each}${code}`),
  ) as [number, number];
  const timeValue = terms.findIri(TIME_VALUE);
  const isTime = objectsOf(graph, 0, full).some((node) => objectsOf(graph, node, timeValue).length > 0);
  const isEverywhere = (): boolean =>
    form === 'direct/' ||
    !simple ||
    termsAt(graph, 0, 0, simple, 0).every((node) => hasMatch(graph, node, full, 0));
  return (id === full) !== (isTime && isEverywhere());
}
