import {
  daysIn,
  hasNumericType,
  iri,
  isAsFineAs,
  LORI,
  periodAt,
  PERIODS,
  PROVENANCE,
  roundDegree,
  TRUST,
  XSD,
  type PeriodName,
  type Sources,
} from '../../core/index.js';
import { cycleOf, isPeriod, type Field } from '../field.js';
import type { Encoding } from './cells.js';
import { Column } from './column.js';
import { fieldKey, type ColumnKey, type Table } from './table.js';
import { PERIOD, type Terms } from './terms.js';

const PERIOD_TYPES: Partial<Record<PeriodName, string>> = {
  year: `${XSD}gYear`,
  month: `${XSD}gYearMonth`,
  day: `${XSD}date`,
};

/** The literal of the period that holds an instant. */
export function periodTerm(name: PeriodName, instant: number, terms: Terms): number {
  const { label, span } = periodAt(name, instant, terms.calendar);
  return terms.addTime(span, label, PERIOD_TYPES[name] ?? PERIOD);
}

/** A field's values for each row. */
export function valuesOf(table: Table, field: Field): Column {
  if (!field.isBuiltIn) return table.column(fieldKey(field));
  switch (field.name) {
    case 'subject':
    case 'count':
      return table.column(field.name);
    case 'object': {
      const objects = table.column('objects');
      return objects.offsets
        ? Column.ofLists('terms', table.length, (row) => objects.at(row).slice(0, 1))
        : objects;
    }
    case 'event':
      return table.column('events');
    case 'time':
      return table.column('times');
    case 'degree':
      return table.column('degree').map('numbers', roundDegree);
    case 'trust':
      return Column.of(
        Float64Array.from(
          { length: table.length },
          (_, row) => (table.info.annotations?.[row]?.[TRUST.name] as number | undefined) ?? 1,
        ),
      ).map('numbers', roundDegree);
    case 'source':
      return Column.ofLists('terms', table.length, (row) => {
        const alternatives = (table.info.annotations?.[row]?.[PROVENANCE.name] ?? []) as Sources;
        return new Set(alternatives.flat().map((source) => table.terms.add(iri(source))));
      });
    case 'duration':
      return table.column('times').map('numbers', (id) => daysIn(table.terms.span(id), table.terms.calendar));
    default:
      return partOf(table, field);
  }
}

function partOf(table: Table, field: Field): Column {
  const { terms } = table;
  const { part } = field;
  const times = table.column('times');
  if (isPeriod(part)) {
    // Most times lie in the same period as the one before.
    let last = { start: 0, end: 0 };
    const startOf = (id: number): number => {
      const span = terms.span(id);
      if (!isAsFineAs(span, PERIODS[part])) return NaN;
      if (span.start < last.start || span.start >= last.end)
        last = periodAt(part, span.start, terms.calendar).span;
      return last.start;
    };
    const starts = terms.derived(times, part, () => times.map('numbers', startOf));
    return starts.map('terms', (start) => periodTerm(part, start, terms));
  }
  const cycle = cycleOf(field)!;
  const places = terms.derived(times, part!, () =>
    times.map('numbers', (id) => {
      const span = terms.span(id);
      return isAsFineAs(span, cycle.granule) ? cycle.placeAt(terms.calendar.zone.toWall(span.start)) : NaN;
    }),
  );
  const { names } = cycle;
  return names
    ? places.map('terms', (place) => terms.dictionary.addLiteral(names[place - 1]!, LORI + part))
    : places;
}

/** Whether a term that spells a number is rather a code: `00012`, or an integer too long for a double. */
export function isCode(id: number, terms: Terms): boolean {
  const term = terms.term(id);
  const text = term.value as string;
  return (
    (!hasNumericType(term) && /^0\d/.test(text)) ||
    (/^[+-]?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)))
  );
}

/** The label that a field gives a code. */
export function labelOfCode(id: number, { labels }: Field, terms: Terms): string | undefined {
  if (!labels) return undefined;
  const label = terms.label(id);
  const code = [label, String(terms.number(id)), terms.dictionary.text(id).replace(/^.*[/#]/, '')].find(
    (each) => Object.hasOwn(labels, each),
  );
  return code === undefined ? undefined : labels[code];
}

/** With the labels of a field's codes in their place. */
export const withLabels = (column: Column, field: Field, terms: Terms): Column =>
  field.labels && column.kind === 'terms'
    ? column.map('terms', (id) => {
        const label = labelOfCode(id, field, terms);
        return label === undefined ? id : terms.addText(label);
      })
    : column;

/** With one term for all that are equal in value, such as 1 and 1.0, or that have one label as codes. */
export function byValue(column: Column, field: Field, terms: Terms): Column {
  if (column.kind === 'numbers') return column;
  const keyOf = (id: number): number | string | undefined => {
    const label = labelOfCode(id, field, terms);
    const value = terms.value(id);
    if (label !== undefined) return `"${label}`;
    if (typeof value !== 'number') return value ? `${value.start} ${value.fraction} ${value.end}` : undefined;
    const term = terms.term(id);
    // As text, 1.1 and 1.10 may be versions.
    return (hasNumericType(term) || term.value === String(value)) && !isCode(id, terms) ? value : undefined;
  };
  // The shortest spelling stands for them, so that the choice does not depend on the order of the rows.
  const isPlainer = (a: number, b: number): boolean => {
    const [x, y] = [terms.dictionary.text(a), terms.dictionary.text(b)];
    return x.length < y.length || (x.length === y.length && x < y);
  };
  const [keys, chosen] = [new Map<number, number | string>(), new Map<number | string, number>()];
  for (const id of column.encoding.distinct) {
    const key = id === 0 ? undefined : keyOf(id);
    if (key === undefined) continue;
    keys.set(id, key);
    if (!chosen.has(key) || isPlainer(id, chosen.get(key)!)) chosen.set(key, id);
  }
  return keys.size === chosen.size ? column : column.map('terms', (id) => chosen.get(keys.get(id)!) ?? id);
}

/** The number of each distinct value; NaN for the others. It must not be changed. */
export function numbersByCode({ distinct }: Pick<Encoding, 'distinct'>, terms: Terms): Float64Array {
  if (distinct instanceof Float64Array) return distinct;
  return terms.derived(distinct, 'numbers', () => {
    const numbers = new Float64Array(distinct.length);
    for (let code = 0; code < distinct.length; code++) numbers[code] = terms.number(distinct[code]!);
    return numbers;
  });
}

export type ValueType = 'number' | 'time' | 'term';

/** What the field says it holds, or else what all of its values are. */
export function typeOf(column: Column, field: Field, terms: Terms): ValueType {
  if (field.type) return field.type === 'name' ? 'term' : field.type;
  if (column.kind === 'numbers') return 'number';
  const ids = column.encoding.distinct.filter((id) => id !== 0);
  if (ids.length === 0) return 'term';
  if (ids.every((id) => typeof terms.value(id) === 'number' && !isCode(id, terms))) return 'number';
  return ids.every((id) => terms.value(id) !== null && terms.spans(id).length > 0) ? 'time' : 'term';
}

/** The labels of the blank nodes in these columns. */
export function* blankNodesIn(table: Table, keys: readonly ColumnKey[]): Generator<string> {
  const { dictionary } = table.terms;
  for (const column of keys.map((key) => table.column(key)))
    for (const id of column.kind === 'terms' ? column.encoding.distinct : [])
      if (id !== 0 && dictionary.isBlankNode(id)) yield dictionary.text(id);
}
