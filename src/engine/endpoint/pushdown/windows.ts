import type { Range } from '../../../core/index.js';
import { isVariable, type Operand, type Temporal } from '../../../plan/index.js';
import { propertiesCalled } from '../lookup/properties.js';
import { GRANULARITY, vocabularyOf } from '../lookup/vocabulary.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { daysIn, isShort } from './days.js';
import type { Join } from './join.js';
import { routeFilter } from './route-filter.js';
import { mayTouch, type Side } from './time-filter.js';
import { sampleOf } from './time-sample.js';
import { supportOf } from './window-support.js';

/** Has the store leave out the events that cannot touch each window's support. */
export async function pushWindows(requests: RequestGroup, join: Join): Promise<void> {
  const pending = join.conditions.filter((condition) => condition.kind === 'temporal');
  // A window that hangs on another event is narrower once that event's own window is in place.
  const waits = ({ times }: Temporal): boolean =>
    times.some(
      (time) => isVariable(time) && pending.some(({ event }) => join.nameOf(event) === join.nameOf(time)),
    );
  while (pending.length > 0) {
    const [temporal] = pending.splice(
      Math.max(
        pending.findIndex((each) => !waits(each)),
        0,
      ),
      1,
    ) as [Temporal];
    const ends = endsOf(temporal.event, join).filter(([name]) => join.has(name));
    const properties = temporal.property && (await propertiesCalled(requests, temporal.property));
    if (ends.length === 0 || (properties && properties.length !== 1)) continue;
    const support = await supportOf(requests, temporal, join);
    if (!support) continue;
    for (const [name, side] of ends)
      await pushWindow(requests, join, { name, side, support, property: properties?.[0] });
  }
}

/** The variables that give an event's time: itself, or the two of `time: [?start, ?end]`. */
function endsOf(event: Operand, join: Join): [name: string, side: Side][] {
  const name = join.nameOf(event);
  const interval = join.conditions
    .filter((each) => each.kind === 'interval')
    .find(({ result }) => join.nameOf(result) === name);
  return interval
    ? [
        [join.nameOf(interval.start), 'start'],
        [join.nameOf(interval.end), 'end'],
      ]
    : [[name, 'both']];
}

interface Pushed {
  readonly name: string;
  readonly side: Side;
  readonly support: Range;
  /** The property that the query names as holding the time. */
  readonly property: string | undefined;
}

async function pushWindow(
  requests: RequestGroup,
  join: Join,
  { name, side, support, property }: Pushed,
): Promise<void> {
  const { calendar } = requests.store.settings;
  const { templates, where, isNarrowed } = join.around(name);
  if (!where) return;
  const [{ times: used }, sample] = await Promise.all([
    vocabularyOf(requests),
    sampleOf(
      requests,
      templates.filter((each) => each.includes(name)),
      name,
      property,
    ),
  ]);
  const parts = sample.routes.flatMap((route) => {
    if (side !== 'both' && route.side !== 'both' && side !== route.side) return [];
    // A node's granularity widens its time to a year at most.
    const range =
      route.hops.length > 0 && used.includes(GRANULARITY)
        ? {
            start: calendar.startOf('year', support.start),
            end: calendar.startOf('year', support.end - 1, 1),
          }
        : support;
    return routeFilter(name, route, {
      test: (spelling) =>
        mayTouch(spelling, range, side === 'both' ? route.side : side, calendar, sample.isDay),
      used,
      freshName: (like) => join.freshName(like),
    });
  });
  const isWorthListing = !isNarrowed && side === 'both' && sample.isDay && isShort(support);
  const days = isWorthListing ? await daysIn(requests, templates, name, parts) : undefined;
  if (days) join.allowDays(name, days);
  else join.restrict(name, parts);
}
