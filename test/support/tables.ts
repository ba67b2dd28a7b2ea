import { Calendar, iri } from '../../src/core/index.js';
import { Column, Table, Terms } from '../../src/plan/index.js';

/** A term for `tableOf`. */
export const entity = (name, label = String(name)) => ({ key: `http://example.org/${name}`, label });

/** A table of rows given as objects, with entities for terms and spans for times. */
export function tableOf(rows, terms = new Terms(new Calendar())) {
  const idOf = ({ key, label }) => {
    const id = terms.add(iri(key));
    terms.giveLabel(id, label);
    return id;
  };
  const lists = (read) => Column.ofLists('terms', rows.length, (row) => read(rows[row]));
  return new Table(rows.length, terms, {
    subject: lists(({ subject = entity('s') }) => [idOf(subject)]),
    objects: lists(({ objects = [] }) => objects.map(idOf)),
    events: lists(({ events = [] }) => events.map(idOf)),
    times: lists(({ times }) =>
      times.map((span) => terms.addTime(span, `${span.text} ${span.start} ${span.end}`)),
    ),
    degree: Column.of(Float64Array.from(rows, ({ degree }) => degree)),
  });
}
