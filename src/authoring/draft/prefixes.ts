import {
  escapeIri,
  localName,
  RDF,
  shorten,
  STANDARD_PREFIXES,
  TABLE,
  type Prefixes,
} from '../../core/index.js';
import { Namer } from './words.js';

const WELL_KNOWN: readonly (readonly [RegExp, string])[] = [
  [/cidoc-crm|erlangen-crm/, 'crm'],
  [/purl\.org\/dc\/terms/, 'dct'],
  [/purl\.org\/dc\/elements/, 'dc'],
  [/\/\/schema\.org/, 'schema'],
  [/wikiba\.se/, 'wikibase'],
  [/\/prop\/qualifier\/value\/$/, 'pqv'],
  [/\/prop\/statement\/value\/$/, 'psv'],
];

/** Writes IRIs as prefixed names. A prefix never means something else than in the project's other files. */
export class PrefixTable {
  /** Those that the draft must declare. */
  readonly declared = new Map<string, string>();
  private readonly namer: Namer;

  constructor(private readonly known: Prefixes) {
    this.namer = new Namer(known.keys());
  }

  write(iri: string): string {
    if (iri === `${RDF}type`) return 'a';
    const local = localName(iri);
    const namespace = iri.slice(0, -local.length);
    const isPlain = /^[\w\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\u3041-\ud7a3-]+$/.test(local);
    if (!isPlain || !iri.endsWith(local) || !namespace.includes(':')) return `<${escapeIri(iri)}>`;
    return shorten(iri, new Map([[this.prefixFor(namespace), namespace]]));
  }

  private prefixFor(namespace: string): string {
    const [known] = [...this.declared, ...this.known].find(([, each]) => each === namespace) ?? [];
    const prefix = known ?? this.namer.name(proposedPrefix(namespace));
    const isBuiltIn = STANDARD_PREFIXES.get(prefix) === namespace || namespace === `${TABLE}${prefix}#`;
    if (!isBuiltIn) this.declared.set(prefix, namespace);
    return prefix;
  }
}

function proposedPrefix(namespace: string): string {
  const words = namespace.toLowerCase().match(/[a-z][a-z0-9]+/g) ?? [];
  const last = words.findLast(
    (word) => !/^(?:https?|www|org|com|net|ns|ontology|vocab|terms|core|v\d+)$/.test(word),
  );
  return (
    WELL_KNOWN.find(([pattern]) => pattern.test(namespace))?.[1] ?? last?.replace('example', 'ex') ?? 'ns'
  );
}
