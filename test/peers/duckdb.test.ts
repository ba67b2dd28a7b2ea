// Crisp summaries of a table, against the same questions in SQL.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openProject } from '../../src/index.js';
import { folderWith } from '../support/projects.js';

// DuckDB is installed with the benchmark, so that `npm test` does not need it.
const { DuckDBInstance } = createRequire(new URL('../../bench/package.json', import.meta.url))(
  '@duckdb/node-api',
);

const ROWS = 3000;
const OPTIONAL = ['item', 'sold', 'price', 'units'];

const orEmpty = (cell) => fc.option(cell, { nil: '', freq: 10 });
const numbered = (prefix, max) => fc.integer({ min: 10, max }).map((n) => prefix + n);
const around = (time, hours) =>
  fc
    .integer({ min: -hours * 6, max: hours * 6 })
    .map((n) => new Date(Date.parse(time) + n * 600_000).toISOString().replace('.000', ''));
const sale = fc.tuple(
  numbered('shop', 29),
  orEmpty(numbered('item', 17)),
  // Many fall near the changes of the clocks in Paris, and near the end of a year of 53 weeks.
  orEmpty(
    fc.oneof(
      { weight: 6, arbitrary: around('2020-09-01T00:00Z', 9000) },
      ...['2020-03-29T01:00Z', '2020-10-25T01:00Z', '2021-01-02T00:00Z'].map((time) => around(time, 60)),
    ),
  ),
  orEmpty(fc.integer({ min: -500, max: 20_000 }).map((cents) => (cents / 100).toFixed(2))),
  orEmpty(fc.nat(12)),
);
const CSV = [
  ['id', 'shop', ...OPTIONAL],
  ...(await fc.sample(fc.noBias(sale), { numRuns: ROWS })).map((cells, index) => [
    `s${1000 + index}`,
    ...cells,
  ]),
].join('\n');

const SALE = {
  where: [
    '?event sales:id ?id',
    '?event sales:shop ?shop',
    ...OPTIONAL.map((name) => ({ optional: [`?event sales:${name} ?${name}`] })),
  ],
  subject: '?id',
  time: '?sold',
  fields: { shop: '?shop', item: '?item', price: '?price', units: '?units' },
};

/** Each key's label in SQL, and what it is ordered by if not by that. */
const KEYS = {
  shop: ['shop'],
  item: ['item'],
  units: ['units'],
  decade: [`(year(wall) // 10 * 10) || 's'`],
  year: ['year(wall)'],
  quarter: [`year(wall) || '-Q' || quarter(wall)`],
  month: [`strftime(wall, '%Y-%m')`],
  week: [`strftime(wall, '%G-W%V')`],
  day: [`strftime(wall, '%Y-%m-%d')`],
  monthOfYear: ['monthname(wall)', 'month(wall)'],
  weekday: ['dayname(wall)', 'isodow(wall)'],
  dayOfMonth: ['day(wall)'],
  hourOfDay: ['hour(wall)'],
};

const AGGREGATES = {
  count: 'count(*)',
  'distinct(item)': 'count(DISTINCT item)',
  'distinct(day)': 'count(DISTINCT wall::DATE)',
  'sum(price)': 'coalesce(sum(price), 0)',
  'mean(price)': 'avg(price)',
  'min(price)': 'min(price)',
  'max(units)': 'max(units)',
  'median(price)': 'median(price)',
  'median(units)': 'median(units)',
  'share(units > 6)': 'count(*) FILTER (units > 6) / count(*)',
};
const NAMED = Object.keys(AGGREGATES).map((aggregate, index) => `a${index}=${aggregate}`);

const FILTERS = {
  'price > 100': 'price > 100',
  'price <= units': 'price <= units',
  'units != 3, item = item12': `units != 3 AND item = 'item12'`,
  'item not in (item10, item11)': `item NOT IN ('item10', 'item11')`,
  'lacks(price), has(time)': 'price IS NULL AND sold IS NOT NULL',
  'weekday in (Saturday, Sunday), hourOfDay < 6': 'isodow(wall) >= 6 AND hour(wall) < 6',
  "during('2020-10-25')": `wall::DATE = '2020-10-25'`,
  "time > '2020-03-29', month <= '2020-12'": `wall >= '2020-03-30' AND wall < '2021-01-01'`,
};

describe.each(['UTC', 'Europe/Paris'])('in %s', (timezone) => {
  let project, instance, connection;

  beforeAll(async () => {
    const folder = folderWith({
      'data/sales.csv': `${CSV}\n`,
      'mappings/sales.yaml': { predicates: { SALE } },
      'lori.yaml': { timezone },
    });
    project = await openProject(folder);
    instance = await DuckDBInstance.create(':memory:', {
      threads: '1',
      autoinstall_known_extensions: 'false',
    });
    connection = await instance.connect();
    await connection.run(
      `CREATE TABLE sales AS SELECT *, timezone('${timezone}', sold) AS wall
       FROM read_csv($1, types = {sold: 'TIMESTAMPTZ', price: 'DOUBLE', units: 'INTEGER'})`,
      [join(folder, 'data/sales.csv')],
    );
  });

  afterAll(() => {
    connection.closeSync();
    instance.closeSync();
  });

  async function expectSame(script, cellsOf, sql) {
    const expected = (await connection.runAndReadAll(sql)).getRows();
    const near = (cell) =>
      ['number', 'bigint'].includes(typeof cell) ? expect.closeTo(Number(cell), 5) : cell;
    expect(expected.length).toBeGreaterThan(0);
    const { rows } = (await project.query(script)).results[0];
    expect(rows.map(cellsOf)).toEqual(expected.map((cells) => cells.map(near)));
  }

  const labelled = ({ subject, objects, values }) => [
    ...[subject, ...objects].map(({ label }) => label),
    ...Object.values(values),
  ];
  const id = ({ subject }) => [subject.label];

  function expectSameSummary(by, filter) {
    const labels = by.map((key) => `coalesce((${KEYS[key][0]})::VARCHAR, '(none)')`);
    const order = by.map((key) => `min(${KEYS[key].at(-1)}) NULLS LAST`);
    // SQL has no rows for empty periods.
    return expectSame(
      `SALE()${filter ? `, ${filter}` : ''} -> Summarize(by=[${by}], ${NAMED}) -> Where(a0 > 0)`,
      labelled,
      `SELECT ${labels}, ${Object.values(AGGREGATES)} FROM sales WHERE ${FILTERS[filter] ?? true}
       GROUP BY ${labels} ORDER BY ${order}`,
    );
  }

  test('all rows are summarized', () =>
    expectSame(
      `SALE() -> Summarize(${NAMED})`,
      labelled,
      `SELECT 'all', ${Object.values(AGGREGATES)} FROM sales`,
    ));

  test.each([...Object.keys(KEYS), 'item,quarter', 'weekday,units'])('rows are summarized by %s', (by) =>
    expectSameSummary(by.split(',')),
  );

  test.each(Object.keys(FILTERS))('rows with %s are summarized', (filter) =>
    expectSameSummary(['week'], filter),
  );

  test('empty days count in a daily mean', () =>
    expectSame(
      'SALE(), units > 10, has(time) -> Summarize(by=day, n=count) -> Summarize(days=count, daily=mean(n))',
      labelled,
      `SELECT 'all', max(wall::DATE) - min(wall::DATE) + 1 AS days, count(*) / days
       FROM sales WHERE units > 10 AND sold IS NOT NULL`,
    ));

  test('groups are ranked, with ties', () =>
    expectSame(
      'SALE() -> Summarize(by=[shop, item], n=count) -> Sort(n, desc) -> Top(10, ties=true)',
      labelled,
      `SELECT shop, coalesce(item, '(none)'), count(*) AS n FROM sales GROUP BY shop, item
       QUALIFY rank() OVER (ORDER BY n DESC) <= 10 ORDER BY n DESC, shop, item NULLS LAST`,
    ));

  test('rows are sorted, with empty cells last', () =>
    expectSame(
      'SALE() -> Sort(units, desc, time)',
      id,
      'SELECT id FROM sales ORDER BY units DESC NULLS LAST, sold NULLS LAST, id',
    ));

  test('the top rows of each key are kept', () =>
    expectSame(
      'SALE() -> Sort(price, desc) -> Top(3, per=item)',
      id,
      `SELECT id FROM sales QUALIFY row_number() OVER (PARTITION BY item ORDER BY price DESC NULLS LAST, id) <= 3
       ORDER BY price DESC NULLS LAST, id`,
    ));

  test.each([
    ['First', 'shop', 'ASC'],
    ['Last', 'item', 'DESC'],
    ['First', 'day', 'ASC'],
  ])('%s is found per %s', (operation, key, direction) =>
    expectSame(
      `SALE() -> ${operation}(per=${key})`,
      id,
      `SELECT id FROM sales WHERE sold IS NOT NULL
       QUALIFY rank() OVER (PARTITION BY ${KEYS[key][0]} ORDER BY sold ${direction}) = 1 ORDER BY id`,
    ),
  );

  test.each(['price', 'units'])('a high %s rises between the quartiles of all rows', (field) =>
    expectSame(
      `SALE(shop=shop10), fuzzification(${field}, high) -> Sort(id)`,
      (row) => [...id(row), row.degree],
      `SELECT id, least(1, (${field} - q2) / (q3 - q2))
       FROM sales, (SELECT quantile_cont(${field}, 0.5) AS q2, quantile_cont(${field}, 0.75) AS q3 FROM sales)
       WHERE shop = 'shop10' AND ${field} > q2 ORDER BY id`,
    ),
  );
});
