import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openProject } from '../../dist/index.js';
import { startVirtuoso } from '../../scripts/virtuoso.mjs';
import { around, ASKED, linesOf } from '../contenders/lori.mjs';
import { FORMS, lineOf } from '../contenders/sparql.mjs';
import { dayOf, digestOf, median, timed } from '../measure.mjs';
import { atMost, requireSame, table, time } from '../report.mjs';
import { livestock, MAPPING, project, VPS } from '../workload.mjs';

/** Until V8 has compiled the code that a server would run all day. The slower queries need fewer. */
const WARM_UPS = { around: 300, window: 20, chain: 5 };

export async function endpoint({ scratch, options }) {
  const file = join(livestock(join(scratch, 'livestock')), 'data/livestock.nt');
  const virtuoso = await startVirtuoso({ cap: 10_000, buffers: 100_000 });
  try {
    const store = await virtuoso.load(readFileSync(file));
    const lori = await openProject(
      project(join(scratch, 'endpoint'), { 'lori.yaml': { endpoint: store }, 'mappings/m.yaml': MAPPING }),
    );
    const rows = [];
    for (const name of Object.keys(ASKED)) {
      const { first, range, listed, LORI } = await compare(name, lori, store, options.quick ? 9 : 41);
      rows.push([name, time(range), time(listed), time(LORI), time(first)]);
      atMost(`LORI on Virtuoso ÷ plain SPARQL, ${name}`, LORI / range, 1.5);
    }
    table(
      'A million triples in Virtuoso',
      ['', 'Plain SPARQL', 'SPARQL that lists the days', 'LORI', 'LORI, first'],
      rows,
    );
    await monthlyCount(lori, store, options.quick ? 5 : 15);
  } finally {
    await virtuoso.stop();
  }
}

const BY_MONTH = `PREFIX : <${VPS}> SELECT ?month (COUNT(*) AS ?n)
  { ?county :manifest ?event . ?event :to ?auction ; :date ?time } GROUP BY (SUBSTR(STR(?time), 1, 7) AS ?month) ORDER BY ?month`;

const BY_DAY_THEN_MONTH = `PREFIX : <${VPS}> SELECT ?month (SUM(?each) AS ?n)
  { { SELECT ?time (COUNT(*) AS ?each) { ?county :manifest ?event . ?event :to ?auction ; :date ?time } GROUP BY ?time }
    BIND(SUBSTR(STR(?time), 1, 7) AS ?month) } GROUP BY ?month ORDER BY ?month`;

async function monthlyCount(lori, store, runs) {
  const script = 'SENT() -> Summarize(by=month, n=count)';
  const byHand = (query) => async () =>
    (await select(store, query)).map(({ month, n }) => `${month.value} ${n.value}`);
  const contenders = {
    'SPARQL, by month': byHand(BY_MONTH),
    'SPARQL, by date and then by month': byHand(BY_DAY_THEN_MONTH),
    LORI: async () =>
      (await lori.query(script)).results[0].rows.map(({ subject, values }) => `${subject.label} ${values.n}`),
  };
  const expected = await contenders['SPARQL, by month']();
  const { rowsFetched } = (await lori.query(script, { explain: true })).explain[0];
  const rows = [];
  for (const [name, ask] of Object.entries(contenders)) {
    const times = [];
    for (let run = 0; run < runs; run++) {
      const { result, ms } = await timed(ask);
      requireSame(`Virtuoso, ${name}`, digestOf(expected), digestOf(result));
      times.push(ms);
    }
    rows.push([name, time(median(times)), String(name === 'LORI' ? rowsFetched : expected.length)]);
  }
  table('Manifests counted by month in Virtuoso', ['', 'Time', 'Rows fetched'], rows);
}

/** The contenders take turns, so that noise falls on all alike. */
async function compare(name, lori, store, runs) {
  const contenders = [
    ['LORI', (day) => lori.query(around(ASKED[name], day)), linesOf],
    ...FORMS[name].map(([form, queryOf]) => [
      form,
      (day) => select(store, queryOf(day)),
      (bindings) => bindings.map((binding) => lineOf(queryOf(0), (column) => binding[column].value)),
    ]),
  ];
  const times = contenders.map(() => []);
  for (let run = 0; run < WARM_UPS[name] + runs; run++) {
    const digests = [];
    for (const [index, [, ask, lines]] of contenders.entries()) {
      const { result, ms } = await timed(() => ask(dayOf(run)));
      times[index].push(ms);
      digests.push(digestOf(lines(result)));
    }
    for (const digest of digests) requireSame(`Virtuoso, ${name}`, digests[0], digest);
  }
  const medians = contenders.map(([form], index) => [form, median(times[index].slice(WARM_UPS[name]))]);
  return { ...Object.fromEntries(medians), first: times[0][0] };
}

async function select({ url, graph }, query) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { accept: 'application/sparql-results+json' },
    body: new URLSearchParams({ query, 'default-graph-uri': graph }),
  });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()).results.bindings;
}
