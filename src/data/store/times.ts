import {
  digitTimeText,
  hasNumericType,
  hasTimeType,
  IdMap,
  INTERVAL,
  looksLikeTime,
  LORI,
  ownName,
  parseGranule,
  parsePeriod,
  RDF,
  RDFS,
  SECONDS,
  spanBetween,
  timeText,
  type Calendar,
  type Dictionary,
  type DigitForm,
  type Granule,
  type Span,
  type Term,
} from '../../core/index.js';
import type { ColumnFacts } from './column-facts.js';
import { hasMatch, objectsOf, termsAt, type Graph } from './graph.js';
import { OwlTime } from './owl-time/owl-time.js';
import { invalid, readingBetween, readingOf, unite, type Reading } from './reading.js';
import { WikibaseTime } from './wikibase-time.js';

/** How surely a value is meant as a date. A string such as "1996" may as well be a code. */
enum Evidence {
  None,
  Weak,
  Strong,
}

const PERIOD_TEXT = /^\d{4}-(?:W\d\d|Q\d)$/;

export const DEEPEST_DESCRIPTION = 16;

/** `…/person/1987`, unlike `…/year/1987`. */
const mayBeSerialNumber = (iri: string): boolean =>
  /[/#:]\d{4}\/?$/.test(iri) && !/(?:date|year|time|calendar)[^/#:]*[/#:]\d{4}\/?$/i.test(iri);

/** The ways in which a node may describe a time. */
interface Vocabularies {
  readonly owlTime: OwlTime;
  readonly wikibase: WikibaseTime;
  readonly ids: Readonly<Record<'time' | 'start' | 'finish' | 'granularity' | 'label' | 'type', number>>;
}

/** The time of each term, worked out once. */
export class Times {
  private readonly known = new IdMap<Reading>();
  private vocabularies: Vocabularies | undefined;
  /** The properties whose numbers are times as well. */
  private readonly digitColumns: readonly (readonly [property: number, form: DigitForm])[];
  /** The nodes being read, so that a description that refers to itself ends. */
  private readonly path: number[] = [];

  constructor(
    private readonly terms: Dictionary,
    private readonly graph: Graph,
    private readonly calendar: Calendar,
    columns: readonly ColumnFacts[] = [],
  ) {
    this.digitColumns = columns.flatMap(({ property, digits }) =>
      digits === undefined ? [] : [[terms.findIri(property), digits] as const],
    );
  }

  /** A query's own times are literals, which need none of them. */
  private get nodes(): Vocabularies {
    const { terms, graph, calendar } = this;
    return (this.vocabularies ??= {
      owlTime: new OwlTime(terms, graph, calendar, (id) => this.read(id)),
      wikibase: new WikibaseTime(terms, graph, calendar),
      ids: {
        time: terms.findIri(`${LORI}hasTime`),
        start: terms.findIri(`${LORI}hasStartTime`),
        finish: terms.findIri(`${LORI}hasFinishTime`),
        granularity: terms.findIri(`${LORI}hasGranularity`),
        label: terms.findIri(`${RDFS}label`),
        type: terms.findIri(`${RDF}type`),
      },
    });
  }

  of(id: number): Reading {
    return this.known.get(id) ?? this.known.set(id, this.read(id));
  }

  /** The time that the given properties of a node hold. */
  through(node: number, properties: readonly number[]): Reading {
    const reading = this.readValues(node, ...properties);
    return reading ? this.widened(node, reading) : invalid({ code: 'missing-time', id: node });
  }

  private read(id: number): Reading {
    if (this.terms.isLiteral(id)) return this.known.get(id) ?? this.known.set(id, this.spelt(id));
    if (this.path.includes(id) || this.path.length > DEEPEST_DESCRIPTION)
      return invalid({ code: 'missing-time', id });
    this.path.push(id);
    try {
      // The description comes first: <…/report/1234> with a date is no event of the year 1234.
      return this.widened(
        id,
        this.described(id) ??
          this.fromOnlyDate(id) ??
          (this.isNumbered(id) ? invalid({ code: 'missing-time', id }) : this.spelt(id)),
      );
    } finally {
      this.path.pop();
    }
  }

  /** Whether four digits at the end of a node's IRI are more likely its number than a year. */
  private isNumbered(node: number): boolean {
    const { label, type } = this.nodes.ids;
    return (
      mayBeSerialNumber(this.terms.text(node)) &&
      this.graph.match(node, 0, 0, (_, property) => property !== label && property !== type)
    );
  }

  private spelt(id: number): Reading {
    const term = this.terms.term(id);
    if (term.type === 'literal' && term.datatype === INTERVAL)
      return unite(term.value.split(' ').map((text) => this.parsed(id, text)));
    return this.parsed(id, this.digitText(id, term) ?? timeText(term));
  }

  private digitText(id: number, term: Term): string | undefined {
    const [, form] =
      (hasNumericType(term) &&
        this.digitColumns.find(([property]) => hasMatch(this.graph, 0, property, id))) ||
      [];
    return form === undefined ? undefined : digitTimeText((term.value as string).replace(/\.0$/, ''), form);
  }

  private parsed(id: number, text: string | undefined): Reading {
    const span = text === undefined ? undefined : parsePeriod(text, this.calendar);
    if (span) return readingOf(span, id);
    const isMeantAsTime = this.terms.isLiteral(id) || looksLikeTime(text ?? '');
    return invalid({ code: isMeantAsTime ? 'unreadable-time' : 'missing-time', id });
  }

  private readValues(node: number, ...properties: number[]): Reading | undefined {
    const values = properties.flatMap((property) => objectsOf(this.graph, node, property));
    return values.length > 0 ? unite(values.map((value) => this.read(value))) : undefined;
  }

  /** An endpoint's filters rely on this order: see engine/endpoint/pushdown/time-routes.ts. */
  private described(node: number): Reading | undefined {
    const stated =
      this.nodes.wikibase.read(node) ??
      this.nodes.owlTime.read(node) ??
      this.nodes.owlTime.readValues(node, 'hasTime') ??
      this.readValues(node, this.nodes.ids.time);
    if (stated) return stated;
    const [start, finish] = [
      this.readValues(node, this.nodes.ids.start),
      this.readValues(node, this.nodes.ids.finish),
    ];
    return start || finish ? readingBetween(start, finish, node) : undefined;
  }

  private fromOnlyDate(node: number): Reading | undefined {
    // A Wikibase statement repeats its value node's timestamp, without the precision.
    const repeated = this.nodes.wikibase.timestampsAround(node);
    const candidates = termsAt(this.graph, 1, node, 0, 0).map((property) => {
      const values =
        property === this.nodes.ids.type
          ? []
          : objectsOf(this.graph, node, property).filter((id) => !repeated.includes(id));
      const evidence = values.reduce(
        (most: Evidence, value) => Math.max(most, this.evidenceOf(value)),
        Evidence.None,
      );
      return {
        property,
        evidence: property === this.nodes.ids.label ? Math.min(evidence, Evidence.Weak) : evidence,
      };
    });
    const best = candidates.reduce((most: Evidence, { evidence }) => Math.max(most, evidence), Evidence.Weak);
    const properties = candidates.filter(({ evidence }) => evidence === best).map(({ property }) => property);
    // A property and its superproperty agree, and leave nothing to ask.
    const readings = properties.map((property) => this.readValues(node, property)!);
    const distinct = new Set(
      readings.map(({ spans }) =>
        spans
          .map(({ text }) => text)
          .sort()
          .join(),
      ),
    );
    return distinct.size > 1 ? invalid({ code: 'ambiguous-time', id: node, properties }) : readings[0];
  }

  private evidenceOf(value: number): Evidence {
    const term = this.terms.term(value);
    if (hasTimeType(term)) return Evidence.Strong;
    if (this.digitText(value, term) || (term.type === 'literal' && PERIOD_TEXT.test(term.value)))
      return Evidence.Weak;
    const text = hasNumericType(term) ? '' : (timeText(term) ?? '');
    if (term.type === 'literal') {
      if (!text.split('/').every((end) => end === '..' || looksLikeTime(end))) return Evidence.None;
      return /\d-\d/.test(text) ? Evidence.Strong : Evidence.Weak;
    }
    if (looksLikeTime(text) && !this.isNumbered(value))
      return mayBeSerialNumber(term.value as string) ? Evidence.Weak : Evidence.Strong;
    // Of other nodes, only a time counts. A link to another dated event does not date this one.
    if (this.nodes.wikibase.read(value) ?? this.nodes.owlTime.read(value)) return Evidence.Strong;
    return term.type === 'bnode' && this.described(value) ? Evidence.Weak : Evidence.None;
  }

  private widened(node: number, reading: Reading): Reading {
    const [stated] = objectsOf(this.graph, node, this.nodes.ids.granularity);
    if (stated === undefined) return reading;
    const granule = parseGranule(ownName(this.terms.term(stated)).replace(/^unit/, ''));
    if (!granule) return invalid({ code: 'unfit-value', id: stated, wanted: 'a granule' });
    return { ...reading, spans: reading.spans.map((span) => widen(span, granule, this.calendar)) };
  }
}

function widen(span: Span, granule: Granule, calendar: Calendar): Span {
  const endAt = (own: Granule, instant: number): Span | undefined =>
    Number.isFinite(instant)
      ? calendar.spanAt(SECONDS[own] > SECONDS[granule] ? own : granule, instant)
      : undefined;
  const first = endAt(span.startGranule, span.start);
  const isSingle = first && !span.last && Number.isFinite(span.end);
  return isSingle ? first : spanBetween(first, endAt(span.endGranule, span.end - 1));
}
