import type { Attempt } from '../attempt.js';
import { GAP_FIELD } from '../vocabulary/fields.js';
import { singularOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { PENALTY, type Found } from './token.js';

const WORDINGS: Readonly<Record<string, string>> = {
  decade: 'decade',
  year: 'year, calendar year, yr',
  quarter: 'quarter',
  month: 'month, year and month, month and year',
  week: 'week',
  day: 'day, date, calendar day',
  hour: 'hour',
  monthOfYear: 'month of year, calendar month',
  weekday: 'weekday, day of week, week day, day-of-week',
  dayOfMonth: 'day of month',
  hourOfDay: 'hour of day, time of day, hour-of-day',
};
const WORDS = new Map(
  Object.entries(WORDINGS).map(([part, text]) => [
    part,
    text.split(', ').map((wording) => wording.split(' ')),
  ]),
);
/** "monthly", "year by year", "over the years" */
const PERIODIC =
  /^(?:(year|quarter|month|week|hour)ly|(da)ily|(annual)(?:ly)?|(\w+)[ -](?:by|over|on|to)[ -]\4|over the (year)s)$/;
const GAP =
  /^(?:how long|time|gap|interval|wait|lag|stretch|delay|(?:number of |how many )?(?:days|hours|minutes|weeks))(?: (?:on average|in (?:days|hours|minutes|weeks)|does|did|is|was|it|take|pass|passe[sd]|elapsed?|go by))* (?:between|from)$/;
const MOST_GAP_WORDS = 8;

/** The parts of time, and the time between two events. */
export function partsAt(attempt: Attempt, start: number, { parts, fields }: Vocabulary): Found[] {
  const key = attempt.keyAt(start) ?? '';
  const one = singularOf(key);
  const found: Found[] = [];
  const unit = /^in (second|minute|hour|day|week|month|year)s$/.exec(attempt.keysOf(start, start + 2))?.[1];
  if (unit) found.push({ kind: 'unit', unit, end: start + 2, cost: PENALTY.indirect });
  for (const field of parts)
    for (const [first, ...rest] of WORDS.get(field.name)!) {
      const end = first === one ? attempt.after(start, [key, ...rest]) : undefined;
      if (end !== undefined) found.push({ kind: 'field', field, end, cost: PENALTY.keyword });
    }
  for (const end of attempt.endsFrom(
    start,
    /^(?:how|time|gap|interval|wait|lag|stretch|delay|number|days|hours|minutes|weeks)$/.test(key)
      ? MOST_GAP_WORDS
      : 3,
  )) {
    const text = attempt.keysOf(start, end);
    const said = PERIODIC.exec(text)?.slice(1).find(Boolean);
    const field =
      said &&
      [...parts, ...fields].find(({ name }) => name === ({ da: 'day', annual: 'year' }[said] ?? said));
    if (field) found.push({ kind: 'periodic', field, end, cost: PENALTY.keyword });
    if (parts.length > 0 && GAP.test(text))
      found.push({
        kind: 'field',
        field: GAP_FIELD,
        unit: /\b(hour|minute|week)s\b/.exec(text)?.[1],
        end,
        cost: text.endsWith('from') ? PENALTY.indirect : 0,
      });
  }
  return found;
}
