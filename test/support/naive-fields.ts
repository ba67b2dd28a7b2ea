// What fields and conditions mean, on plain row objects. It shares no code with src/.
// A value is a number, or has a `label`: a name, a code, a place in a cycle, or a time in UTC.

export const DAY = 86_400_000;
const HOUR = DAY / 24;
const GRANULES = ['year', 'month', 'day', 'hour', 'minute', 'second'];
const MONTH = new Intl.DateTimeFormat('en', { month: 'long', timeZone: 'UTC' });
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

/** Sums and products in another order differ in their last bits, which must not break a tie. */
export const settled = (x) => Math.round(x * 1e9) / 1e9;
export const best = (degrees) => Math.max(0, ...degrees);
export const labelOf = (value) => value.label ?? String(value);
export const distinct = (values) => [...new Map(values.map((value) => [labelOf(value), value])).values()];
const clamp = (x) => settled(Math.max(0, Math.min(1, x)));
const iso = (instant, length) => new Date(instant).toISOString().slice(0, length);
const utc = ([year, month = 1, ...rest]) => Date.UTC(year, month - 1, ...rest);
const difference = (a, b) => (a === b ? 0 : a - b);

/** From `start` up to, but without, `end`. */
export function timeOf(label) {
  const parts = label.split(/\D/).map(Number);
  const end = utc(parts.with(-1, parts.at(-1) + 1));
  return { label, start: utc(parts), end, granule: GRANULES[parts.length - 1] };
}

export function intervalOf(from, to) {
  const first = timeOf(from);
  if (!to) return { ...first, label: `${from}/..`, end: Infinity };
  const last = timeOf(to);
  if (last.end <= first.start) return undefined;
  const duration = (last.start - first.start) / DAY;
  return { ...first, label: `${from}/${to}`, end: last.end, duration };
}

/** A time as a row's `times` writes it: in ISO 8601, with equal ends as one. */
export function isoOf({ label, start, end, granule }) {
  const length = { year: 4, month: 7, day: 10 }[granule];
  const ends = /[sQW]/.test(label) ? [iso(start, length), iso(end - 1, length)] : label.split('/');
  return [...new Set(ends)].join('/');
}

export function compare(a, b) {
  if (typeof a === 'number') return settled(a) - settled(b);
  if (a.granule) return a.start - b.start || difference(a.end, b.end);
  return a.rank === undefined ? a.label.localeCompare(b.label, 'en') : a.rank - b.rank;
}

const months = (count, granule, label) => (instant) => {
  const date = new Date(instant);
  const first = Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / count) * count;
  const [year, month] = [Math.floor(first / 12), (first % 12) + 1];
  return { label: label(year, month), start: utc([year, month]), end: utc([year, month + count]), granule };
};
const weekdayOf = (instant) => (new Date(instant).getUTCDay() + 6) % 7;

/** The calendar period around an instant. */
export const PERIODS = {
  decade: months(120, 'year', (year) => `${year}s`),
  year: (instant) => timeOf(iso(instant, 4)),
  quarter: months(3, 'month', (year, month) => `${year}-Q${(month + 2) / 3}`),
  month: (instant) => timeOf(iso(instant, 7)),
  week(instant) {
    const start = PERIODS.day(instant).start - weekdayOf(instant) * DAY;
    const thursday = start + 3 * DAY;
    const year = PERIODS.year(thursday);
    const number = String(Math.floor((thursday - year.start) / (7 * DAY)) + 1).padStart(2, '0');
    return { label: `${year.label}-W${number}`, start, end: start + 7 * DAY, granule: 'day' };
  },
  day: (instant) => timeOf(iso(instant, 10)),
  hour: (instant) => timeOf(iso(instant, 13)),
};

/** Each part of a time, with the granule that it needs. */
const PARTS = {
  ...Object.fromEntries(Object.entries(PERIODS).map(([name, of]) => [name, [of(0).granule, of]])),
  monthOfYear: [
    'month',
    (instant) => ({
      label: MONTH.format(instant),
      rank: new Date(instant).getUTCMonth(),
    }),
  ],
  weekday: ['day', (instant) => ({ label: WEEKDAYS[weekdayOf(instant)], rank: weekdayOf(instant) })],
  dayOfMonth: ['day', (instant) => new Date(instant).getUTCDate()],
  hourOfDay: ['hour', (instant) => Math.floor((instant % DAY) / HOUR)],
};

export const isOfTime = (row, field) => !row.fields[field] && (field === 'time' || field in PARTS);

/** A row's distinct values of a field, in the field's order. */
export function valuesOf(row, field) {
  const [granule, part] = PARTS[field] ?? [];
  const values =
    row.fields[field] ??
    {
      subject: [row.subject],
      object: row.objects.slice(0, 1),
      event: row.events,
      time: row.times,
      degree: [row.degree],
      duration: row.times.flatMap(({ duration }) => duration ?? []),
    }[field] ??
    row.times
      .filter((time) => GRANULES.indexOf(time.granule) >= GRANULES.indexOf(granule))
      .map(({ start }) => part(start));
  return distinct(values).sort(compare);
}

/** SQL's percentile_cont. */
export function percentile(numbers, share) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

const night = (x) => clamp(Math.min((x - 20) / 2, (30 - x) / 4));
const TERMS = {
  big: (x) => clamp((x - 1) / 4),
  'very big': (x) => TERMS.big(x) ** 2,
  'not big': (x) => 1 - TERMS.big(x),
  night: (x) => best([x - 24, x, x + 24].map(night)),
  low: (x, [q1, q2]) => (x < q2 ? clamp((q2 - x) / (q2 - q1)) : 0),
  medium: (x, quartiles) => 1 - TERMS.low(x, quartiles) - TERMS.high(x, quartiles),
  high: (x, [, q2, q3]) => (x > q2 ? clamp((x - q2) / (q3 - q2)) : 0),
};

const DAYS_IN = { hours: 1 / 24, days: 1, weeks: 7, months: 30.4375 };

/** Below 0 if x is less or earlier, and 0 if they are equal or touch. */
function side(x, v) {
  if (typeof x === 'number') return settled(x - v);
  if (!x.granule) return x.label === v || x.code === v ? 0 : NaN;
  const { start, end } = timeOf(v);
  return x.end <= start ? -1 : Number(x.start >= end);
}

function compared(x, op, v, isApprox) {
  const s = side(x, v);
  const holds = { '=': s === 0, '<': s < 0, '<=': s <= 0, '>': s > 0, '>=': s >= 0 }[op];
  return holds ? 1 : isApprox ? clamp((0.3 - Math.abs(s / v)) / 0.2) : 0;
}

/** The degree of one condition on a row. */
export function degreeOf(row, { field, op, values, other, unit, isApprox, term }, quartilesOf) {
  const own = valuesOf(row, field);
  if (op === 'has' || op === 'lacks') return Number(own.length > 0 === (op === 'has'));
  if (term) return best(own.map((x) => TERMS[term](x, quartilesOf(field))));
  const wanted = other ? valuesOf(row, other) : values.map((v) => (unit ? v * DAYS_IN[unit] : v));
  const degrees = (as) => own.flatMap((x) => wanted.map((v) => compared(x, as, v, isApprox)));
  if (op !== '!=' && op !== 'not in') return best(degrees(op === 'in' ? '=' : op));
  return degrees('=').length > 0 ? 1 - best(degrees('=')) : 0;
}
