import { hasTimeType, LORI, RDF, RDFS, TIME } from '../../../core/index.js';
import {
  DESCRIPTION_FIELDS,
  DESCRIPTIONS,
  objectsOf,
  POSITIONS,
  termsAt,
  TIME_VALUE,
  type Dataset,
} from '../../../data/index.js';
import type { Side } from './time-filter.js';

export interface Hop {
  readonly property: string;
  /** Properties that would date the node in this one's place. */
  readonly rivals: readonly string[];
  /** Whether it dates the node only by being the one property that holds a date. */
  readonly isGuess?: boolean;
}

/** A way from a term to the text of its time, or of one end of it. */
export interface Route {
  readonly hops: readonly Hop[];
  readonly side: Side;
  /** Whether the text is the end of an IRI, and not a literal. */
  readonly endsInIri?: boolean;
}

type Tier = Readonly<Record<string, Side | undefined>>;

/** As `Times` tries them. A description by fields has no text to compare, and Wikibase's text may stand for a millennium. */
const TIERS: readonly Tier[] = [
  { [TIME_VALUE]: undefined },
  ...POSITIONS.map((name): Tier => ({ [TIME + name]: 'both' })),
  Object.fromEntries([...DESCRIPTIONS, ...DESCRIPTION_FIELDS].map((name) => [TIME + name, undefined])),
  { [`${TIME}hasBeginning`]: 'start', [`${TIME}hasEnd`]: 'end' },
  { [`${TIME}hasTime`]: 'both' },
  { [`${LORI}hasTime`]: 'both' },
  { [`${LORI}hasStartTime`]: 'start', [`${LORI}hasFinishTime`]: 'end' },
];

const rivalsOf = (tier: number): string[] => TIERS.slice(0, tier).flatMap((each) => Object.keys(each));

/** What `WikibaseTime` and `OwlTime` read of a node itself, and so makes it a time for certain. */
const TIME_ENTITY = rivalsOf(POSITIONS.length + 3);

const LONGEST_ROUTE = 4;

/** How one term of the data is dated. Others in its place are likely dated alike. */
export function routesOf(dataset: Dataset, id: number, depth = 0): Route[] {
  const { terms, graph } = dataset;
  if (terms.isLiteral(id)) return [{ hops: [], side: 'both' }];
  if (depth === LONGEST_ROUTE) return [];
  const valuesOf = (property: string): number[] => objectsOf(graph, id, terms.findIri(property));
  const along = (hop: Hop, side: Side): Route[] =>
    valuesOf(hop.property)
      .slice(0, 1)
      .flatMap((value) => routesOf(dataset, value, depth + 1))
      .filter((rest) => side === 'both' || rest.side === 'both' || rest.side === side)
      .map((rest) => ({ ...rest, hops: [hop, ...rest.hops], side: side === 'both' ? rest.side : side }));

  const tier = TIERS.findIndex((each) => Object.keys(each).some((property) => valuesOf(property).length > 0));
  if (tier >= 0) {
    return Object.entries(TIERS[tier]!).flatMap(([property, side]) =>
      side ? along({ property, rivals: rivalsOf(tier) }, side) : [],
    );
  }
  const properties = termsAt(graph, 1, id, 0, 0)
    .map((property) => terms.text(property))
    .filter((property) => property !== `${RDF}type`);
  if (properties.length === 0) return terms.isIri(id) ? [{ hops: [], side: 'both', endsInIri: true }] : [];
  const guesses = properties
    .filter((property) => property !== `${RDFS}label`)
    .map((property) =>
      along({ property, rivals: rivalsOf(TIERS.length), isGuess: true }, 'both').filter((route) =>
        isCertain(route, dataset, id),
      ),
    )
    .filter((routes) => routes.length > 0);
  // With two, every node must come back, to be reported as ambiguous.
  return guesses.length === 1 ? guesses[0]! : [];
}

function isCertain(
  { hops: [first, second], endsInIri }: Route,
  { terms, graph, times }: Dataset,
  node: number,
): boolean {
  if (second) return TIME_ENTITY.includes(second.property);
  const [value] = objectsOf(graph, node, terms.findIri(first!.property));
  if (endsInIri || times.of(value!).spans.length === 0) return false;
  return hasTimeType(terms.term(value!)) || /\d-\d/.test(terms.text(value!));
}
