import { DAY } from '../../core/index.js';
import { Column, fieldKey, GAP, indexesTo, membersOf, type Table } from '../../plan/index.js';
import type { AnswerTerm } from '../answer.js';
import { distributionOf, type Distribution } from './distribution.js';
import type { Mark } from './timeline.js';

/** The times of one subject, in the bins of the timeline. */
export interface Lane {
  readonly subject: AnswerTerm;
  readonly marks: readonly Mark[];
}

const MOST_LANES = 12;

/** Those of the subjects that have the most rows. */
export function lanesOf(table: Table, marksOf: (rows: Table) => Mark[]): Lane[] {
  const subjects = table.column('subject').encoding;
  const members = membersOf(subjects);
  const least =
    Int32Array.from(members, ({ length }) => length)
      .sort()
      .at(-MOST_LANES) ?? 0;
  const codes = Array.from(indexesTo(subjects.size)).filter((code) => members[code]!.length >= least);
  const byLabel = table.terms.byLabel(codes.map((code) => subjects.distinct[code]!));
  return [...codes.keys()]
    .sort((a, b) => members[codes[b]!]!.length - members[codes[a]!]!.length || byLabel(a, b))
    .slice(0, MOST_LANES)
    .map((index) => ({
      subject: table.terms.show(subjects.distinct[codes[index]!]!),
      marks: marksOf(table.take(members[codes[index]!]!)),
    }));
}

/** The column `gap`, or else the days from each time of a subject to its next: from the end, if it is an interval. */
export function gapsIn(table: Table): Distribution | undefined {
  const { terms } = table;
  const own = table.columns[fieldKey(GAP)];
  if (own) return distributionOf(own, terms);
  const [times, gaps] = [table.column('times'), [] as number[]];
  for (const rows of membersOf(table.column('subject').encoding)) {
    const ids = new Set(Array.from(rows).flatMap((row) => times.at(row)));
    const spans = Array.from(ids, (id) => terms.span(id)).sort((a, b) => a.start - b.start);
    for (const [index, { start }] of spans.slice(1).entries()) {
      const { end, endGranule } = spans[index]!;
      const wallOf = (instant: number): number => terms.calendar.zone.toWall(instant);
      const last = terms.calendar.startOf(endGranule, end - 1);
      if (Number.isFinite(last) && start >= last) gaps.push((wallOf(start) - wallOf(last)) / DAY);
    }
  }
  return distributionOf(Column.of(Float64Array.from(gaps)), terms);
}
