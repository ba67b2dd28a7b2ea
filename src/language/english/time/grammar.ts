import { DAY, isClockGranule, type Clock } from '../../../core/index.js';
import { cuts, isFragment } from './canonical-text.js';
import { BARE_DAY, dayOfMonth, readDate, readEra } from './dates.js';
import { amountsOf, LENGTH } from './durations.js';
import { readEaster } from './easter.js';
import { readNeighbour } from './neighbours.js';
import {
  cycleNumber,
  holdsOfEach,
  latest,
  mapTime,
  occurrenceIn,
  recurs,
  type Reader,
  type Time,
} from './occurrence.js';
import { offsetFrom, stretchBeside, stretchFrom } from './offsets.js';
import { readCoded, readNumbered, readThird } from './part-phrases.js';
import { days, derived, isOneDay, weekAt, type Period } from './period.js';
import { withSharedWords } from './range-ends.js';
import { rangeBetween } from './ranges.js';
import { calendarUnit, readRelative, wallTimeOf } from './relative.js';
import { readSeason } from './seasons.js';
import { onDay, partOfDay, readTimeOfDay } from './time-of-day.js';
import { readWeekday } from './weekdays.js';

const OFFSET = new RegExp(`^(whole )?(${LENGTH}) (before|after|from) (.+)$`);
const STRETCH = new RegExp(`^(${LENGTH}) (starting|beginning|ending)(?: on| from| in| at)? (.+)$`);
const PART_OF_DAY =
  /(?:^| )(?:in |at |during )?(?:(early|late) )?(?:in |at )?(morning|afternoon|evening|night)\b(?: of\b)?/;
const CONNECTOR = /^(to|until|through|and|-|~) (.+)$/;

/** Reads the canonical text of a time. Each piece of the text is read once, which bounds the work. */
export class Grammar implements Reader {
  readonly now: number;
  private readonly known = new Map<string, Time | undefined>();

  constructor(readonly clock: Clock) {
    this.now = wallTimeOf(clock);
  }

  /** A single time or a range. What recurs is taken at its latest occurrence up to now. */
  period(text: string): Period | undefined {
    return this.settled(this.single(text) ?? this.range(text));
  }

  /** Anything but a range of two times. */
  single(text: string): Time | undefined {
    if (isFragment(text)) return undefined;
    if (this.known.has(text)) return this.known.get(text);
    const time =
      readDate(text, this.now) ??
      readEra(text, this.now) ??
      readRelative(text, this.clock) ??
      readEaster(text) ??
      readSeason(this, text) ??
      readNeighbour(this, text) ??
      readWeekday(this, text) ??
      readThird(this, text) ??
      readNumbered(this, text) ??
      readCoded(this, text) ??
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
      const [from, to] = withSharedWords(left, right);
      const [first, last] = [this.rangeEnd(from, to), this.rangeEnd(to, from)];
      const range = first && last && rangeBetween(first, last);
      // With no "from" to make them bounds, "early to mid 2015" is as vague as its ends.
      const isVague =
        !opener && [first, last].every((end) => holdsOfEach(end, (period) => period.isVague === true));
      if (range) return isVague ? mapTime(range, (period) => ({ ...period, isVague })) : range;
    }
    return undefined;
  }

  /** A bare number is a day of the month only opposite a day, and "now" is a second only opposite a time of day. */
  private rangeEnd(text: string, opposite: string): Time | undefined {
    if (text === 'now' && holdsOfEach(this.single(opposite), (other) => !isClockGranule(other.startGranule)))
      return this.single('today');
    if (!BARE_DAY.test(text)) return this.single(text);
    if (/ (?:ago|back|before|after|from)\b/.test(opposite)) return undefined;
    return holdsOfEach(this.single(opposite), isOneDay) ? dayOfMonth(Number(text)) : undefined;
  }

  /** "The week of 16 September", "the month of May", "the week beginning 4 February". */
  private unitOf(text: string): Time | undefined {
    const [, unit, link, rest] =
      /^(weekend|week|month|year|decade) (of|starting|beginning|ending) (.+)$/.exec(text) ?? [];
    if (!rest) return undefined;
    if (link !== 'of') return this.offset(`1 ${text}`);
    if (unit === 'decade') return readEra(rest, this.now);
    const time = this.single(rest);
    if (!unit!.startsWith('week'))
      return holdsOfEach(time, (period) => period.startGranule === unit) ? time : undefined;
    const day = this.settled(time);
    if (!day || !isOneDay(day)) return undefined;
    const week = weekAt(day.start);
    return derived(day, unit === 'week' ? week : days(week.end / DAY - 2, 2));
  }

  /** "2 days before yesterday", "the 2 weeks after 3 May", "2 weeks starting 20 May". */
  private offset(text: string): Time | undefined {
    const [, isWhole, length, side, origin] =
      OFFSET.exec(text.replace(/ ago (?=today$|yesterday$)/, ' before ')) ?? [];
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
    // In "Monday morning 6-8" the numbers are hours.
    let time = part && !/[a-z] \d\d? - \d\d?$/.test(rest) ? onDate(partOfDay(part, half), rest) : undefined;
    for (const [left, right] of cuts(rest))
      time ??= onDate(readTimeOfDay(right, part), left) ?? onDate(readTimeOfDay(left, part), right);
    return time;
  }

  /** What recurs, within one cycle: "Friday last week", "3 May last year", "November between 19 and 20". */
  private nested(text: string): Time | undefined {
    const inside = (inner: string, outer: string): Time | undefined => {
      // In "Tuesday two weeks ago" the whole is that week.
      const [, count, unit, side] =
        /^(\d{1,3}) (week|month|year) (ago|from now|from today)$/.exec(outer) ?? [];
      const whole = unit
        ? calendarUnit(unit, (side === 'ago' ? -1 : 1) * Number(count), this.clock)
        : this.single(outer);
      if (!whole) return undefined;
      const hasDays =
        /^(?:between|from) \d\d? \S+ \d\d?$/.test(inner) ||
        (BARE_DAY.test(inner) && outer.endsWith(' month'));
      const words = hasDays ? inner.replace(/\d+/g, '$&th') : inner.replace(/^(?:on|in) /, '');
      const isRange = /^(?:between|from) /.test(words);
      const part = isRange ? this.range(words) : this.single(words);
      if (!part || !recurs(part) || part.cycle === 'day') return undefined;
      const isLongEnough = holdsOfEach(whole, ({ start, end }) => end - start > DAY);
      // A February that lacks the 29th is passed over, unless its year is stated.
      const occurrence = (period: Period): Period | undefined =>
        recurs(whole) && !part.at(cycleNumber(part.cycle, period.start))
          ? undefined
          : occurrenceIn(part, period);
      const time = isLongEnough ? mapTime(whole, occurrence) : undefined;
      // In "from 30 December to 2 January 2015" the year is that of the end alone.
      const isOverrun = time && !recurs(time) && !recurs(whole) && time.end > whole.end;
      return isOverrun && isRange ? undefined : time;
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
