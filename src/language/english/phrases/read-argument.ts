import { isTimeText, parseUnit, quoted } from '../../../core/index.js';
import type { Names } from '../../../plan/index.js';
import type { Attempt } from '../attempt.js';
import { FREE_NAMES } from '../keywords.js';
import { COSTS, type Reading } from '../question.js';
import { timesAt, valueOf } from '../read-times.js';
import { numbersAt } from '../tokens/read-amounts.js';
import type { Slot } from './phrase-tree.js';

const MOST_NAME_WORDS = 40;
const FIT_COSTS = { here: 0, elsewhere: COSTS.elsewhere, nowhere: COSTS.nowhere };

/** The values that a parameter could take from the words that begin here. Undefined leaves it free. */
export function argumentsAt(attempt: Attempt, start: number, slot: Slot): Reading<string | undefined>[] {
  const word = attempt.words[start];
  if (!word) return [];
  const only = (value: string | undefined, cost = 0): Reading<string | undefined>[] => [
    { value, end: start + 1, cost },
  ];
  switch (slot.type) {
    case 'name':
      if (word.quoted?.trim())
        return only(word.quoted.replace(/\s+/g, ' '), FIT_COSTS[slot.names.fit(word.quoted)]);
      return [...(FREE_NAMES.has(word.key) ? only(undefined) : []), ...namesAt(attempt, start, slot.names)];
    case 'number':
      return /^an?$/.test(word.key) ? only('1') : numbersAt(attempt, start);
    case 'unit':
      return parseUnit(word.key) ? only(word.key) : [];
    case 'time':
      if (word.key === 'now') return only('NOW');
      if (word.quoted !== undefined) return isTimeText(word.quoted) ? only(word.quoted) : [];
      return timesAt(attempt, start).flatMap(({ value: time, end, cost }) => {
        const value = valueOf(time);
        if (value !== undefined) return [{ value, end, cost }];
        const message = `${quoted(attempt.slice(start, end))} is not one year, month, day or instant, as ${slot.name} must be.`;
        attempt.obstacles.push({ start, end, message, instead: ['now'] });
        return [];
      });
  }
}

export function namesAt(
  attempt: Attempt,
  start: number,
  names: Names,
  most = MOST_NAME_WORDS,
): Reading<string>[] {
  const { words, text } = attempt;
  const readings: Reading<string>[] = [];
  const first = FREE_NAMES.has(words[start]!.key) ? start + 2 : start + 1;
  for (let end = first; end <= Math.min(words.length, start + most); end++) {
    const written = attempt.slice(start, end).replace(/\s+/g, ' ');
    // The question's last stop may be the name's own, as in "Acme Ltd.".
    const stop = end === words.length ? text.charAt(words[end - 1]!.end).trim() : '';
    for (const value of stop ? [written, written + stop] : [written]) {
      const fit = names.fit(value);
      // Beside "Yahoo", "Yahoo!" is a second reading; a stop or a question mark is likelier the question's.
      const cost = value === written || stop === '!' ? 0 : COSTS.slight;
      if (fit !== 'nowhere') readings.push({ value, end, cost: FIT_COSTS[fit] + cost });
    }
  }
  return readings;
}
