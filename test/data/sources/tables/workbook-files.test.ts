import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { LoriError } from '../../../../src/core/index.js';
import { SyntaxFault } from '../../../../src/data/index.js';
import { partsOf, read, workbook, zipOf } from './support.js';
import { cases } from '../../../support/cases.js';

const SHEET = 'xl/sheets/0.xml';
const PARTS = partsOf(
  {
    S: {
      rows: [
        ['Farm', 'Day'],
        [{ t: 's', xml: '<v>0</v>' }, [42066, 14]],
        [null, [42067, 14]],
      ],
      merged: ['A2:A3'],
    },
  },
  { strings: ['<t>Hill</t>'] },
);
const ROWS = [
  { farm: 'Hill', day: '2015-03-03' },
  { farm: 'Hill', day: '2015-03-04' },
];

const edited = (edit) =>
  zipOf(Object.fromEntries(Object.entries(PARTS).map(([name, xml]) => [name, edit(xml, name)])));
const withRows = (xml, after = '') =>
  zipOf({ ...PARTS, [SHEET]: `<worksheet><sheetData>${xml}</sheetData>${after}</worksheet>` });

test.each([
  ['stored parts', zipOf(PARTS, 0)],
  ['a long stored part', zipOf({ ...PARTS, [SHEET]: PARTS[SHEET].padEnd(0xffff * 2) }, 0)],
  [
    'namespace prefixes',
    edited((xml) =>
      xml
        .replace(/<(\/?)(?=\w)/g, '<$1x:')
        .replace('xmlns=', 'xmlns:x=')
        .replace(/\br(?=:id|="http)/g, 'rel'),
    ),
  ],
  [
    'Strict namespaces',
    edited((xml) => xml.replace(/schemas.openxmlformats.org\/(\w+)\/2006/g, 'purl.oclc.org/ooxml/$1')),
  ],
  ['absolute targets in another case', edited((xml) => xml.replace('"sheets/', '"/XL/Sheets/'))],
  ['targets that go up', edited((xml) => xml.replace('"sheets/', '"../xl/./sheets/'))],
  ['few references', edited((xml) => xml.replace(/ r="(?!B3)\w+"/g, ''))],
  [
    'hidden rows and columns',
    edited((xml) =>
      xml
        .replaceAll('<row ', '<row hidden="1" ')
        .replace('<sheetData>', '<cols><col min="1" max="1" hidden="1"/></cols>$&'),
    ),
  ],
  ['indented XML', edited((xml) => xml.replaceAll('><', '>\n  <'))],
  ['UTF-16', edited((xml) => Buffer.from(`\uFEFF${xml}`, 'utf16le'))],
])('a workbook with %s is read', async (_, bytes) => {
  expect(await read(bytes)).toMatchObject({ rows: ROWS, warnings: [] });
});

test('without styles, numbers are plain', async () => {
  const parts = partsOf({
    S: [
      ['Farm', 'Head'],
      ['Hill', 5],
    ],
  });
  delete parts['xl/styles.xml'];
  expect((await read(zipOf(parts))).rows).toEqual([{ farm: 'Hill', head: '5' }]);
});

const compound = (stream) =>
  Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(stream, 'utf16le')]);
const changedDigit = Buffer.from(zipOf(PARTS, 0).toString('latin1').replace('42066', '42069'), 'latin1');

test.each([
  ['older xls', compound('Workbook')],
  ['encrypted', compound('EncryptedPackage')],
  ['ods', zipOf({ 'content.xml': '' })],
  ['xlsb', zipOf({ 'xl/workbook.bin': '' })],
  ['not an xlsx', Buffer.from('a,b\n1,2\n')],
  ['list of parts', zipOf(PARTS).subarray(0, -30)],
  [`${SHEET} cannot be read`, changedDigit],
  [`${SHEET} cannot be read`, withRows('<row>')],
  ['lacks the text of A1', withRows('<row><c t="s"><v>9</v></c></row>')],
  ['beyond column XFD', withRows('<row><c r="ZZZZZZ1"><v>9</v></c></row>')],
])('the refusal says "%s"', async (words, bytes) => {
  await expect(read(bytes)).rejects.toMatchObject({
    diagnostics: [{ code: 'data-syntax', message: expect.stringContaining(words) }],
  });
});

const HEADER = '<row><c t="s"><v>0</v></c></row>';
const understated = withRows(' '.repeat(2e6));
understated.writeUInt32LE(10, understated.lastIndexOf(SHEET) - 22);

test.each([
  ['unpacks to', understated],
  ['far-away', withRows(HEADER + '<row><c r="XFD1"><v>1</v></c></row>'.repeat(20))],
  ['merged ranges', withRows(`${HEADER}<row><c><v>1</v></c></row>`, '<mergeCell ref="A2:XFD1048576"/>')],
  [
    'hold',
    workbook(
      { S: Array(200).fill([{ t: 's', xml: '<v>0</v>' }]) },
      { strings: [`<t>${'x'.repeat(30_000)}</t>`] },
    ),
  ],
])('a small file that stands for too much is refused with "%s"', async (words, bytes) => {
  await expect(read(bytes, {}, { limits: { wholeFileBytes: 1e6 } })).rejects.toMatchObject({
    diagnostics: [{ code: 'size-limit', message: expect.stringContaining(words) }],
  });
});

test('deep nesting is refused, and one far-away cell is not', async () => {
  await expect(read(withRows('<a>'.repeat(1000)))).rejects.toMatchObject({ code: 'nesting-limit' });
  const { rows } = await read(withRows(`${HEADER}<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`));
  expect(rows).toEqual([{ column_16384: '1' }]);
});

const refusalOr = (promise) =>
  promise.catch((error) => {
    if (!(error instanceof LoriError || error instanceof SyntaxFault)) throw error;
  });

test('a damaged file is refused, or gives the right rows or a warning', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(0, 6),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      async (level, at, bits) => {
        const bytes = zipOf(PARTS, level);
        bytes[at % bytes.length] ^= bits;
        const result = await refusalOr(read(bytes));
        if (result?.warnings.length === 0) expect(result.rows).toEqual(ROWS);
      },
    ),
    { numRuns: cases(300) },
  ));

test('no value in the XML makes the reader fail in its own terms', () => {
  const odd = fc.constantFrom(
    '',
    '-1',
    '0',
    '1e999',
    '99999999999',
    'NaN',
    'A0',
    'B9:A1',
    'd',
    's',
    'b',
    '__proto__',
    '../..',
  );
  return fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.keys(PARTS)), fc.nat(40), odd, async (part, place, value) => {
      let count = 0;
      const edit = (xml) =>
        xml.replace(/(?<==")[^"]*|(?<=<v>)[^<]*/g, (old) => (count++ === place % 24 ? value : old));
      const result = await refusalOr(read(edited((xml, name) => (name === part ? edit(xml) : xml))));
      expect(result?.rows.length ?? 0).toBeLessThanOrEqual(2);
    }),
    { numRuns: cases(300) },
  );
});
