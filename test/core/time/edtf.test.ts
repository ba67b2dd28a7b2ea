import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Calendar, edtfToIso, isTimeText, parseTime, yearText } from '../../../src/core/index.js';

const UTC = new Calendar();
const SEEDED = { seed: 1, numRuns: 500 };

test.each([
  ['1985-04-12T23:20:30-04', '1985-04-12T23:20:30-04'],
  ['2004-02-01/2005', '2004-02-01/2005'],
  ['1984?', '1984'],
  ['2004-06~', '2004-06'],
  ['2004-06-11%', '2004-06-11'],
  ['198X', '1980/1989'],
  ['19XX~', '1900/1999'],
  ['-01XX', '-0199/-0100'],
  ['2004-XX', '2004'],
  ['1985-04-XX', '1985-04'],
  ['1985-XX-XX', '1985'],
  ['2001-21', '2001-03/2001-05'],
  ['2001-23?', '2001-09/2001-11'],
  ['2001-24', '2001-12/2002-02'],
  ['Y17000', '+17000'],
  ['Y-17000', '-17000'],
  ['1984~/2004-06?', '1984/2004-06'],
  ['198X/2001-22', '1980/2001-08'],
  ['1985-04/..', '1985-04/..'],
  ['/1985', '../1985'],
  ['1985/', '1985/..'],
])('%s covers %s', (text, iso) => {
  expect([edtfToIso(text), isTimeText(iso)]).toEqual([iso, true]);
});

test.each([
  '',
  '/',
  'XXXX',
  '1X84',
  '1985-XX-12',
  '2001-25',
  '2001-02-30?',
  '[1667,1668]',
  'Y170000002',
  '1984??',
  '1/2/3',
])('%j is not read', (text) => expect(isTimeText(edtfToIso(text))).toBe(false));

test('a day lies in every blurred spelling of it, and a qualifier changes nothing', async () => {
  const pad = (number) => String(number).padStart(2, '0');
  const days = fc.tuple(
    fc.integer({ min: -9999, max: 9999 }),
    fc.integer({ min: 1, max: 12 }),
    fc.integer({ min: 1, max: 28 }),
  );
  const property = fc.property(days, fc.constantFrom('', '?', '~', '%'), ([number, month, day], mark) => {
    const year = yearText(number);
    const date = `${year}-${pad(month)}-${pad(day)}`;
    expect(edtfToIso(date + mark)).toBe(date);
    const exact = parseTime(date, UTC);
    for (const text of [
      `${year}-${pad(month)}-XX`,
      `${year}-XX-XX`,
      `${year.slice(0, -1)}X`,
      `${year.slice(0, -2)}XX`,
    ]) {
      const { start, end } = parseTime(edtfToIso(text + mark), UTC);
      expect(start <= exact.start && exact.end <= end, text).toBe(true);
    }
  });
  await fc.assert(property, SEEDED);
});

test('damaged text gives a span that reads back the same, or none', async () => {
  const texts = fc.array(
    fc.constantFrom('1984', '19', '-', '-21', '-02', 'X', 'XX', 'Y', '/', '..', '?', '~', 'T', ' '),
    { maxLength: 7 },
  );
  const property = fc.property(texts, (pieces) => {
    const span = parseTime(edtfToIso(pieces.join('')), UTC);
    if (span) expect(parseTime(span.text, UTC)).toMatchObject({ start: span.start, end: span.end });
  });
  await fc.assert(property, { ...SEEDED, numRuns: 5000 });
});
