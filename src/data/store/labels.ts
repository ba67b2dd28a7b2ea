import { compareText, ownName, RDFS, SKOS, type Dictionary, type Literal } from '../../core/index.js';
import { hasMatch, type Graph } from './graph.js';

const ALTERNATIVE_LABEL = `${SKOS}altLabel`;

/** In order of preference. */
const LABEL_PROPERTIES = [
  `${RDFS}label`,
  `${SKOS}prefLabel`,
  ALTERNATIVE_LABEL,
  'http://xmlns.com/foaf/0.1/name',
  'http://schema.org/name',
  'https://schema.org/name',
  'http://purl.org/dc/elements/1.1/title',
  'http://purl.org/dc/terms/title',
];

export interface LabelSettings {
  readonly language: string;
  /** The project's own label properties. */
  readonly labels: readonly string[];
}

/** The IRIs of the properties that give labels, in order of preference. */
export const labelPropertiesOf = ({ labels }: LabelSettings): string[] => [...LABEL_PROPERTIES, ...labels];

/** What terms are called. */
export class Labels {
  /** The label properties that the data uses. */
  readonly properties: readonly number[];
  private readonly alternative: number;
  private readonly language: string;

  constructor(
    private readonly terms: Dictionary,
    private readonly graph: Graph,
    settings: LabelSettings,
    /** A term's own label comes before one that it gets by inference. */
    private readonly asserted?: Graph,
  ) {
    const ids = labelPropertiesOf(settings).map((property) => terms.findIri(property));
    this.properties = [...new Set(ids)].filter((id) => id !== 0 && graph.statistics(id).triples > 0);
    this.alternative = terms.findIri(ALTERNATIVE_LABEL);
    this.language = settings.language.toLowerCase();
  }

  /** The label to show, if the term has any. */
  best(id: number): string | undefined {
    if (!this.hasLabel(id)) return undefined;
    return (this.asserted && this.bestIn(this.asserted, id)) ?? this.bestIn(this.graph, id);
  }

  private hasLabel(id: number): boolean {
    for (const property of this.properties) if (hasMatch(this.graph, id, property, 0)) return true;
    return false;
  }

  private bestIn(graph: Graph, id: number): string | undefined {
    let best: string | undefined;
    let bestRank = Infinity;
    this.visit(graph, id, (label, property) => {
      const rank = this.rank(label, property);
      if (rank < bestRank || (rank === bestRank && compareText(label.value, best!) < 0)) {
        best = label.value;
        bestRank = rank;
      }
    });
    return best;
  }

  /** Everything that the term could be asked for by. */
  all(id: number): string[] {
    const found: string[] = [];
    this.visit(this.graph, id, (label) => found.push(label.value));
    return found.length > 0 || this.terms.isBlankNode(id) ? found : [ownName(this.terms.term(id))];
  }

  private visit(graph: Graph, id: number, receive: (label: Literal, property: number) => void): void {
    for (const property of this.properties) {
      graph.match(id, property, 0, (_subject, _property, value) => {
        const label = this.terms.term(value);
        if (label.type === 'literal' && label.value.trim() !== '') receive(label, property);
        return false;
      });
    }
  }

  /** Lower is better. A foreign language is worst, then being a mere alternative. `mul` is for all languages. */
  private rank({ 'xml:lang': tag }: Literal, property: number): number {
    const primary = (language: string): string => language.split('-')[0]!;
    const fits = [tag === this.language, tag && primary(tag) === primary(this.language), tag === 'mul', !tag];
    const closeness = fits.some(Boolean) ? fits.findIndex(Boolean) : 2 * fits.length;
    const penalty = property === this.alternative ? fits.length : 0;
    return (closeness + penalty) * this.properties.length + this.properties.indexOf(property);
  }
}
