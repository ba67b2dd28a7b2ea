import { expect, test } from 'vitest';
import { numberValue } from '../../../../src/data/sources/tables/workbook/cell-values.js';
import { builtInCode, readFormat } from '../../../../src/data/sources/tables/workbook/number-format.js';
import { read, workbook } from './support.js';

const AFTERNOON = 42066 + (14 * 3600 + 5 * 60 + 9.123) / 86_400;

test.each([
  [10.500000000000002, 'General', '10.5'],
  [1.5e-7, '0.00E+00', '1.5e-7'],
  [1234.567, '#,##0.00 [$€-407];[Red]-#,##0.00', '1234.567'],
  [5, '0 "days"', '5'],
  [5, '0.0 m', '5'],
  [5, '[Red]General\\ \\h', '5'],
  [5, '_-* #,##0_-;-* #,##0_-;_-* "-"_-;_-@_-', '5'],
  [0.125, 10, '12.5%'],
  [0.07, '0%', '7%'],
  [12.5, '0.0"%"', '12.5%'],
  [501, '00000', '00501'],
  [1234567, '00000', '1234567'],
  [1234567, '000\\-00\\-0000', '001-23-4567'],
  [7, '"INV-"0000', 'INV-0007'],
  [1.5, '00', '1.5'],
  [42066, 14, '2015-03-03'],
  [42066, 31, '2015-03-03'],
  [42066, 'DD.MM.YYYY;@', '2015-03-03'],
  [42066, '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', '2015-03-03'],
  [42066, '[$-411]ggge"年"m"月"d"日"', '2015-03-03'],
  [42066, 'mmmm', '2015-03-03'],
  [42066, 17, '2015-03'],
  [42066, 'yyyy"年"m"月"', '2015-03'],
  [42066, 'yyyy', '2015'],
  [42066, 22, '2015-03-03T00:00:00'],
  [42066.9999999999, 14, '2015-03-04'],
  [AFTERNOON, 14, '2015-03-03T14:05:09'],
  [AFTERNOON, 'yyyy-mm-dd hh:mm:ss.000', '2015-03-03T14:05:09.123'],
  [0.75, 18, '18:00'],
  [0, 'h:mm', '00:00'],
  [1.25, '[$-409]h:mm:ss\\ AM/PM;@', '06:00:00'],
  [164 / 86_400, 45, '00:02:44'],
  [164.5 / 86_400, 47, '00:02:44.500'],
  [0.75, 22, '18:00'],
  [36.5 / 24, '[h]:mm', '36:30'],
  [-1.5 / 24, 46, '-01:30:00'],
  [1, 14, '1900-01-01'],
  [59, 14, '1900-02-28'],
  [60, 14, '60'],
  [61, 14, '1900-03-01'],
  [-1, 14, '1899-12-29'],
  [20150303, 14, '20150303'],
  [1e300, 20, '1e+300'],
])('%s in the format %s is %s', (value, format, text) => {
  const code = typeof format === 'number' ? builtInCode(format) : format;
  expect(numberValue(String(value), readFormat(code), '1900').text).toBe(text);
});

const readCell = (cell, options) =>
  read(
    workbook(
      {
        S: [
          ['key', 'value'],
          ['k', cell],
        ],
      },
      options,
    ),
  );

test.each([
  [{ t: 's', xml: '<v>0</v>' }, '東京都'],
  [{ t: 's', xml: '<v>2</v>' }, 'a\nb _x0041_'],
  [
    { t: 'inlineStr', xml: '<is><r><t>a </t></r>\n<r><rPr><b/></rPr><t><![CDATA[<b>]]></t></r></is>' },
    'a <b>',
  ],
  [{ t: 'str', xml: '<f>A1</f><v>key</v>' }, 'key'],
  [{ t: 'str', xml: '<f>""</f><v></v>' }, undefined],
  [{ xml: '<f>1-1</f><v>0</v>' }, '0'],
  [{ t: 'b', xml: '<v>1</v>' }, 'true'],
  [{ t: 'b', xml: '<v>0</v>' }, 'false'],
  [{ t: 'd', xml: '<v>2015-03-03T18:40:10.000Z</v>' }, '2015-03-03T18:40:10'],
  [{ t: 'd', xml: '<v>2015-03-03T00:00:00</v>', format: 14 }, '2015-03-03'],
  [{ t: 'd', xml: '<v>18:40:10</v>', format: 21 }, '18:40:10'],
  [[42066, 'd/m/yy'], '2015-03-03'],
  [42, '42'],
])('the cell %j is %j', async (cell, value) => {
  const strings = [
    '<r><t>東京</t></r><r><t>都</t></r><rPh sb="0" eb="2"><t>トウキョウ</t></rPh>',
    '',
    '<t>a_x000D_\nb _x005F_x0041_</t>',
  ];
  const { rows, warnings } = await readCell(cell, { strings });
  expect([rows, warnings]).toEqual([[{ key: 'k', value }], []]);
});

test.each(['1', 'true'])('date1904="%s" moves dates, and no clock times', async (flag) => {
  const options = { properties: `<workbookPr date1904="${flag}"/>` };
  expect((await readCell([40604, 14], options)).rows[0].value).toBe('2015-03-03');
  expect((await readCell([0.5, 21], options)).rows[0].value).toBe('12:00:00');
});

test.each([
  [{ xml: '<f>1+2</f>' }, undefined, 'a formula with no stored value'],
  [{ xml: '<f t="shared" si="0"/><v/>' }, undefined, 'a formula with no stored value'],
  [{ xml: '<f>1+2</f><v>0</v>' }, undefined, 'a formula with no stored value'],
  [{ t: 'e', xml: '<f>1/0</f><v>#DIV/0!</v>' }, undefined, 'an error in place of a value'],
  [[42066.5, 21], '12:00:00', 'a date that its format hides'],
])('what %j leaves out is counted', async (cell, value, what) => {
  const { rows, warnings } = await readCell(cell, { properties: '<calcPr fullCalcOnLoad="1"/>' });
  expect(rows).toEqual([{ key: 'k', value }]);
  expect(warnings).toMatchObject([
    { code: 'unread-cells', message: `Sheet "S": 1 cell has ${what}, such as B2.` },
  ]);
});
