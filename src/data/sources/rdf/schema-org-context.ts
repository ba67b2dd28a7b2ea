import { OWL, RDF, RDFS, SKOS, TIME, XSD } from '../../../core/index.js';

const SCHEMA = 'http://schema.org/';

const ADDRESS =
  /^https?:\/\/(?:www\.)?schema\.org(?:\/(?:docs\/jsonldcontext\.json(?:ld)?|version\/[^/]+\/schemaorgcontext\.jsonld)?)?#?$/i;

/** The common properties whose values are dates, and those whose values are addresses. */
const DATES = `startDate endDate previousStartDate birthDate deathDate foundingDate dissolutionDate dateCreated
  dateModified datePublished datePosted dateIssued dateDeleted dateRead uploadDate releaseDate productionDate
  purchaseDate orderDate paymentDueDate validFrom validThrough validUntil priceValidUntil expires lastReviewed
  availabilityStarts availabilityEnds legislationDate`;
const ADDRESSES = `url sameAs image logo thumbnailUrl contentUrl embedUrl downloadUrl installUrl discussionUrl
  mainEntityOfPage license isPartOf isBasedOn codeRepository hasMap map relatedLink significantLink screenshot`;

const typed = (names: string, type: string): object =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, { '@id': SCHEMA + name, '@type': type }]));

const CONTEXT = {
  '@vocab': SCHEMA,
  id: '@id',
  type: '@type',
  schema: SCHEMA,
  rdf: RDF,
  rdfs: RDFS,
  xsd: XSD,
  owl: OWL,
  skos: SKOS,
  time: TIME,
  dc: 'http://purl.org/dc/elements/1.1/',
  dct: 'http://purl.org/dc/terms/',
  dcterms: 'http://purl.org/dc/terms/',
  dcat: 'http://www.w3.org/ns/dcat#',
  foaf: 'http://xmlns.com/foaf/0.1/',
  prov: 'http://www.w3.org/ns/prov#',
  ...typed(DATES, `${SCHEMA}Date`),
  ...typed(ADDRESSES, '@id'),
};

/** What stands in for schema.org's context, if this is one of its addresses. */
export const schemaOrgContext = (address: string): { '@context': object } | undefined =>
  ADDRESS.test(address) ? { '@context': CONTEXT } : undefined;
