import type { Participants } from './participants.js';
import { isAlwaysDated, momentIn, type Dates } from './dates.js';
import { momentsOf, type Extent } from './extents.js';
import { twinOf, type Family } from './families.js';
import type { Fields } from './fields.js';
import type { Mark } from './kinds.js';
import type { Moment } from './moments.js';
import { anyOf, sizeOf, type Item, type Proposal } from './proposal.js';
import type { Role } from './roles.js';
import type { Step, Survey } from './survey.js';
import { TimeItems } from './time-items.js';
import type { Timing } from './time-sources.js';

/** What sets one of a family's predicates apart. */
export interface Variant {
  readonly timing: Timing | undefined;
  /** Whether the events that lack its time stay. */
  readonly keepsUndated: boolean;
  /** The roles that a match must have: the subject and the object. */
  readonly required: readonly Role[];
}

/** Writes the `where` and the `fields` of a family's predicates. */
export class Conditions {
  constructor(
    private readonly survey: Survey,
    private readonly family: Family,
    private readonly dates: Dates,
    private readonly fields: Fields,
    private readonly term: (id: number) => string,
  ) {}

  /** Every field is optional, so that new data may lack it, and a query that does not read it skips it. */
  body(
    roles: readonly Role[],
    { timing, keepsUndated, required }: Variant,
  ): Pick<Proposal, 'where' | 'fields' | 'time'> {
    const { survey, family, fields, dates } = this;
    const time = timing ? fields.timeOf(timing) : [];
    const isDated = timing !== undefined && (!keepsUndated || isAlwaysDated(survey, family, timing));
    const waypoints = new Map<string, string>();
    const optional = roles.filter((role) => !required.includes(role));
    // As a field, a node that describes a time would show its name. Its own predicate asks by it.
    const isSpelt = (date: Moment | undefined): boolean =>
      date !== undefined && survey.someValues(date.property).some((id) => survey.dataset.terms.isLiteral(id));
    const otherDates = dates.timings.filter((other) => other !== timing && isSpelt(momentIn(other)));
    const nameOf = (date: Timing): string => fields.timeOf(date)[0]!.slice(1);
    const where = [
      ...this.anchor(isDated, required),
      ...family.unlike.map((mark) => ({ not: this.marked(mark) })),
      ...required.flatMap((role) => this.patterns(role, waypoints, true)),
      ...(isDated
        ? this.time(timing, time)
        : time.length > 0
          ? [{ optional: this.time(timing!, time) }]
          : []),
      ...otherDates
        .filter((date) => !time.includes(`?${nameOf(date)}`))
        .map((date) => ({ optional: this.time(date, fields.timeOf(date)) })),
      ...optional.map((role) => ({ optional: this.patterns(role, waypoints, false) })),
      ...(fields.duration ? [{ optional: this.duration(dates.pair!) }] : []),
    ];
    return {
      where,
      time,
      fields: [
        ...otherDates.map((date) => ({ name: nameOf(date) })),
        ...optional.map((role) => ({ name: fields.nameOf(role), unit: fields.unitOf(role) })),
        ...(fields.duration ? [{ name: 'duration', unit: fields.duration }] : []),
      ],
    };
  }

  /** As many roles as leave a tenth of a query's conditions to whoever asks. */
  fitting({ roles, subject, actor, object, pair }: Participants, most: number): Role[] {
    const required = roles.filter((role) => [subject, actor, object, ...(pair ?? [])].includes(role));
    const sizes = this.dates.timings.map((timing) =>
      sizeOf(this.body(required, { timing, required, keepsUndated: true }).where),
    );
    let room = 0.9 * most - Math.max(required.length, ...sizes);
    return roles.filter(
      (role) => required.includes(role) || (room -= 1 + sizeOf(this.patterns(role, new Map(), false))) >= 0,
    );
  }

  /** What finds the events, unless the other patterns do. */
  private anchor(isDated: boolean, required: readonly Role[]): readonly Item[] {
    const { mark, table, sequels } = this.family;
    const isMarked = ({ path: [first] }: Role): boolean =>
      !mark!.values && first!.property === mark!.property && !first!.isInverse === !mark!.isInverse;
    if (mark) return required.some(isMarked) ? [] : this.marked(mark);
    if (isDated || (table && required.length > 0)) return [];
    const anchors = [this.family, ...sequels].flatMap((part) => part.anchors);
    return anyOf(anchors.map((property) => [this.pattern('?event', { property }, '[]')]));
  }

  private marked(mark: Mark): readonly Item[] {
    return anyOf(
      (mark.values?.map(this.term) ?? ['[]']).map((value) => [this.pattern('?event', mark, value)]),
    );
  }

  private pattern(from: string, { property, isInverse }: Step, to: string): string {
    return (isInverse ? [to, this.term(property), from] : [from, this.term(property), to]).join(' ');
  }

  /** The patterns from the event to a role. They start at the last node on the way that is bound already. */
  private patterns(role: Role, waypoints: Map<string, string>, isRequired: boolean): Item[] {
    const { survey, family } = this;
    const { path, only } = role;
    const variable = `?${this.fields.nameOf(role)}`;
    const keyOf = (length: number): string => JSON.stringify(path.slice(0, length));
    const known = Math.max(
      0,
      path.findLastIndex((_, index) => waypoints.has(keyOf(index))),
    );
    let from = waypoints.get(keyOf(known)) ?? '?event';
    const steps = path.flatMap((step, index) => {
      if (index < known) return [];
      const before = from;
      from = index === path.length - 1 ? variable : `${variable}_via${index + 1}`;
      if (isRequired) waypoints.set(keyOf(index + 1), from);
      const twins =
        index === 0 ? family.sequels.map((part) => twinOf(survey, step.property, part)).filter(Boolean) : [];
      return anyOf(
        [step.property, ...twins].map((property) => [this.pattern(before, { ...step, property }, from)]),
      );
    });
    // A class that all the events have besides their own tells none apart.
    const [shared, ...others] = path[0]!.property === survey.type ? (family.mark?.values ?? []) : [];
    const isIdle = shared && others.length === 0 && role.distinct > 1;
    return [
      ...(only ? [this.pattern('?event', { property: only[0] }, this.term(only[1]))] : []),
      ...steps,
      ...(isIdle ? [`notEqual(${variable}, ${this.term(shared)})`] : []),
    ];
  }

  private time(timing: Timing, variables: readonly string[]): readonly Item[] {
    const { survey, family, term } = this;
    const sequels = family.sequels.map((part) => {
      const moments = part.timeSources.flatMap(({ extents }) => extents.flatMap(momentsOf));
      const twin = ({ property }: Moment): Moment =>
        moments.find((each) => each.property === twinOf(survey, property, part))!;
      const extents = timing.extents.map(({ start, end, noun }) => ({
        start: twin(start),
        end: end && twin(end),
        noun,
      }));
      return new TimeItems(survey, part, { ...timing, extents }, variables, term).items();
    });
    return anyOf([new TimeItems(survey, family, timing, variables, term).items(), ...sequels]);
  }

  private duration({ start, end }: Required<Extent>): Item[] {
    const bound = (moment: Moment, variable: string): readonly Item[] =>
      this.time({ extents: [{ start: moment, noun: [] }], descriptions: [] }, [variable]);
    return [
      ...bound(start, '?duration_from'),
      ...bound(end, '?duration_to'),
      `elapsed(?duration_from, ?duration_to, '${this.fields.duration}', ?duration)`,
    ];
  }
}
