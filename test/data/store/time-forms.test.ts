import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { secondsIn } from '../../../src/core/index.js';
import { parseDuration } from '../../../src/data/store/owl-time/durations.js';
import { cases } from '../../support/cases.js';
import { lines, projectWith } from '../../support/projects.js';
import { READABLE, TIME_PREFIXES, UNREADABLE, wikibase } from '../../support/time-forms.js';

const predicates = { HELD: { where: ['?subject :at ?time'] } };
const answerOn = async (data, script, settings?) =>
  (await projectWith({ data: TIME_PREFIXES + data, predicates, settings })).query(script);

test.each(READABLE)('%s is %s', async (object, time) => {
  const { results, warnings } = await answerOn(`:e :at ${object} .`, 'HELD()');
  expect([results[0].rows[0].times, warnings]).toEqual([[time], []]);
});

test.each(UNREADABLE)('%s is left out with a warning', async (object, hint) => {
  const { results, warnings } = await answerOn(`:e :at ${object} .`, "HELD(), during('0001', '9999')");
  expect(results[0].rows).toEqual([]);
  expect(warnings).toMatchObject([{ code: 'unreadable-time', hint: expect.stringContaining(hint) }]);
});

test('a Wikibase day stays that day west of Greenwich', async () => {
  const answer = await answerOn(`:e :at ${wikibase('1987-06-20', 11)} .`, "HELD(), during('1987-06-20')", {
    timezone: 'America/Edmonton',
  });
  expect(lines(answer)).toEqual(['e | 1']);
});

test('a Wikibase statement is dated by its value node, not by its plain value', async () => {
  const data = `:e :at :statement . :statement :ps "1887-01-01T00:00:00Z"^^xsd:dateTime ; :psv ${wikibase('1887-01-01', 9)} .`;
  expect((await answerOn(data, 'HELD()')).results[0].rows[0].times).toEqual(['1887']);
});

test('a duration keeps its length, and damaged text gives none or a sound one', async () => {
  const amount = fc.nat(999);
  const keepsLength = fc.property(amount, amount, amount, amount, (days, hours, minutes, seconds) => {
    const parts = parseDuration(`P${days}DT${hours}H${minutes}M${seconds}S`);
    expect(parts.reduce((sum, part) => sum + secondsIn(part), 0)).toBe(
      ((days * 24 + hours) * 60 + minutes) * 60 + seconds,
    );
  });
  await fc.assert(keepsLength, { seed: 1 });
  const damaged = fc.array(fc.constantFrom(...'PTYMWDHS.-019', '9'.repeat(400)), { maxLength: 6 });
  const isSound = (pieces) =>
    (parseDuration(`P${pieces.join('')}`) ?? []).every(
      ({ count }) => Number.isSafeInteger(count) && count > 0,
    );
  await fc.assert(fc.property(damaged, isSound), { seed: 1, numRuns: cases(3000) });
});
