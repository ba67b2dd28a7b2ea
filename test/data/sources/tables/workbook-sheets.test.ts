import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { draftMapping } from '../../../../src/authoring/draft/draft-mapping.js';
import { openProject } from '../../../../src/index.js';
import { parseProject, Project } from '../../../../src/project/index.js';
import { codes, folderWith, lines } from '../../../support/projects.js';
import { read, workbook } from './support.js';

const HEADER = ['Farm', 'Head'];
const [HILL, LAKE] = [
  { farm: 'Hill', head: '5' },
  { farm: 'Lake', head: '7' },
];
const [JAN, FEB] = [
  [HEADER, ['Hill', 5]],
  [HEADER, ['Lake', 7]],
];
const VETS = [
  ['Vet', 'Day'],
  ['V1', [42066, 14]],
  ['V2', [42070, 14]],
];

describe('merged cells', () => {
  const rowsOf = async (rows, ...merged) => (await read(workbook({ S: { rows, merged } }))).rows;

  test('fill their ranges, over what lies hidden there', async () => {
    const rows = [
      ['Farm', 'Am', 'Pm'],
      ['Hill', 1, 2],
      ['hidden', 3],
      [null, 4, 5],
    ];
    expect(await rowsOf(rows, 'A2:A3', 'B3:C3')).toEqual([
      { farm: 'Hill', am: '1', pm: '2' },
      { farm: 'Hill', am: '3', pm: '3' },
      { am: '4', pm: '5' },
    ]);
  });
  test('make no rows of their own', async () => {
    const rows = [HEADER, [], ['Hill', 5], [], ['Lake', 7]];
    expect(await rowsOf(rows, 'A1:A2', 'B1:B2', 'A3:A4', 'B3:B4', 'A5:A1048576')).toEqual([HILL, LAKE]);
  });
  test('across the table are titles and notes', async () => {
    const rows = [['Herds'], HEADER, ['North'], ['Hill', 5], ['Counted in spring']];
    const { rows: found, said } = await read(workbook({ S: { rows, merged: ['A1:B1', 'A3:B3', 'A5:B5'] } }));
    expect([found, said]).toEqual([[HILL], expect.stringContaining('Passed over 2 lines')]);
  });
  test.each([
    [
      [
        ['Ewe', 'Kg'],
        [null, 'In', 'Out', 'Vet'],
      ],
      ['A1:A2', 'B1:C1'],
      'ewe kg_in kg_out vet',
    ],
    [
      [
        [null, 'Kg'],
        ['Ewe', 'In', 'Out', 'Vet'],
      ],
      ['B1:C1'],
      'ewe kg_in kg_out vet',
    ],
    [
      [
        ['Ewe', 'Kg', null, 'Vet'],
        [null, 1, 2],
      ],
      ['A1:A2', 'B1:C1', 'D1:D2'],
      'ewe kg_1 kg_2 vet',
    ],
    [
      [
        ['Ewe', 'In', 'Out', 'Vet'],
        [null, 'kg', 'kg'],
      ],
      ['A1:A2', 'D1:D2'],
      'ewe in_kg out_kg vet',
    ],
    [[['Ewe', 'Kg', null, 'Vet']], ['B1:C1'], 'ewe kg kg_2 vet'],
    [[['Flock'], ['Ewe', 'In', 'Out', 'Vet']], ['A1:C1'], 'ewe in out vet'],
    [
      [
        ['Ewe', 'May'],
        [null, 'Kg', null, 'Vet'],
        [null, 'In', 'Out'],
      ],
      ['A1:A3', 'B1:D1', 'B2:C2', 'D2:D3'],
      'ewe may_kg_in may_kg_out may_vet',
    ],
  ])('in the header %j name its columns', async (header, merged, names) => {
    const rows = await rowsOf([...header, ['E1', 50, 52, 'V1']], ...merged);
    expect(rows.map((row) => Object.keys(row).join(' '))).toEqual([names]);
  });
});

test('a column without a heading is kept, however late it begins', async () => {
  const { rows } = await read(
    workbook({ S: [HEADER, ...Array(60).fill(['Hill', 5]), ['Lake', 7, null, 'sold']] }),
  );
  expect(rows.at(-1)).toEqual({ ...LAKE, column_4: 'sold' });
});

test('the table is the first visible sheet with cells, and hidden ones are named', async () => {
  const book = workbook({
    Chart: { rows: [], type: 'chartsheet' },
    Lists: { rows: FEB, state: 'hidden' },
    Keys: { rows: FEB, state: 'veryHidden' },
    Empty: [],
    Jan: JAN,
  });
  expect(await read(book)).toMatchObject({
    rows: [HILL],
    said: '2 hidden sheets were not read: "Lists" and "Keys".',
  });
  expect((await read(book, { sheet: 'Lists' })).tables).toEqual({ t: [LAKE], t_jan: [HILL] });
  await expect(read(book, { sheet: 'Jam' })).rejects.toMatchObject({
    diagnostics: [{ code: 'unknown-sheet', hint: 'Did you mean Jan?' }],
  });
});

test('sheets with the same header join, each with its own title, order and totals', async () => {
  const book = workbook({
    Jan: [...JAN, ['Total', 5]],
    Vets: VETS,
    Feb: [['February'], ['head', 'farm'], [7, 'Lake']],
    Mar: [...FEB, ['Total', 7]],
  });
  const { tables, said } = await read(book);
  expect(tables.t).toEqual([
    { ...HILL, sheet: 'Jan' },
    { ...LAKE, sheet: 'Feb' },
    { ...LAKE, sheet: 'Mar' },
  ]);
  expect(tables.t_vets).toHaveLength(2);
  expect(said).toMatch(/"Jan", "Feb" and "Mar" have the same header[^]*"Vets" has the prefix t_vets/);
});

test('the setting sheet keeps sheets apart, and a column of that name is kept', async () => {
  const { tables, warnings } = await read(workbook({ Jan: JAN, Feb: FEB }), { sheet: 'Feb' });
  expect([tables, warnings]).toEqual([{ t: [LAKE], t_jan: [HILL] }, []]);
  const own = [
    ['Sheet', 'Head'],
    ['linen', 5],
  ];
  expect((await read(workbook({ A: own, B: own }))).rows[1]).toEqual({
    sheet: 'linen',
    head: '5',
    sheet_2: 'B',
  });
});

test('the setting header is for the sheets that join, and columns for all that have them', async () => {
  const book = workbook({
    Jan: [['a', 'b'], ...JAN],
    Feb: [['c', 'd'], ...FEB],
    Farms: [
      ['Farm', 'Owner'],
      ['Hill', 'O1'],
    ],
  });
  const { tables } = await read(book, {
    header: 2,
    columns: { farm: { iri: 'urn:f:{}' }, head: { text: true } },
  });
  expect(tables.t.map(({ farm }) => farm)).toEqual(['urn:f:Hill', 'urn:f:Lake']);
  expect(tables.t_farms).toEqual([{ farm: 'urn:f:Hill', owner: 'O1' }]);
});

test.each([
  [
    [
      [1, 2],
      [3, 4],
    ],
    'no header',
  ],
  [
    [
      ['Vet', 'Day'],
      ['V1', '01/02/2015'],
    ],
    'Day and month cannot be told apart',
  ],
])('the side sheet %j is left with a warning', async (Side, reason) => {
  const { tables, said } = await read(workbook({ Jan: JAN, Side }));
  expect([tables, said]).toEqual([{ t: [HILL] }, expect.stringMatching(`"Side" was not read.*${reason}`)]);
});

test("a sheet's prefix serves scripts, drafts, and a thread without the file", async () => {
  const root = folderWith({ 'data/farm.xlsx': workbook({ Jan: JAN, 'Vets & "Ärzte"': VETS }) });
  const project = await Project.open(root);
  expect((await draftMapping(project)).text).toContain('farm_vets_ärzte:day');
  const answer = await (await openProject(root)).query('(?row farm_vets_ärzte:vet ?subject)');
  expect([lines(answer), codes(answer)]).toEqual([['V1 | 1', 'V2 | 1'], ['other-sheets']]);

  rmSync(join(root, 'data'), { recursive: true });
  const copy = await Project.of(root, await parseProject(structuredClone(project.files.texts)));
  expect(copy.definitions.engine.mappings.prefixes.has('farm_vets_ärzte')).toBe(true);
});

test("a draft does not take a row's sheet for its object", async () => {
  const project = await Project.open(
    folderWith({ 'data/visits.xlsx': workbook({ North: VETS, South: VETS }) }),
  );
  const { text } = await draftMapping(project);
  expect(text).toContain('subject: ?vet');
  expect(text).not.toContain('object: ?sheet');
});
