import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { drafted } from '../authoring/draft/support.js';
import { lori } from '../support/processes.js';
import { folderWith } from '../support/projects.js';
import { SHARED } from './suite.js';

// Published data with no mapping, drafted and queried through the command line, against calculations that use nothing of LORI.

const textOf = (path) => {
  const bytes = readFileSync(join(SHARED, 'data', path));
  return String(path.endsWith('.gz') ? gunzipSync(bytes) : bytes);
};
const rowsOf = (path) =>
  textOf(path)
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','));
const daysBetween = (a, b) => (Date.parse(b) - Date.parse(a)) / 86_400_000;
const aroundDay = (gap) => (gap <= 2 ? 1 : gap === 3 ? 0.5 : 0);

/** Drafts as a new user would. Gives a way to run a script, whose rows come ranked. */
async function draftFor(name, warnings = []) {
  const root = folderWith({});
  symlinkSync(join(SHARED, 'data', name), join(root, 'data'));
  const file = join(root, 'mappings/draft.yaml');
  mkdirSync(join(root, 'mappings'));
  writeFileSync(file, '');
  const draft = await lori(root, ['draft']);
  expect(draft).toMatchObject({ status: 0, stderr: '' });
  writeFileSync(file, draft.stdout);
  const check = await lori(root, ['check']);
  expect(check.status).toBe(0);
  expect(check.stderr.match(/(?<=(?:warning|error): ).*/g) ?? []).toEqual(warnings);
  const ask = async (script) => {
    const { rows } = JSON.parse((await lori(root, ['query', script, '--format', 'json'])).stdout).results[0];
    const degrees = rows.map(({ degree }) => degree);
    expect(degrees).toEqual(degrees.toSorted((a, b) => b - a));
    expect(new Set(degrees).size).toBeGreaterThan(1);
    return rows;
  };
  const predicates = Object.entries(parse(draft.stdout).predicates);
  /** The first predicate that has such a pattern, and what the pattern captures. */
  const withPattern = (pattern) =>
    predicates.flatMap(([name, { where }]) => {
      const match = pattern.exec(JSON.stringify(where));
      return match ? [[name, match[1]]] : [];
    })[0];
  return { ask, withPattern };
}

const graded = (lines) =>
  lines
    .filter(([, degree]) => degree > 0)
    .map((line) => line.join(' '))
    .sort();

test('dairy herds', async () => {
  const { ask } = await draftFor('dairy-herds');
  const linesOf = async (script) =>
    graded((await ask(script)).map(({ subject, times, degree }) => [`${subject.label} ${times}`, degree]));

  expect(await linesOf("RECORD(), approx_at_instant('2008-03-15')")).toEqual(
    graded(
      rowsOf('dairy-herds/rec.csv.gz').map(([, day, animal]) => [
        `${animal} ${day}`,
        aroundDay(Math.abs(daysBetween(day, '2008-03-15'))),
      ]),
    ),
  );
  // Herds and animals share their codes, and some stays are still open.
  const stays = rowsOf('dairy-herds/mvt.csv').filter(([, herd]) => herd === 'FR000001');
  expect(await linesOf("MOVEMENT_ACTIVE(FR000001), approx_at_instant('2009-08-29')")).toEqual(
    graded(
      stays.map(([animal, , from, , to]) => [
        `${animal} ${from === to ? from : `${from}/${to || '..'}`}`,
        aroundDay(Math.max(daysBetween('2009-08-29', from), to ? daysBetween(to, '2009-08-29') : 0)),
      ]),
    ),
  );
});

test('portraits', async () => {
  // Two of its dates are ill-formed: a year needs four digits.
  const unread = ['-100-01-01', '-40-01-01'].map(
    (date) => `In this example: 1 value cannot be read as a time: "${date}".`,
  );
  const { ask, withPattern } = await draftFor('npg-portraits', unread);
  const values = new Map();
  const PATTERN = /^<([^>]*)> <[^>]*\/(P4|P14|P62|P82a|P82b|P92i|P108i)_[^>]*> [<"]([^>"]*)/gm;
  for (const file of ['NPGConstituents2', 'NPGObjConXrefs2', 'NPGObjects2'])
    for (const [, subject, property, object] of textOf(`npg-portraits/${file}.nt.gz`).matchAll(PATTERN)) {
      const bySubject = values.get(property) ?? values.set(property, new Map()).get(property);
      bySubject.set(subject, (bySubject.get(subject) ?? new Set()).add(object));
    }
  const of = (subject, property) => [...(values.get(property).get(subject) ?? [])];
  const around = (year, event) => {
    const [span] = of(event, 'P4');
    const [from, to] = ['P82a', 'P82b'].map((bound) => parseInt(of(span, bound)[0]));
    return [1, 0.5][Math.max(from - year, year - to, 0)] ?? 0;
  };
  const linesOf = async (script) =>
    graded(
      (await ask(script)).map(({ subject, events, degree }) => [
        `${subject.value} ${events[0].value}`,
        degree,
      ]),
    );

  const labels = textOf('npg-portraits/NPGConstituents2.nt.gz').matchAll(
    /^<([^>]*)> <[^>]*#label> "Abraham Lincoln"/gm,
  );
  const lincoln = [...labels].map(([, node]) => node);
  const productions = [...values.get('P62')]
    .filter(([, sitters]) => lincoln.some((node) => sitters.has(node)))
    .flatMap(([work]) => of(work, 'P108i'));
  const [production, sitter] = withPattern(/P62_depicts>? \?(\w+)/);
  const depicting = await ask(`${production}(${sitter}='Abraham Lincoln'), approx_at_instant('1863')`);
  expect([...new Set(graded(depicting.map(({ events, degree }) => [events[0].value, degree])))]).toEqual(
    graded([...new Set(productions)].map((event) => [event, around(1863, event)])),
  );
  expect(await linesOf(`${withPattern(/P92i_/)[0]}(), approx_at_instant('1809')`)).toEqual(
    graded([...values.get('P92i')].map(([person, [birth]]) => [`${person} ${birth}`, around(1809, birth)])),
  );
});

test('hourly weather, with its date and its hour in two columns', async () => {
  const { ask } = await draftFor('seoul-weather');
  const rows = await ask("SEOUL_BIKE(), approx_at_instant('2018-11-24T09')");
  expect(rows.map(({ times, degree }) => `${times[0].slice(10)} ${degree}`).join()).toBe(
    'T07 1,T08 1,T09 1,T10 1,T11 1,T06 0.5,T12 0.5',
  );
});

test.each(['annotated', 'livestock', 'publications', 'times', 'travel', 'weather'])(
  'the data of the case %s gives a draft that checks',
  async (name) => {
    const folder = join(SHARED, 'cases', name, 'data');
    const files = readdirSync(folder).map((file) => [`data/${file}`, readFileSync(join(folder, file))]);
    expect((await drafted(Object.fromEntries(files))).names).not.toEqual([]);
  },
);
