import * as fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS, sourceOf, XSD } from '../../src/core/index.js';
import { readSheet } from '../../src/data/sources/tables/workbook/read-sheet.js';
import { Package } from '../../src/data/sources/tables/workbook/package.js';
import { readWorkbook } from '../../src/data/sources/tables/workbook/workbook.js';
import { Project } from '../../src/project/index.js';
import { workbookOf } from '../../src/results/workbook/write-workbook.js';
import { errorsOf, filesOf, folderWith } from '../support/projects.js';

async function written(data, names = [null], mostRows = undefined) {
  const project = await Project.open(folderWith(filesOf({ data })));
  const { results } = await project.run(sourceOf('script', '(?subject :has ?object)'));
  return Buffer.concat(
    await workbookOf(
      names.map((name) => ({ ...results[0], name })),
      {},
      mostRows,
    ),
  );
}

/** By sheet, each row's cells. A typed one is in a list. */
async function sheetsOf(bytes) {
  const book = await readWorkbook(new Package(bytes, { limits: DEFAULT_LIMITS, checkNesting() {} }));
  const sheets = {};
  for (const sheet of book.sheets) {
    const rows = (sheets[sheet.name] = []);
    await readSheet(book, sheet, ({ cells, typed }) =>
      rows.push(cells.map((cell, at) => (typed[at] ? [cell] : cell))),
    );
  }
  return sheets;
}

test.each([
  ['12.5', ['12.5']],
  ['"00501"', '00501'],
  ['12345678901234567890', '12345678901234567890'],
  ['"INF"^^xsd:double', 'INF'],
  ['"2015-03-03"^^xsd:date', ['2015-03-03']],
  ['"2015-03"^^xsd:gYearMonth', ['2015-03']],
  ['"2015-03-03T14:05:09.123"^^xsd:dateTime', ['2015-03-03T14:05:09.123']],
  ['"2015-03-03T14:05:09Z"^^xsd:dateTime', '2015-03-03T14:05:09Z'],
  ['"1865-04-14"^^xsd:date', '1865-04-14'],
  ['"2015-02-30"^^xsd:date', '2015-02-30'],
  ['"=1+1"', '=1+1'],
  ['"<a> & _x0041_ \\u0007"', '<a> & _x0041_ \x07'],
])('%s is written as %j', async (object, cell) => {
  const bytes = await written(`:a :has ${object} .`);
  const [header, row] = (await sheetsOf(bytes)).Result;
  expect([header.slice(0, 3), row.slice(0, 3)]).toEqual([
    ['subject', 'objects', 'degree'],
    ['a', cell, ['1']],
  ]);
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f');
});

test('each result has a sheet, and more if its rows need them', async () => {
  const names = ['A_name_that_is_longer_than_a_sheet_allows', 'History', null];
  const sheets = await sheetsOf(await written(':a :has 1, 2, 3 .', names, 3));
  expect(Object.entries(sheets).map(([name, rows]) => `${name}: ${rows.length - 1}`)).toEqual([
    'A_name_that_is_longer_than_a_sh: 2',
    'A_name_that_is_longer_than_ (2): 1',
    'History_: 2',
    'History (2): 1',
    'Result 3: 2',
    'Result 3 (2): 1',
  ]);
});

test('a text that no cell can hold is refused', async () => {
  expect(await errorsOf(written(`:a :has "${'x'.repeat(32_768)}" .`))).toMatchObject([
    { code: 'workbook-limit', message: expect.stringContaining('"objects" in row 2') },
  ]);
});

test('texts, numbers and times come back as they were written', () => {
  const text = fc.string({
    unit: fc.oneof(
      fc.constantFrom('_x000A_', '&', '\n', '\x01'),
      fc.string({ unit: 'grapheme', maxLength: 1 }),
    ),
  });
  const time = fc.date({ min: new Date('1900-03-01'), max: new Date('9999-01-01'), noInvalidDate: true });
  const value = fc.oneof(
    text.map((each) => [JSON.stringify(`=${each}.`), `=${each}.`]),
    fc.integer().map((each) => [String(each / 1000), [String(each / 1000)]]),
    time
      .map((each) => each.toISOString().replace(/(?:\.000)?Z/, ''))
      .map((each) => [`"${each}"^^<${XSD}dateTime>`, [each]]),
  );
  return fc.assert(
    fc.asyncProperty(fc.array(value, { minLength: 20, maxLength: 40 }), async (values) => {
      const { Result: rows } = await sheetsOf(
        await written(values.map(([term], at) => `:s${at} :has ${term} .`).join('\n')),
      );
      expect(Object.fromEntries(rows.slice(1))).toEqual(
        Object.fromEntries(values.map(([, cell], at) => [`s${at}`, cell])),
      );
    }),
    { numRuns: 15 },
  );
});
