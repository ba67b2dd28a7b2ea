import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTimePhrase } from '../../src/language/english/time/time-phrase.js';
import { Calendar } from '../../src/core/time/calendar.js';
import { Clock } from '../../src/core/time/clock.js';
import { parseTime } from '../../src/core/time/parse-time.js';
import { callText } from '../support/script-text.js';
import { SHARED } from './suite.js';

// Phrases and expected values from Microsoft Recognizers-Text. docs/time-phrases.md explains the allowances.

const UTC = new Calendar();
const cases = JSON.parse(readFileSync(join(SHARED, 'suites', 'time-phrases', 'cases.json'), 'utf8'));
const instant = (text) => parseTime(text, UTC).start;
const read = (text, { reference }) => readTimePhrase(text, new Clock(UTC, instant(reference)));

const NAMES_ITS_END =
  /\b(to|till|until|through|between|earlier)\b|[-~]|\b(last|past|previous) \w+ \w+|\d past/i;
const OPEN_CALLS = { before: ['before', 'until'], until: ['until'], after: ['after'], since: ['since'] };

/** How the calls agree with the expected value: 'exact', the name of an allowance, or 'wrong'. */
function judge(expected, calls) {
  if (calls.length !== 1) return 'wrong';
  const spans = [...calls[0].matchAll(/'([^']+)'/g)].map(([, text]) => parseTime(text, UTC));
  const [name, first, last] = [calls[0].split('(')[0], spans[0], spans.at(-1)];
  const [start, end] = [expected.start, expected.end].map((text) => text && instant(text));
  const mods = expected.mod?.split('-') ?? [];
  const isVague = mods.some((mod) => ['start', 'mid', 'end'].includes(mod));

  if (expected.value) {
    const isPoint = name === 'during' && spans.length === 1 && first.start === instant(expected.value);
    const isDay = first.startGranule === 'day';
    const fits = expected.type === 'date' ? isDay : first.end - first.start <= 3600;
    return isPoint && fits ? 'exact' : 'wrong';
  }
  if (mods.includes('approx'))
    return name === 'approx_at_instant' &&
      first.start === (start ?? -Infinity) &&
      first.end === (end ?? Infinity)
      ? 'exact'
      : 'wrong';
  if (mods[0] in OPEN_CALLS) {
    if (!OPEN_CALLS[mods[0]].includes(name)) return 'wrong';
    const edge = name === 'before' || name === 'since' ? first.start : first.end;
    if (edge === (start ?? end)) return 'exact';
    const isNamedUnit =
      (name === 'after' && first.startGranule === 'day') || /until|to date|by /.test(expected.text);
    if (isNamedUnit && first.start === (start ?? end)) return 'bound names its unit';
    return isVague && Math.abs(edge - (start ?? end)) <= 5 * 86_400 ? 'vague part' : 'wrong';
  }

  if (!['during', 'approx_in_interval', 'approx_at_instant'].includes(name)) return 'wrong';
  const isPartOfDay =
    /\b(morning|afternoon|evening|night|today pm)$/.test(expected.text) &&
    !/\d ?([ap]m|:)|between/.test(expected.text);
  if ((name !== 'during') !== (isVague || isPartOfDay)) return 'wrong';
  // Upstream ends a night at 23:59:59.
  if (first.start === start && (last.end === end || (isPartOfDay && last.end === end + 1))) return 'exact';
  const lastUnit = /q\d.* (to|-) .*q\d/.test(expected.text)
    ? UTC.startOf('month', last.start, -2)
    : last.start;
  if (first.start === start && lastUnit === end && NAMES_ITS_END.test(expected.text)) return 'end included';
  const overlap = Math.min(last.end, end) - Math.max(first.start, start);
  const shorter = Math.min(last.end - first.start, end - start);
  const hasVagueEnd = /\b(start|middle|end) of\b/.test(expected.text);
  return (isVague || hasVagueEnd) && overlap >= 0.8 * shorter ? 'vague part' : 'wrong';
}

function verdicts(prefix) {
  return cases.map((expected) => {
    const phrase = read(prefix + expected.text, expected);
    const verdict = phrase?.calls
      ? judge(expected, phrase.calls.map(callText))
      : phrase
        ? 'refused'
        : 'not read';
    return { verdict, text: expected.text, said: phrase?.paraphrase ?? phrase?.problem };
  });
}

test.each(['', 'in ', 'on ', 'during '])('after "%s", four in five are right and none is wrong', (prefix) => {
  const results = verdicts(prefix);
  const counts = {};
  for (const { verdict } of results) counts[verdict] = (counts[verdict] ?? 0) + 1;
  console.log(`time phrases after "${prefix}"`, counts);
  expect(results.filter(({ verdict }) => verdict === 'wrong')).toEqual([]);
  const right = results.filter(({ verdict }) => verdict !== 'refused' && verdict !== 'not read');
  expect(right.length / cases.length).toBeGreaterThanOrEqual(0.8);
});

test('every paraphrase reads back under another clock', () => {
  for (const expected of cases) {
    const phrase = read(expected.text, expected);
    if (phrase?.calls) expect(read(phrase.paraphrase, { reference: '1980-06-01' })).toEqual(phrase);
  }
});

test('the comparison rejects answers that are a year out, or have the wrong built-in', () => {
  for (const expected of cases) {
    const call = read(expected.text, expected)?.calls?.map(callText)[0];
    if (!call || call.includes('-02-29')) continue;
    const moved = call.replace(/(?<=['/])\d{4}/g, (year) => String(Number(year) + 1).padStart(4, '0'));
    const renamed = call.replace(/^\w+/, (name) => (name === 'during' ? 'since' : 'during'));
    expect([expected.text, judge(expected, [renamed])]).toEqual([expected.text, 'wrong']);
    expect([expected.text, judge(expected, [moved])]).toEqual([expected.text, 'wrong']);
  }
});
