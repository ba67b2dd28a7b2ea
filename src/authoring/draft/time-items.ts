import { MONTH_NAMES } from '../../core/index.js';
import { momentsOf, type Extent } from './extents.js';
import type { Family } from './families.js';
import { UNITS, type Moment, type Unit } from './moments.js';
import { beginningOfAll, endedWithoutEnd } from './open-ends.js';
import { anyOf, type Item } from './proposal.js';
import type { Survey } from './survey.js';
import type { Timing } from './time-sources.js';

/** Writes the items that bind an event's time to one variable, or to those of its start and its end. */
export class TimeItems {
  constructor(
    private readonly survey: Survey,
    private readonly family: Family,
    private readonly timing: Timing,
    private readonly variables: readonly string[],
    private readonly term: (id: number) => string,
  ) {}

  items(): readonly Item[] {
    const { link, extents, descriptions } = this.timing;
    const event = '?event';
    if (extents.length === 0) return anyOf(descriptions.map((id) => [`${event} ${this.term(id)} []`]));
    const node = link === undefined ? event : '?span';
    const branches = extents.map((extent, index) => [
      ...extents
        .slice(0, index)
        .flatMap(momentsOf)
        .map(({ property }) => `noValue(${node}, ${this.term(property)})`),
      ...this.extent(extent, node),
    ]);
    return [...(link === undefined ? [] : [`${event} ${this.term(link)} ?span`]), ...anyOf(branches)];
  }

  private extent(extent: Extent, node: string): readonly Item[] {
    const { start, end } = extent;
    const { survey, family, timing } = this;
    const intervals =
      end || family.table || timing.link
        ? []
        : family.nodes.flatMap((id) => survey.values(id, start.property));
    const beginning = beginningOfAll(survey, intervals);
    if (beginning)
      return [
        { note: 'None of these intervals has an end, so each is dated by its beginning.' },
        ...this.variables.flatMap((variable) => [
          `${node} ${this.term(start.property)} ${variable}_interval`,
          `${variable}_interval ${this.term(beginning)} ${variable}`,
        ]),
      ];
    if (!end) return this.variables.flatMap((variable) => this.moment(start, node, variable));
    const [first, last] = this.variables as [string, string];
    const [from, to] = [this.moment(start, node, first), this.moment(end, node, last)];
    const lacks = (one: Moment, other: Moment): boolean =>
      this.survey.holders(other.property).some((id) => !this.survey.has(id, one));
    const ended = endedWithoutEnd(this.survey, this.family, this.timing.link, extent);
    const atStart = [
      ...(typeof ended === 'number' ? [`${node} ${this.term(ended)} []`] : []),
      ...this.moment(start, node, last),
      `noValue(${node}, ${this.term(end.property)})`,
    ];
    const ending = anyOf(ended ? [to, atStart] : [to]);
    const started = [...from, ...(lacks(end, start) && ended !== 'all' ? [{ optional: ending }] : ending)];
    const unstarted = [...to, `noValue(${node}, ${this.term(start.property)})`];
    return anyOf(lacks(start, end) ? [started, unstarted] : [started]);
  }

  /** Where a part is missing or odd, the time is as fine as the parts before it allow. */
  private moment({ property, parts }: Moment, node: string, variable: string): readonly Item[] {
    const whole = (into: string): string => `${node} ${this.term(property)} ${into}`;
    const nameOf = (index: number): string => `${variable}_${parts[index]!.unit}`;
    const joining = (count: number): Item[] => {
      if (count === 0) return [whole(variable)];
      const used = parts.slice(0, count);
      const pieces = used.map(({ unit }, index) => `'${UNITS[unit].separator}', ${nameOf(index)}2`);
      return [
        whole(`${variable}_base`),
        ...used.flatMap(({ property: id, unit }, index) => [
          `${node} ${this.term(id)} ${nameOf(index)}`,
          ...(parts[index]!.isComplete ? [] : [`regex(${nameOf(index)}, '${UNITS[unit].pattern}')`]),
          ...(PADDINGS[unit] ?? asWritten)(nameOf(index)),
          `regex(${nameOf(index)}0, '0?([0-9]{2}(?::.*)?)', ${nameOf(index)}2)`,
        ]),
        `strConcat(${variable}_base, ${pieces.join(', ')}, ${variable})`,
      ];
    };
    const fallbacks = parts.flatMap(({ property: id, unit, isComplete }, index) => {
      const odd = `${nameOf(index)}_given`;
      const fits = [`${node} ${this.term(id)} ${odd}`, `regex(${odd}, '${UNITS[unit].pattern}')`];
      return isComplete ? [] : [[...joining(index), { not: fits }]];
    });
    const note = { note: 'Pads each part to two digits, and joins them into one time.' };
    return [...(parts.length > 0 ? [note] : []), ...anyOf([joining(parts.length), ...fallbacks])];
  }
}

/** Gives the variable that ends in 0 the time on the 24-hour clock, after a 0. */
function onFullClock(time: string): readonly Item[] {
  const [hour, rest, later, padded] = ['_hour', '_rest', '_later', '0'].map((suffix) => time + suffix);
  const read = (hours: string, half: string): string =>
    `regex(${time}, '0?(${hours})(:[0-9:]+) ?(?i:${half})', ${hour}, ${rest})`;
  return anyOf([
    [read('12', 'am'), `strConcat('000', ${rest}, ${padded})`],
    [read('[1-9]|1[01]', 'am'), `strConcat('0', ${hour}, ${rest}, ${padded})`],
    [read('12', 'pm'), `strConcat('012', ${rest}, ${padded})`],
    [read('[1-9]|1[01]', 'pm'), `sum(${hour}, 12, ${later})`, `strConcat('0', ${later}, ${rest}, ${padded})`],
  ]);
}

/** Gives the variable that ends in 0 the month's number, after a 0. */
const asNumber = (month: string): readonly Item[] =>
  anyOf(
    MONTH_NAMES.map((name, index) => [
      `regex(${month}, '(?i:${name.slice(0, 3)}).*')`,
      `strConcat('0${index + 1}', ${month}0)`,
    ]),
  );

const withColon = (time: string): readonly Item[] => [
  `regex(${time}, '([0-9]{2})h?([0-9]{2})', ${time}_hour, ${time}_minute)`,
  `strConcat('0', ${time}_hour, ':', ${time}_minute, ${time}0)`,
];

const asWritten = (part: string): readonly Item[] => [`strConcat('0', ${part}, ${part}0)`];

const PADDINGS: Partial<Record<Unit, (variable: string) => readonly Item[]>> = {
  halfDayClock: onFullClock,
  digitClock: withColon,
  monthName: asNumber,
};
