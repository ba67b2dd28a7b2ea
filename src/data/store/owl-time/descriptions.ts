import {
  Calendar,
  civilDate,
  CYCLES,
  DAY,
  dayNumber,
  GRANULES,
  localName,
  monthNamed,
  offsetText,
  parseGranule,
  parseTime,
  weekdayOf,
  yearText,
} from '../../../core/index.js';
import { invalid, readingOf, type Reading } from '../reading.js';
import type { TimeProperties } from './properties.js';
import { offsetIn } from './time-zones.js';

const UTC = new Calendar();
const UNIX_TIME = /^(?:(?:unix|posix).?time|Q14654)$/i;
const WEEKDAYS = CYCLES.weekday.names.map((name) => name.toLowerCase());

const SYSTEM_HINT =
  'Such values match no time condition. Of the reference systems that time:hasTRS may name, LORI reads the Gregorian calendar and Unix time.';
const ZONE_HINT = `Such values match no time condition. Give their zone a tzont:GMToffset, such as "-PT5H".`;
const FIELDS_HINT =
  'Such values match no time condition. A description needs a year, and a valid value for each field down to its finest.';

/** A position by calendar fields, or by a number. `owner` is the instant or interval that has it. */
export function readDescription(
  node: number,
  owner: number,
  properties: TimeProperties,
  calendar: Calendar,
): Reading {
  const unreadable = (text: string | undefined, hint: string): Reading =>
    invalid({ code: 'unreadable-time', id: node, text, hint });
  const system = properties.otherSystem(properties.values(node, 'hasTRS').length > 0 ? node : owner);
  const number = properties.text(node, 'numericPosition');
  const position = number ?? properties.text(node, 'nominalPosition');
  if (system !== undefined || (position !== undefined && properties.text(node, 'year') === undefined)) {
    const span = number && UNIX_TIME.test(system ?? '') && parseTime(unixText(Number(number)), calendar);
    const shown = `${position ?? fieldsText(node, properties)}${system ? ` in ${system}` : ''}`;
    return span ? readingOf(span, node) : unreadable(shown, SYSTEM_HINT);
  }

  let text = fieldsText(node, properties);
  const [zone] = properties.values(node, 'timeZone');
  // A date keeps its day, whatever zone it names.
  const wall = zone !== undefined && text.includes('T') && parseTime(text, UTC);
  if (wall) {
    const offset = offsetIn(zone, wall.start, properties);
    if (offset === undefined)
      return unreadable(`${text} in ${localName(properties.terms.text(zone))}`, ZONE_HINT);
    text += offset === 0 ? 'Z' : offsetText(offset);
  }
  const span = parseTime(text, calendar);
  return span ? readingOf(span, node) : unreadable(/\d/.test(text) ? text : undefined, FIELDS_HINT);
}

function unixText(seconds: number): string {
  const date = new Date(Math.round(seconds * 1000));
  return Number.isNaN(date.getTime()) ? '' : date.toISOString().replace('.000', '');
}

/** ISO 8601 from `time:year`, `time:month` ("--02"), `time:day` ("---15"), …, with `?` for a field that is wanting. */
function fieldsText(node: number, properties: TimeProperties): string {
  const field = (name: string): number | undefined => {
    const text = properties.text(node, name)?.replace(/(?<=\d)(?:--)?(?:Z|[+-]\d\d:\d\d)?$/, '');
    return text === undefined ? undefined : Number(text.replace(/^--+/, '') || NaN);
  };
  const named = (name: string): string => localName(properties.text(node, name) ?? '').toLowerCase();
  const unit = properties.unitName(node);
  const [year, week] = [field('year') ?? NaN, field('week')];
  if (!(Number.isInteger(year) && Math.abs(year) < 1e6) || /^(?:decade|century|millenn?ium)$/.test(unit))
    return '?';
  let date = [
    year,
    field('month') ?? (named('monthOfYear') ? (monthNamed(named('monthOfYear')) ?? NaN) : undefined),
    field('day'),
  ];

  if (date[2] === undefined) {
    const [dayOfYear, weekday] = [field('dayOfYear'), WEEKDAYS.indexOf(named('dayOfWeek'))];
    const monday = week === undefined ? undefined : mondayOf(year, week);
    if (dayOfYear !== undefined) {
      const days = dayNumber(year, 1, dayOfYear);
      date = dayOfYear >= 1 && days < dayNumber(year + 1, 1, 1) ? partsOfDay(days) : [year, NaN];
    } else if (monday !== undefined && unit !== 'month' && unit !== 'year') {
      if (Number.isNaN(monday)) return `${yearText(year)}-W${week}`;
      if (weekday < 0 || unit === 'week') return weekText(monday);
      date = partsOfDay(monday + weekday);
    }
  }
  const finest = GRANULES.indexOf(parseGranule(unit) ?? 'second');
  const fields = [...date, field('hour'), field('minute'), field('second')].slice(
    0,
    GRANULES.length - finest,
  );
  return fields
    .slice(0, fields.findLastIndex((value) => value !== undefined) + 1)
    .map((value = NaN, index) =>
      index === 0
        ? yearText(value)
        : ' --T::'[index] + (value >= 0 ? `${value < 10 ? '0' : ''}${value}` : '?'),
    )
    .join('');
}

function partsOfDay(days: number): number[] {
  const { year, month, day } = civilDate(days);
  return [year, month, day];
}

/** The first day of a week as ISO 8601 numbers them, where the first has 4 January. NaN if the year has no such week. */
function mondayOf(year: number, week: number): number {
  const fourth = dayNumber(year, 1, 4);
  const monday = fourth - weekdayOf(fourth) + (week - 1) * 7;
  return Number.isInteger(week) && week >= 1 && monday + 3 < dayNumber(year + 1, 1, 1) ? monday : NaN;
}

const weekText = (monday: number): string =>
  [monday, monday + 6].map((days) => UTC.spanAt('day', days * DAY).text).join('/');
