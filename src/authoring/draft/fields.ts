import { CYCLES, isAsFineAs, periodAt, PERIODS, type CycleName, type PeriodName } from '../../core/index.js';
import { BUILT_IN_FIELDS, isOfTime } from '../../plan/index.js';
import type { Participants } from './participants.js';
import { durationUnit, type Dates } from './dates.js';
import { momentsOf, spansOf } from './extents.js';
import type { Role } from './roles.js';
import type { Survey } from './survey.js';
import type { Timing } from './time-sources.js';
import { camelCase, firstOf, Namer, type Words } from './words.js';

/** Variables of these names would become outputs, or hide what every row has. */
const RESERVED = ['subject', 'object', 'event', 'time', 'degree'];

/** The parts of time that a column of each name may repeat. */
const MEANINGS: Readonly<Record<string, readonly (PeriodName | CycleName)[]>> = {
  month: ['month', 'monthOfYear'],
  day: ['day', 'dayOfMonth', 'weekday'],
  hour: ['hourOfDay'],
};

const hidesTime = (name: string): boolean =>
  BUILT_IN_FIELDS.has(name) && isOfTime(BUILT_IN_FIELDS.get(name)!);

/** A name that hides nothing. Without a time, there are no parts of it to hide. */
export function fieldName(words: Words, isDated = true): string {
  const name = camelCase(words).replace(/^(?=\d)/, 'n');
  return RESERVED.includes(name) || (isDated && hidesTime(name)) ? `${name}Value` : name;
}

/** Whether a role is named for a part of the event's time, and says just that. */
export function repeatsTime(survey: Survey, { name, path }: Role, main: Timing | undefined): boolean {
  const part = BUILT_IN_FIELDS.get(camelCase(name))?.part;
  const [date, column] = [main?.extents[0]?.start, path[0]!.property];
  if (!part || !date || path.length > 1) return false;
  const {
    terms,
    settings: { calendar },
  } = survey.dataset;
  const spellings = (meaning: PeriodName | CycleName, node: number): unknown[] => {
    const [span] = spansOf(survey, node, date.property);
    const cycle = meaning in CYCLES ? CYCLES[meaning as CycleName] : undefined;
    if (!span || !isAsFineAs(span, cycle?.granule ?? PERIODS[meaning as PeriodName])) return [];
    if (!cycle) {
      const { label } = periodAt(meaning as PeriodName, span.start, calendar);
      return [label, label.split('-').at(-1), Number(/\d+(?=\D*$)/.exec(label)![0])];
    }
    const place = cycle.placeAt(calendar.zone.toWall(span.start));
    const word = 'names' in cycle ? cycle.names[place - 1] : undefined;
    // Weekdays are counted from 0 or 1, and from Sunday or Monday.
    return [
      place,
      word,
      word?.slice(0, 3),
      ...(meaning === 'weekday' ? [place - 1, place % 7, (place % 7) + 1] : []),
    ];
  };
  return (MEANINGS[part] ?? [part]).some((meaning) =>
    survey.someHolders(column).every((node) => {
      const text = terms
        .text(survey.values(node, column)[0]!)
        .toLowerCase()
        .replace(/^0(?=\d)/, '');
      return spellings(meaning, node).some((each) => String(each).toLowerCase() === text);
    }),
  );
}

/** The names that all of a family's predicates share. */
export class Fields {
  /** The unit of `duration`, if that is to be worked out. */
  readonly duration: string | undefined;
  private readonly namer = new Namer(['event', 'span']);
  private readonly names = new Map<Role | number, string>();
  private readonly units = new Map<Role, string | undefined>();

  constructor(survey: Survey, { roles, subject }: Participants, { timings, pair }: Dates) {
    const stated = roles.find(
      ({ sort, words }) => sort === 'number' && /duration|length of stay/.test(words.join(' ')),
    );
    if (pair && stated)
      this.units.set(stated, stated.unit ?? durationUnit(survey, pair, stated.path[0]!.property));
    this.duration = pair && !stated ? durationUnit(survey, pair) : undefined;
    if (this.duration) this.namer.name('duration');

    for (const { property, parts } of timings
      .filter(({ link }) => !link)
      .flatMap(({ extents }) => extents.flatMap(momentsOf))) {
      // A year that has its month added is a year no longer.
      const own = survey
        .words(property)
        .filter((word) => word !== 'has' && !(parts.length > 0 && word === 'year'));
      const words = firstOf(own, ['date']);
      const isField = timings.length > 1 || subject === 'time' || !hidesTime(camelCase(words));
      if (!this.names.has(property))
        this.names.set(property, this.namer.name(isField ? fieldName(words) : camelCase(words)));
    }
    for (const role of roles) {
      // Of two with one name, the event's own keeps it, and else neither does.
      const isShared = roles.some(
        (other) =>
          other !== role && other.name.join() === role.name.join() && other.path.length <= role.path.length,
      );
      const name = fieldName(isShared && role !== subject ? role.longName : role.name, timings.length > 0);
      this.names.set(role, this.namer.name(this.duration && name === 'duration' ? 'statedDuration' : name));
    }
  }

  /** Of a role, or of a date by its property. */
  nameOf(key: Role | number): string {
    return this.names.get(key)!;
  }

  unitOf(role: Role): string | undefined {
    return this.units.get(role) ?? role.unit;
  }

  /** The variables of a time. There are none where the event's own is meant. */
  timeOf({ link, extents }: Timing): string[] {
    if (!link) return extents.flatMap(momentsOf).map(({ property }) => `?${this.nameOf(property)}`);
    return extents.some(({ end }) => end) ? ['?span_start', '?span_end'] : ['?time'];
  }
}
