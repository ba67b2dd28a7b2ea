import type { Clock } from '../../time/clock.js';
import { DAY } from '../../time/granule.js';
import { cuts } from './canonical-text.js';
import { dayOfMonth, readDate, readEra } from './dates.js';
import { amountsOf, LENGTH } from './durations.js';
import { offsetFrom, stretchBeside, stretchFrom } from './offsets.js';
import {
  earliest,
  holdsOfEach,
  latest,
  mapTime,
  occurrenceIn,
  recurs,
  type Recurring,
  type Time,
} from './occurrence.js';
import { numberedPart, thirdOf } from './parts.js';
import {
  days,
  derived,
  firstOf,
  isOneDay,
  joined,
  lastOf,
  months,
  refused,
  weekAt,
  weekdayOf,
  years,
  type Period,
} from './period.js';
import { rangeBetween } from './ranges.js';
import { calendarUnit, directionOf, readRelative, wallTimeOf } from './relative.js';
import { onDay, partOfDay, readTimeOfDay } from './time-of-day.js';
import { MONTH, WEEKDAY, WEEKDAY_NAMES, WEEKDAYS } from './vocabulary.js';
import { duringText, periodText } from './wording.js';

const PIECE = `day|weekend|week|month|quarter|half|year|decade|${WEEKDAY}`;
const NUMBERED = new RegExp(`^(?:(\\d+)th|last) (?:(\\d+) )?(${PIECE})(?: (?:of |in )?(.+))?$`);
const CODED = /^(?:(.+?) (?:[-/] )?)??(q|h|week|quarter) (\d\d?)(?: (?:[-/] |of |in )?(.+))?$/;
const THIRD = /^(?:(early|earlier|beginning|start)|(mid)|late|later|end)(?: (?:part of|of|in))? (.+)$/;
const NAMED_NEIGHBOUR = new RegExp(`^(this|last|past|previous|next) (${WEEKDAY}|${MONTH})(?: (.+))?$`);
const WEEKDAY_AND_DATE = new RegExp(`^(?:(${WEEKDAY}) (.+)|(.+) (${WEEKDAY}))$`);
const OFFSET = new RegExp(`^(whole )?(${LENGTH}) (before|after|from) (.+)$`);
const STRETCH = new RegExp(`^(${LENGTH}) (starting|beginning|ending)(?: on| from| in| at)? (.+)$`);
const PART_OF_DAY =
  /(?:^| )(?:in |at |during )?(?:(early|late) )?(?:in |at )?(morning|afternoon|evening|night)\b(?: of\b)?/;
const CONNECTOR = /^(to|until|through|and|-|~) (.+)$/;
const BARE_DAY = /^\d\d?$/;

/** Reads the canonical text of a time. Each piece of the text is read once, which bounds the work. */
export class Grammar {
  readonly now: number;
  private readonly known = new Map<string, Time | undefined>();

  constructor(private readonly clock: Clock) {
    this.now = wallTimeOf(clock);
  }

  /** A single time or a range. What recurs is taken at its latest occurrence up to now. */
  period(text: string): Period | undefined {
    return this.settled(this.single(text) ?? this.range(text));
  }

  /** Anything but a range of two times. */
  single(text: string): Time | undefined {
    if (this.known.has(text)) return this.known.get(text);
    const time =
      readDate(text, this.now) ??
      readEra(text, this.now) ??
      readRelative(text, this.clock) ??
      this.namedNeighbour(text) ??
      this.weekday(text) ??
      this.third(text) ??
      this.numbered(text) ??
      this.coded(text) ??
      this.unitOf(text) ??
      this.offset(text) ??
      this.timed(text) ??
      this.nested(text);
    this.known.set(text, time);
    return time;
  }

  private settled(time: Time | undefined): Period | undefined {
    return time && latest(time, this.now);
  }

  private range(text: string): Time | undefined {
    const [, opener, body = text] = /^(from|between|since) (.+?)(?: inclusive)?$/.exec(text) ?? [];
    for (const [left, rest] of cuts(body)) {
      const [, connector, right] = CONNECTOR.exec(rest) ?? [];
      if (!right || (connector === 'and' && opener !== 'between')) continue;
      const [first, last] = [
        this.rangeEnd(left, right),
        this.rangeEnd(right === 'date' ? 'today' : right, left),
      ];
      const range = first && last && rangeBetween(first, last);
      if (range) return range;
    }
    return undefined;
  }

  /** A bare number is a day of the month only opposite a day. */
  private rangeEnd(text: string, opposite: string): Time | undefined {
    if (!BARE_DAY.test(text)) return this.single(text);
    return holdsOfEach(this.single(opposite), isOneDay) ? dayOfMonth(Number(text)) : undefined;
  }

  /** "This August", "last Friday". Where speakers differ on which is meant, neither is chosen. */
  private namedNeighbour(text: string): Time | undefined {
    const [, word, name, date] = NAMED_NEIGHBOUR.exec(text) ?? [];
    if (!word || !name) return undefined;
    const time = this.single(name) as Recurring;
    const direction = directionOf(word);
    const byCalendar = occurrenceIn(time, calendarUnit(time.cycle, direction, this.clock)!)!;
    const present = calendarUnit(time.cycle === 'week' ? 'day' : 'month', 0, this.clock)!;
    const nearest = direction < 0 ? latest(time, present.start - 1)! : earliest(time, present.end)!;
    const period = word === 'past' ? nearest : byCalendar;
    if (date) {
      const stated = this.single(date);
      if (time.cycle !== 'week' || !holdsOfEach(stated, isOneDay)) return undefined;
      const day = recurs(stated) ? earliest(stated, period.start)! : stated;
      const problem = `That ${WEEKDAY_NAMES[weekdayOf(period.start)]} is ${periodText(period)}.`;
      return day.start === period.start ? day : refused(problem, [duringText(period)], day);
    }
    if (direction === 0 || period.start === nearest.start) return period;
    const readings = [nearest, byCalendar];
    return refused(
      `That could be ${readings.map(periodText).join(' or ')}.`,
      readings.map(duringText),
      period,
    );
  }

  /** "Tuesday", "Friday the 13th", "Tue 9 May". */
  private weekday(text: string): Time | undefined {
    if (WEEKDAYS.includes(text))
      return { cycle: 'week', at: (week) => days(7 * week - 3 + WEEKDAYS.indexOf(text)) };
    const match = WEEKDAY_AND_DATE.exec(text);
    if (!match) return undefined;
    const [weekday, date] = [WEEKDAYS.indexOf(match[1] ?? match[4]!), match[2] ?? match[3]!];
    const time = BARE_DAY.test(date) ? dayOfMonth(Number(date)) : readDate(date, this.now);
    if (!holdsOfEach(time, isOneDay)) return undefined;
    return mapTime(time, (day) => {
      const actual = weekdayOf(day.start);
      if (actual === weekday) return day;
      if (recurs(time) && time.cycle === 'month') return undefined;
      const problem = `${periodText(day)} is a ${WEEKDAY_NAMES[actual]}, not a ${WEEKDAY_NAMES[weekday]}.`;
      return refused(problem, [duringText(day)], day);
    });
  }

  /** What a part is taken of. In "the end of the month" it is the present one. */
  private whole(text: string): Time | undefined {
    return this.single(/^(?:week|month|quarter|year)$/.test(text) ? `this ${text}` : text);
  }

  /** "Mid January", "the end of 2000", "earlier this year". */
  private third(text: string): Time | undefined {
    const [, early, mid, rest] = THIRD.exec(text) ?? [];
    // "Beginning January" and "beginning in January" mean since.
    if (!rest || /^beginning (?!of)/.test(text)) return undefined;
    const whole = this.whole(rest);
    const isComparative = /^(?:earlier|later) /.test(text);
    if (isComparative && whole && !recurs(whole) && whole.start <= this.now && this.now < whole.end) {
      const today = calendarUnit('day', 0, this.clock)!;
      if (isOneDay(whole)) return undefined;
      return early ? joined(firstOf(whole, 'day'), today) : joined(today, lastOf(whole, 'day'));
    }
    return mapTime(whole, (period) => thirdOf(period, early ? 0 : mid ? 1 : 2));
  }

  private part(
    wholeText: string | undefined,
    place: number | 'last',
    count: number,
    unit: string,
  ): Time | undefined {
    const everyYear: Recurring = { cycle: 'year', at: years };
    const everyMonth: Recurring = {
      cycle: 'month',
      at: (month) => months(Math.floor(month / 12), (((month % 12) + 12) % 12) + 1),
    };
    const whole = wholeText ? this.whole(wholeText) : WEEKDAYS.includes(unit) ? everyMonth : everyYear;
    return mapTime(whole, (period) => numberedPart(period, place, count, unit));
  }

  /** "The third week of 2027", "the last four months of 2021", "the second quarter". */
  private numbered(text: string): Time | undefined {
    const [, place, count, unit, whole] = NUMBERED.exec(text) ?? [];
    if (!unit) return undefined;
    const isWeekday = WEEKDAYS.includes(unit);
    const standsAlone = place && !count && (isWeekday || unit === 'quarter' || unit === 'half');
    if ((!whole && !standsAlone) || (count && (isWeekday || unit === 'weekend'))) return undefined;
    // In "last month 15th" and "last year March" the rest is no whole.
    if (!place && !count && !/^last \w+ (?:of |in |this |last |next |\d{4}$)/.test(text)) return undefined;
    if (!place && unit === 'year' && !/ (?:s|century|decade)$/.test(text)) return undefined;
    return this.part(whole, place ? Number(place) : 'last', Number(count ?? 1), unit);
  }

  /** "Q1 2016", "2019-H2", "week 3 of 2027". */
  private coded(text: string): Time | undefined {
    const [, before, code, place, after] = CODED.exec(text) ?? [];
    if (!code || (before && after)) return undefined;
    const whole = before ?? after;
    if (
      whole &&
      !holdsOfEach(this.whole(whole), (period) => period.startGranule === 'year' || code === 'week')
    )
      return undefined;
    return this.part(whole, Number(place), 1, code === 'q' ? 'quarter' : code === 'h' ? 'half' : code);
  }

  /** "The week of 16 September", "the month of May", "the week beginning 4 February". */
  private unitOf(text: string): Time | undefined {
    const [, unit, link, rest] =
      /^(week|month|year|decade) (of|starting|beginning|ending) (.+)$/.exec(text) ?? [];
    if (!rest) return undefined;
    if (link !== 'of') return this.offset(`1 ${text}`);
    if (unit === 'decade') return readEra(rest, this.now);
    const time = this.single(rest);
    if (unit !== 'week')
      return holdsOfEach(time, (period) => period.startGranule === unit) ? time : undefined;
    const day = this.settled(time);
    return day && isOneDay(day) ? derived(day, weekAt(day.start)) : undefined;
  }

  /** "2 days before yesterday", "the 2 weeks after 3 May", "2 weeks starting 20 May". */
  private offset(text: string): Time | undefined {
    const [, isWhole, length, side, origin] = OFFSET.exec(text) ?? [];
    if (length) {
      const anchor = this.settled(this.single(origin!));
      const place = !isWhole ? offsetFrom : side === 'from' ? stretchFrom : stretchBeside;
      return anchor && place(anchor, amountsOf(length), side === 'before' ? -1 : 1);
    }
    const [, stretch, edge, bound] = STRETCH.exec(text) ?? [];
    const anchor = bound === undefined ? undefined : this.settled(this.single(bound));
    return anchor && stretchFrom(anchor, amountsOf(stretch!), edge === 'ending' ? -1 : 1);
  }

  /** A time or part of the day, with its day before or after it. */
  private timed(text: string): Time | undefined {
    const found = PART_OF_DAY.exec(text.replace(/^(yesterday|today|tomorrow) pm$/, '$1 afternoon'));
    const [, half, part] = found ?? [];
    const rest = found ? found.input.replace(PART_OF_DAY, '').trim() : text;
    const onDate = (time: Period | undefined, date: string): Time | undefined => {
      const day = time && this.single(date.replace(/^(?:on|of) | on$/, ''));
      return holdsOfEach(day, isOneDay) ? mapTime(day, (each) => onDay(time!, each)) : undefined;
    };
    const alone = readTimeOfDay(rest, part);
    if (alone) return { cycle: 'day', at: (day) => onDay(alone, days(day)) };
    let time = part ? onDate(partOfDay(part, half), rest) : undefined;
    for (const [left, right] of cuts(rest))
      time ??= onDate(readTimeOfDay(right, part), left) ?? onDate(readTimeOfDay(left, part), right);
    return time;
  }

  /** What recurs, within one cycle: "Friday last week", "3 May last year", "November between 19 and 20". */
  private nested(text: string): Time | undefined {
    const inside = (inner: string, outer: string): Time | undefined => {
      const whole = this.single(outer);
      if (!whole) return undefined;
      const hasDays =
        /^(?:between|from) \d\d? \S+ \d\d?$/.test(inner) ||
        (BARE_DAY.test(inner) && outer.endsWith(' month'));
      const words = hasDays ? inner.replace(/\d+/g, '$&th') : inner.replace(/^(?:on|in) /, '');
      const part = /^(?:between|from) /.test(words) ? this.range(words) : this.single(words);
      if (!part || !recurs(part) || part.cycle === 'day') return undefined;
      const isLongEnough = holdsOfEach(whole, ({ start, end }) => end - start > DAY);
      return isLongEnough ? mapTime(whole, (period) => occurrenceIn(part, period)) : undefined;
    };
    for (const [left, right] of cuts(text)) {
      const time =
        inside(left, right.replace(/^(?:of|in) /, '')) ??
        inside(left.endsWith(' week') ? right.replace(/^- /, '') : right, left);
      if (time) return time;
    }
    return undefined;
  }
}
