import {
  Dictionary,
  fullText,
  iri,
  literal,
  LORI,
  numberLiteral,
  ownName,
  termById,
  withRoom,
  XSD,
  type GraphNode,
  type Iri,
  type Literal,
  type Term,
} from '../../core/index.js';
import { DEGREE_KINDS, type Column, type ColumnKey, type Table } from '../../plan/index.js';
import type { Result } from '../result.js';
import { fieldProperties } from './layout.js';

export const PREDICATE = 'urn:lori:predicate:';

export const lori = (name: string): Iri => iri(LORI + name);

/** An `xsd:decimal` that reads back as the same double. */
export function decimal(degree: number): Literal {
  const [digits = '', exponent] = String(degree).split('e-');
  const text = exponent ? `0.${'0'.repeat(Number(exponent) - 1)}${digits.replace('.', '')}` : digits;
  return literal(text.includes('.') ? text : `${text}.0`, `${XSD}decimal`);
}

const numberTerm = (value: number): Term =>
  Number.isFinite(value) ? numberLiteral(value) : literal(value > 0 ? 'INF' : '-INF', `${XSD}double`);

/** A column of a result's rows, as the values of one property. */
export interface StoredColumn {
  readonly key: ColumnKey;
  readonly column: Column;
  readonly property: Iri;
  /** By the column's codes. Absent for degrees and counts, which stay numbers. */
  readonly ids?: Int32Array;
  readonly termOf: (code: number) => GraphNode | undefined;
}

/** A result's rows, with terms of their own. These lie off the heap, since most rows bring a new one. */
export class StoredRows {
  readonly terms = new Dictionary();
  readonly columns: readonly StoredColumn[];
  /** By term, the id of its label. It is 0 for a node that shows its own name. */
  labels: Int32Array = new Int32Array(0);

  constructor(
    private readonly rows: Table,
    fields: Result['fields'],
  ) {
    const { terms } = rows;
    this.columns = [
      this.stored('subject', lori('hasSubject')),
      this.stored('predicates', lori('hasPredicate'), (id) => iri(PREDICATE + terms.dictionary.text(id))),
      this.stored('objects', lori('hasObject')),
      this.stored('degree', lori('hasFuzzyNumber'), decimal),
      ...DEGREE_KINDS.map((kind) => this.stored(`${kind}Degree`, lori(`${kind}Degree`), decimal)),
      this.stored('count', lori('count')),
      this.stored('times', lori('hasTime'), (id) => literal(fullText(terms.span(id)))),
      this.stored('events', lori('hasEvent')),
      this.stored('datedBy', lori('datedBy')),
      ...fieldProperties(fields).map(([key, property]) => this.stored(key, iri(property))),
    ].flat();
  }

  private stored(key: ColumnKey, property: Iri, given?: (value: number) => Term): StoredColumn[] {
    const { rows, terms } = this;
    if (key !== 'degree' && !rows.columns[key]) return [];
    const column = rows.column(key);
    const { distinct } = column.encoding;
    const spell = given ?? (column.kind === 'numbers' ? numberTerm : undefined);
    // A field's numbers are stored as literals, like those that come from the data.
    if (column.kind === 'numbers' && !key.startsWith('field'))
      return [
        {
          key,
          column,
          property,
          termOf: (code) => (column.isMissing(distinct[code]!) ? undefined : spell!(distinct[code]!)),
        },
      ];
    const ids = new Int32Array(distinct.length);
    // Each may bring a label.
    terms.reserve(ids.length * 2);
    for (let code = 0; code < ids.length; code++) {
      const value = distinct[code]!;
      if (!column.isMissing(value)) ids[code] = spell ? terms.add(spell(value)) : this.addWithLabel(value);
    }
    return [
      { key, column, property, ids, termOf: (code) => (ids[code] ? termById(terms, ids[code]) : undefined) },
    ];
  }

  private addWithLabel(id: number): number {
    const term = this.rows.terms.term(id);
    const own = this.terms.add(term);
    const label = term.type === 'uri' || term.type === 'bnode' ? this.rows.terms.statedLabel(id) : undefined;
    if (label !== undefined && label !== ownName(term))
      (this.labels = withRoom(this.labels, own + 1))[own] ||= this.terms.addLabel(label);
    return own;
  }
}

const known = new WeakMap<Table, StoredRows>();

/** A result's file and its copy are made of the same terms. */
export const storedRows = ({ fields }: Result, rows: Table): StoredRows =>
  known.getOrInsertComputed(rows, () => new StoredRows(rows, fields));
