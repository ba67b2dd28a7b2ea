// What the sequence operations mean, by nested loops. It shares no code with src/.
// A row's `occurrences` are its times, each with the `id` of what happened then.
import { NaiveAnalysis } from './naive-analysis.js';
import { best, compare, DAY, intervalOf, labelOf, settled, timeOf, valuesOf } from './naive-fields.js';
import { eventsOf, graded, groupsBy, NONE, product } from './naive-rows.js';

const startOf = ({ label }) => label.split('/')[0];
/** Undefined for an open end. */
const endOf = ({ label, end }) => (end === Infinity ? undefined : label.split('/').at(-1));

/** The days from one ISO time to another, in the coarser granule. Below 0 if they are reversed. */
function daysBetween(from, to) {
  const length = Math.min(from.length, to.length);
  const [a, b] = [from, to].map((label) => timeOf(label.slice(0, length)));
  const monthOf = ({ start }) => new Date(start).getUTCFullYear() * 12 + new Date(start).getUTCMonth();
  // Twelve such months are a year of 365.25 days.
  return ['year', 'month'].includes(a.granule)
    ? (monthOf(b) - monthOf(a)) * 30.4375
    : (b.start - a.start) / DAY;
}

/** Undefined if the later occurrence does not follow the earlier. */
function gapBetween(earlier, later, isFromEnd) {
  const from = isFromEnd ? endOf(earlier.time) : startOf(earlier.time);
  if (earlier.id === later.id || !from) return undefined;
  const [order, gap] = [startOf(earlier.time), from].map((each) => daysBetween(each, startOf(later.time)));
  return order >= 0 && gap >= 0 ? gap : undefined;
}

/** `(none)` stands for a missing key, which pairs with nothing. */
const shareValue = (a, b, field) =>
  product([valuesOf(a, field), valuesOf(b, field)]).some(([x, y]) => x !== NONE && labelOf(x) === labelOf(y));

const timed = (rows) => rows.filter(({ times }) => times.length > 0);
const latestOf = (rows) => rows.map(({ times }) => times[0]).reduce((a, b) => (b.end > a.end ? b : a));

function episodeOf(subject, rows, table) {
  const [first] = rows[0].times;
  const time = rows.length === 1 ? first : intervalOf(startOf(first), endOf(latestOf(rows)));
  return {
    subject,
    objects: [],
    events: [],
    times: [time],
    degree: best(rows.map(({ degree }) => degree)),
    fields: { events: [eventsOf(rows, table).length] },
    occurrences: [{ id: `Episodes ${labelOf(subject)} ${time.label}`, time }],
  };
}

export class NaiveSequences extends NaiveAnalysis {
  meetingGap(degree, gap, conditions) {
    return settled(this.meeting({ degree, fields: { gap: [gap] } }, conditions, {}));
  }

  /** The `degree` and `gap` of the row's best partner, and of equals the nearest. */
  partnerOf(row, others, { conditions, isFromEnd, on = ['subject'] }, sides) {
    const partners = [];
    for (const other of others) {
      if (!on.every((field) => shareValue(row, other, field))) continue;
      for (const [own, its, side] of product([row.occurrences, other.occurrences, sides])) {
        const gap = side === 'later' ? gapBetween(own, its, isFromEnd) : gapBetween(its, own, isFromEnd);
        if (gap !== undefined) partners.push({ gap, degree: this.meetingGap(other.degree, gap, conditions) });
      }
    }
    return partners.sort((a, b) => b.degree - a.degree || a.gap - b.gap)[0] ?? { degree: 0 };
  }

  // Without another table, each of these pairs the table with itself.
  WithLater(table, step, other = table, sides = ['later']) {
    const rows = timed(table.rows).map((row) => {
      const { degree, gap } = this.partnerOf(row, other.rows, step, sides);
      return { ...row, degree: this.tNorm(row.degree, degree), fields: { ...row.fields, gap: [gap] } };
    });
    const columns = [...new Set(['gap', ...table.columns])];
    return { ...table, columns, rows: graded(rows, ({ degree }) => degree) };
  }

  WithEarlier(table, step, other) {
    return this.WithLater(table, step, other, ['earlier']);
  }

  WithoutLater(table, step, other = table, sides = ['later']) {
    const degreeFor = (row) =>
      this.tNorm(row.degree, 1 - this.partnerOf(row, other.rows, step, sides).degree);
    return { ...table, rows: graded(timed(table.rows), degreeFor) };
  }

  WithoutEarlier(table, step, other) {
    return this.WithoutLater(table, step, other, ['earlier']);
  }

  WithNearby(table, step, other) {
    return this.WithLater(table, step, other, ['later', 'earlier']);
  }

  WithoutNearby(table, step, other) {
    return this.WithoutLater(table, step, other, ['later', 'earlier']);
  }

  joins(run, row, conditions) {
    const end = endOf(latestOf(run));
    if (!end) return true;
    const gap = daysBetween(end, startOf(row.times[0]));
    return gap < 0 || this.meetingGap(1, gap, conditions) === 1;
  }

  Episodes(table, { conditions, per = 'subject' }) {
    const sorted = timed(table.rows).sort((a, b) => compare(a.times[0], b.times[0]));
    const rows = groupsBy(sorted, [per]).flatMap(({ keys: [key], rows }) => {
      const runs = [];
      for (const row of rows) {
        if (key !== undefined && runs.length > 0 && this.joins(runs.at(-1), row, conditions))
          runs.at(-1).push(row);
        else runs.push([row]);
      }
      return runs.map((run) => episodeOf(key ?? NONE, run, table));
    });
    return { rows, columns: ['events'] };
  }
}
