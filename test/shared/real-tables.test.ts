import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openProject } from '../../src/index.js';
import { folderWith } from '../support/projects.js';
import { SHARED } from './suite.js';

// Published files, unedited, against calculations that use nothing of LORI.

const read = (path) => readFileSync(join(SHARED, 'data', path));
const cellsOf = (bytes) =>
  String(bytes)
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','));
const clamp = (x) => Math.max(0, Math.min(1, x));
const rounded = (degree) => Math.round(degree * 1e6) / 1e6;

test('which herds had a high cell count around March 2008', async () => {
  const project = await openProject(
    folderWith({
      ...Object.fromEntries(
        ['anim.csv', 'mvt.csv', 'rec.csv.gz', 'LICENSE', 'SOURCE.md'].map((name) => [
          `data/${name}`,
          read(`dairy-herds/${name}`),
        ]),
      ),
      'mappings/herds.yaml': {
        predicates: {
          TESTED: {
            where: ['?event rec:herd_id ?subject', '?event rec:ctrl_date ?time', '?event rec:scc ?scc'],
            measures: { cells: { value: '?scc', variable: 'cellCount' } },
          },
        },
      },
      'membership/herds.yaml': { variables: { cellCount: { terms: { high: { rising: [200, 1000] } } } } },
    }),
  );
  const { results, warnings } = await project.query(
    "TESTED(), approx_at_instant('2008-03'), fuzzification(cells, high)",
  );
  const expected = cellsOf(gunzipSync(read('dairy-herds/rec.csv.gz'))).flatMap(([herd, day, ...rest]) => {
    const degree = Math.min(
      { '2008-02': 0.5, '2008-03': 1, '2008-04': 0.5 }[day.slice(0, 7)] ?? 0,
      clamp((rest.at(-1) - 200) / 800),
    );
    return degree > 0 ? [`${herd} ${day} ${rounded(degree)}`] : [];
  });
  expect(expected.length).toBeGreaterThan(1000);
  expect(
    results[0].rows.map(({ subject, times, degree }) => `${subject.label} ${times} ${degree}`).sort(),
  ).toEqual(expected.sort());
  expect(warnings).toEqual([]);
});

test('when there was heavy snow near freezing in Seoul', async () => {
  const bytes = read('seoul-weather/SeoulBikeData.csv');
  const where = [
    '?subject seoulbikedata:at ?time',
    '?subject seoulbikedata:snowfall_cm ?snow',
    '?subject seoulbikedata:temperature_c ?t',
    'fuzzification(?snow, heavy)',
    'fuzzification(?t, aroundZero)',
  ];
  const project = await openProject(
    folderWith({
      'data/SeoulBikeData.csv': bytes,
      'lori.yaml': {
        timezone: 'Asia/Seoul',
        tables: { 'SeoulBikeData.csv': { columns: { at: { date: 'date', hour: 'hour' } } } },
      },
      'mappings/snow.yaml': { predicates: { SNOW: { where } } },
      'membership/snow.yaml': {
        variables: {
          snow: { terms: { heavy: { rising: [1, 3] } } },
          temperature: { terms: { aroundZero: { triangle: [-4, 0, 4] } } },
        },
      },
    }),
  );
  const { results, warnings } = await project.query('SNOW()');
  const expected = cellsOf(bytes).flatMap((cells) => {
    const degree = Math.min(clamp((cells[10] - 1) / 2), clamp(1 - Math.abs(cells[3]) / 4));
    return degree > 0
      ? [`${cells[0].split('/').reverse().join('-')}T${cells[2].padStart(2, '0')} ${rounded(degree)}`]
      : [];
  });
  expect(expected.length).toBeGreaterThan(20);
  expect(results[0].rows.map(({ times, degree }) => `${times} ${degree}`).sort()).toEqual(expected.sort());
  expect(warnings).toEqual([]);
});
