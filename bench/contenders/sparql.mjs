import { dateOf, LABEL, VPS, XSD } from '../workload.mjs';

const date = (day) => `"${dateOf(day)}"^^<${XSD}date>`;
const days = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

// A range makes a store read every date. Listing the days lets it look them up, which only works on data of whole days.
const WINDOWS = {
  range: (day) => ['', `FILTER(?time >= ${date(day - 3)} && ?time <= ${date(day + 3)})`],
  listed: (day) => [
    `VALUES ?time { ${days(day - 3, day + 3)
      .map(date)
      .join(' ')} }`,
    '',
  ],
};

const select = (columns, body) => `PREFIX : <${VPS}> SELECT ${columns} WHERE { ${body} }`;
const labelled = (...names) => names.map((name) => `?${name} <${LABEL}> ?${name}Label .`).join(' ');

function simple(kind, pattern) {
  return Object.entries(WINDOWS).map(([form, window]) => [
    form,
    (day) =>
      select(
        '?countyLabel ?objectLabel ?event ?time',
        `${window(day)[0]} ${pattern} ?event :date ?time . ?county :${kind} ?event . ${labelled('county', 'object')} ${window(day)[1]}`,
      ),
  ]);
}

function chain(day, isListed) {
  const [values, filter] = WINDOWS[isListed ? 'listed' : 'range'](day);
  const sent = isListed
    ? [
        `VALUES ?sent { ${days(day - 10, day + 2)
          .map(date)
          .join(' ')} }`,
        '',
      ]
    : ['', `FILTER(?sent >= ${date(day - 10)} && ?sent <= ${date(day + 2)})`];
  const before = (count) => `?time - "P${count}D"^^<${XSD}dayTimeDuration>`;
  return select(
    '?countyLabel ?senderLabel ?manifest ?event ?time',
    `{ SELECT ?countyLabel ?event ?time (${before(7)} AS ?first) (${before(1)} AS ?last) { ${values} ?event :from :auction0 ; :date ?time . ?county :permit ?event . ${labelled('county')} ${filter} } }
     { SELECT ?senderLabel ?manifest ?sent { ${sent[0]} ?manifest :to :auction0 ; :date ?sent . ?sender :manifest ?manifest . ${labelled('sender')} ${sent[1]} } }
     FILTER(?sent >= ?first && ?sent <= ?last)`,
  );
}

/** For each query, its forms. A store is judged by the one that it runs fastest. */
export const FORMS = {
  around: simple('report', `?event :disease :disease0 . BIND(:disease0 AS ?object)`),
  window: simple('manifest', '?event :to ?object .'),
  chain: [
    ['range', (day) => chain(day, false)],
    ['listed', (day) => chain(day, true)],
  ],
};

export const lineOf = (query, valueOf) =>
  [.../SELECT (.*?) WHERE/.exec(query)[1].matchAll(/\w+/g)]
    .map(([name]) => valueOf(name).replace(VPS, ''))
    .join();
