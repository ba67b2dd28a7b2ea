import { Clock, parseTime, quoted } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { phraseFor, timeEndsFrom, timesAt } from '../read-times.js';
import { readRecurringTime, type RecurringTime } from '../time/recurring.js';
import type { TimePhrase } from '../time/time-phrase.js';
import { PENALTY, type Found } from './token.js';

const MOST_WORDS = 12;
/** How long an ISO time must be to have each part. */
const FINEST = { monthOfYear: 7, dayOfMonth: 10, weekday: 10, hourOfDay: 13 };
/** These could be years, but in a question about numbers they are not. */
const AMOUNT =
  /^(?:(?:over|at|for|by|about|around|between|from|in|on|before|after|under) )?(?:\d{1,3}(?: (?:and|to) \d+|-\d+)?|(?<=over |at |by )\d+|[<>]=? ?\d+)$/i;
/** "Over 10 in July" is not on the 10th. */
const AMOUNT_IN_PERIOD = /^(?:over |at |about |around |by )?\d\d? in /i;
/** In "at night, from 8 pm to 6 am", the hours say what the night is. */
const RESTATED = /^\D*(?:night|morning|afternoon|evening)s?, (?:between|from) /i;
const VERBS_TOO = /^(?:sat|sun|wed|mar)(?: in\b.*)?$/;
const IS_ANCHORED =
  /\d{4}|'\d\d|\d[/.-]\d+[/.-]\d|\b(?:last|this|next|past|previous|ago|today|tonight|yesterday|tomorrow|now|current|date|ytd|recent\w*|ad|bc|century)\b|\d0s/i;
const ONLY_CLOCK =
  /^(?=.*(?::|[ap]\.?m\b|noon|midnight))(?:in|between|from|to|and|at|before|after|until|by|around|about|or|later|earlier|onwards?|since|noon|midnight|[ap]\.?m\.?|[\d:\s–-])+$/i;

/** "On the first attempt" is not on the 1st. */
function isRank(attempt: Attempt, start: number, end: number): boolean {
  const text = attempt.keysOf(start, end);
  return end < attempt.words.length
    ? /^(?:[a-z]+ )?(?:the )?(?:first|second|third)$/.test(text)
    : /^(?:on |in |at |by |for )?(?:first|second|third)$/.test(text);
}

/** Whether the events' noun comes before it, and some field numbers them. */
const isNumbered = (attempt: Attempt, start: number, { vocabulary }: PredicateEntry): boolean =>
  vocabulary.fields.some(({ spoken }) => spoken === `${attempt.keyAt(start - 1)} number`);

const asCondition = (time: TimePhrase, end: number, cost: number, rest?: Partial<Found>): Found => ({
  kind: 'condition',
  condition: { kind: 'time', time },
  end,
  cost,
  ...rest,
});

/** The times, and the recurring times, that begin at a word. */
export function whenAt(attempt: Attempt, start: number, predicate: PredicateEntry): Found[] {
  if (
    attempt.keyAt(start) === 'fall' &&
    attempt.isAt(start + 1, /^(?:on|in|into|within|under|between|at|during)$/)
  )
    return [];
  const recurring = attempt.once(`recurring ${start}`, () =>
    timeEndsFrom(attempt, start, MOST_WORDS).flatMap((end) => {
      const time =
        attempt.keyAt(start) !== ',' &&
        !RESTATED.test(attempt.slice(start, end)) &&
        !isRank(attempt, start, end) &&
        !VERBS_TOO.test(attempt.slice(start, end)) &&
        !(
          /\b(?:by|per) .+ and weekday$/.test(attempt.keysOf(0, end)) &&
          !attempt.isAt(end, /^(?:vs|versus|or)$/)
        ) &&
        !/\b(?:(?:each|per|by(?: the)?|which|what) weekday|by day|in days|nights?(?<=\d nights?))$/i.test(
          attempt.slice(Math.max(0, start - 2), end),
        )
          ? readRecurringTime(attempt.slice(start, end), attempt.clock)
          : undefined;
      return time ? [{ time, end }] : [];
    }),
  );
  const found: Found[] = [];
  for (const { value: time, end } of timesAt(attempt, start)) {
    const text = attempt.slice(start, end);
    const isRecurring = recurring.some((each) => each.end === end);
    // "The first day in 2013 that" is no date yet.
    const isSought =
      /^(?:the )?(?:first|last) (?:day|week|month) (?:in|of) /i.test(text) &&
      attempt.isAt(end, /^(?:that|when|with|where|on|in)$/);
    // "Orders from 2012" are that year's.
    const isOrigin = /^from (?!.* (?:on|onwards?|to|until)\b)/i.test(text) && time.calls[0]!.name === 'since';
    if (
      AMOUNT.test(text) ||
      AMOUNT_IN_PERIOD.test(text) ||
      isRank(attempt, start, end) ||
      VERBS_TOO.test(text) ||
      (text.toLowerCase() === 'to date' && attempt.isAt(end, /^(?:in|out|of|\w+ed)$/)) ||
      // "What was the last day it ran", "2 hours late in July"
      (/^(?:the )?last (?:day|week|month)$/i.test(text) &&
        end < attempt.words.length &&
        /^wh\w+ (?:was|is)(?: the)?$/.test(attempt.keysOf(0, start))) ||
      (/^(?:late|early) in /i.test(text) &&
        attempt.isAt(start - 1, /^(?:(?:minute|min|hour|day)s?|was|were|ran|arrived|left)$/)) ||
      /^(?:start|begin|end) in /i.test(text) ||
      // "bookings starting in 2024", "request 2000"
      (/^starting (?:in|on|at) /i.test(text) && attempt.isWordOfProject(start - 1)) ||
      (/^\d{4}$/.test(text) && isNumbered(attempt, start, predicate)) ||
      // "to midnight on line 3"
      (/(?:[ap]m|midnight|noon) on$/i.test(text) && end < attempt.words.length) ||
      // "races 1000 to 1020"
      (/^1[0-4]\d\d\b/.test(text) && (attempt.extentOf(predicate)?.[0] ?? '2000') > '1700') ||
      // "from 0200 to 0459"
      /(?<![\d/.:-])0\d{3}\b(?! ad| bc)/i.test(text) ||
      RESTATED.test(text) ||
      isOrigin ||
      isSought ||
      /(?<![\d/.-])(?:2[2-9]|[3-9]\d)\d\d(?![\d/.-]| ad| bc)/i.test(text)
    )
      continue;
    if (ONLY_CLOCK.test(text)) {
      if (!isRecurring)
        attempt.obstacles.push({
          start,
          end,
          message: 'A time of any day must be in whole hours. For one day, give its date.',
        });
    } else if (IS_ANCHORED.test(text)) found.push(asCondition(time, end, 0.5));
    else
      found.push(
        ...withoutYear(attempt, text, time, predicate, isRecurring).map((each) => ({ ...each, end })),
      );
  }
  const isSuited = ({ parts }: RecurringTime): boolean =>
    parts.every(
      ({ field }) =>
        predicate.vocabulary.parts.some(({ name }) => name === field) &&
        (attempt.extentOf(predicate)?.[0].length ?? Infinity) >= FINEST[field],
    );
  for (const { time, end } of recurring) {
    const borrowed = withLaterYear(attempt, start, end);
    if (borrowed) found.push(asCondition(borrowed, end, 0.25));
    if (isSuited(time))
      found.push({
        kind: 'condition',
        condition: { kind: 'recurring', time },
        end,
        cost: PENALTY.keyword + (attempt.isAt(end, /^\d{4}$/) ? PENALTY.partial : 0),
      });
    else if (predicate.isDated && !predicate.main)
      attempt.obstacles.push({ start, end, message: `The times of ${predicate.name} do not tell that.` });
  }
  // 10 June 2015 was no Monday, and the halves of "Monday 10 June 2015" are not two conditions.
  const refused = attempt.obstacles.filter(
    (each) =>
      each.instead &&
      !each.isDeadEnd &&
      each.start <= start &&
      !ONLY_CLOCK.test(attempt.slice(each.start, each.end)),
  );
  return found.filter(({ end }) => refused.every((each) => each.end < end));
}

/** "In March" is the latest March. In data that ends before that, it is the data's only March, or else every one. */
function withoutYear(
  attempt: Attempt,
  text: string,
  latest: TimePhrase,
  predicate: PredicateEntry,
  isRecurring: boolean,
): Found[] {
  const startOf = ({ calls }: TimePhrase): string =>
    calls
      .flatMap(({ args }) => args)
      .flatMap((each) => (each.kind === 'text' && each.isQuoted ? each.text : []))[0] ?? '';
  const [first, last] = (predicate.isDated && attempt.extentOf(predicate)) || [];
  if (first === undefined || last! >= startOf(latest).slice(0, last!.length))
    return [asCondition(latest, 0, 0.5, { isLatest: true })];
  const { calendar } = attempt.clock;
  const isOneYear = first.slice(0, 4) === last!.slice(0, 4);
  const end = parseTime(isOneYear ? first.slice(0, 4) : last!, calendar)?.end;
  if (end === undefined || (isRecurring && (!isOneYear || /day|end/i.test(text)))) return [];
  const phrase = phraseFor(
    text,
    attempt.once(`clock ${end}`, () => new Clock(calendar, end - 1)),
  );
  if (!phrase || !('calls' in phrase)) return [];
  const warning = isOneYear
    ? undefined
    : `${quoted(text)} has no year, and was taken as the data's last: ${phrase.paraphrase}.`;
  return [asCondition(phrase, 0, 0.5, { isLatest: true, warning })];
}

/** "January" in "January or February 2015" */
function withLaterYear(attempt: Attempt, start: number, end: number): TimePhrase | undefined {
  const rest = attempt.slice(end, attempt.words.length);
  const year = /^(?:(?:,|and|or|vs\.?|versus|than)\s+(?:in |on )?[a-z]\w+\s*)+(?:of )?(\d{4})\b/i.exec(
    rest,
  )?.[1];
  const phrase = year && phraseFor(`${attempt.slice(start, end)} ${year}`, attempt.clock);
  return phrase && 'calls' in phrase ? phrase : undefined;
}
