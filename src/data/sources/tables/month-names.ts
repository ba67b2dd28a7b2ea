import { foldName } from '../../../core/index.js';

const LANGUAGES = 'fr de de-AT es it pt nl ca da nb sv fi pl cs sk hu ro el ru uk bg tr'.split(' ');

/** By a name or the start of one, its month. It is 0 where the start fits several. */
let months: Map<string, number> | undefined;
let weekdays: Set<string> | undefined;

const folded = (word: string): string => foldName(word).replace(/\.$/, '');

/** What the languages call a part of each date, alone and within a date. */
function* namesOf(
  part: 'month' | 'weekday',
  dates: readonly Date[],
): Generator<[name: string, index: number]> {
  for (const language of LANGUAGES) {
    for (const options of [
      { [part]: 'long' },
      { [part]: 'long', day: 'numeric' },
      { [part]: 'short' },
    ] as const) {
      const format = new Intl.DateTimeFormat(language, { ...options, timeZone: 'UTC' });
      for (const [index, date] of dates.entries()) {
        const name = format.formatToParts(date).find(({ type }) => type === part)?.value;
        if (name) yield [folded(name).replace(/^d(?:e |')/, ''), index];
      }
    }
  }
}

const datesOf = (length: number, at: (index: number) => number): Date[] =>
  Array.from({ length }, (_, index) => new Date(at(index)));

function allMonths(): Map<string, number> {
  const [whole, starts] = [
    new Map([
      ['maerz', 3],
      ['mrz', 3],
      ['setiembre', 9],
    ]),
    new Map<string, number>(),
  ];
  const note = (known: Map<string, number>, name: string, month: number): unknown =>
    known.set(name, (known.get(name) ?? month) === month ? month : 0);
  for (const [name, index] of namesOf(
    'month',
    datesOf(12, (month) => Date.UTC(2001, month, 15)),
  )) {
    note(whole, name, index + 1);
    for (let length = 3; length < name.length; length++) note(starts, name.slice(0, length), index + 1);
  }
  return new Map([...starts, ...whole]);
}

/** From 1, the month with this name in a European language other than English, whole or cut short. */
export const monthCalled = (word: string): number | undefined =>
  (months ??= allMonths()).get(folded(word)) || undefined;

export function isWeekday(word: string): boolean {
  if (/^(?:mon|tue|wed|thu|fri|sat|sun)/i.test(word)) return true;
  weekdays ??= new Set(
    [
      ...namesOf(
        'weekday',
        datesOf(7, (day) => Date.UTC(2001, 0, day)),
      ),
    ].map(([name]) => name),
  );
  return weekdays.has(folded(word));
}
