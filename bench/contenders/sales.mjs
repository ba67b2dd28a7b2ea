import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { peakMegabytes, sample, timed } from '../measure.mjs';
import { QUESTIONS } from '../sales.mjs';

const RUNS = { runs: 15, warmUps: 5 };
const FEW_RUNS = { runs: 3, warmUps: 1 };
const inYear = (text, day) => text.replaceAll('YEAR', 2011 + (day % 4));
const lineOf = ([label, value]) => `${label} ${/^[\d.]+$/.test(value) ? Number(value).toFixed(1) : value}`;

export async function lori(folder) {
  const { openProject } = await import('../../dist/index.js');
  rmSync(join(folder, '.lori'), { recursive: true, force: true });
  const { result: project, ms } = await timed(() => openProject(folder));
  const linesOf = ({ results }) =>
    results.at(-1).rows.map(({ subject, values }) => lineOf([subject.label, Object.values(values)[0]]));
  const measured = {};
  for (const [name, { script, fuzzy }] of Object.entries(QUESTIONS)) {
    const first = await timed(() => project.query(inYear(script, 0)));
    measured[name] = {
      ...(await sample((day) => project.query(inYear(script, day)), RUNS, linesOf)),
      first: first.ms,
      fuzzy: fuzzy && (await sample((day) => project.query(inYear(fuzzy, day)), RUNS)).ms,
    };
  }
  const memory = peakMegabytes();
  const store = await sample(
    (day) => project.query(inYear("SALE(), during('YEAR') -> StoreResult(Year)", day), { limit: 10 }),
    FEW_RUNS,
  );
  const reopen = await sample(() => project.query('ShowResult(Year)', { limit: 10 }), FEW_RUNS);
  return { measured, loadMs: ms, memory, storeMs: store.ms, reopenMs: reopen.ms };
}

/** With `isTuned`, the names are enums and the rows are in order of date, which is quicker for some questions. */
export async function duckdb(folder, isTuned) {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const connection = await (await DuckDBInstance.create(':memory:')).connect();
  const { ms } = await timed(() =>
    connection.run(
      `CREATE TABLE sales AS FROM read_csv('${join(folder, 'data/sales.csv')}', types = {'weight': 'DECIMAL(5, 1)'})`,
    ),
  );
  for (const name of isTuned ? ['farm', 'plant', 'kind'] : []) {
    await connection.run(`CREATE TYPE ${name}_name AS ENUM (SELECT DISTINCT ${name} FROM sales ORDER BY 1)`);
    await connection.run(`ALTER TABLE sales ALTER ${name} TYPE ${name}_name`);
  }
  if (isTuned) await connection.run('CREATE OR REPLACE TABLE sales AS FROM sales ORDER BY date');
  const measured = {};
  for (const [name, { sql }] of Object.entries(QUESTIONS)) {
    const ask = async (day) => (await connection.runAndReadAll(inYear(sql, day))).getRows();
    measured[name] = await sample(ask, RUNS, (rows) => rows.map((row) => lineOf(row.map(String))));
  }
  const [memory, file] = [peakMegabytes(), join(folder, 'year.jsonl')];
  const year = "FROM sales WHERE date BETWEEN 'YEAR-01-01' AND 'YEAR-12-31'";
  const store = await sample(
    (day) => connection.run(`COPY (${inYear(year, day)}) TO '${file}' (FORMAT json)`),
    FEW_RUNS,
  );
  const reopen = await sample(
    () =>
      connection.runAndReadAll(
        `CREATE OR REPLACE TABLE year AS FROM read_json('${file}'); FROM year LIMIT 10`,
      ),
    FEW_RUNS,
  );
  return { measured, loadMs: ms, memory, storeMs: store.ms, reopenMs: reopen.ms };
}
