import { XSD, type Range, type Term } from '../../../core/index.js';
import { exists } from '../lookup/column.js';
import { describeTimes } from '../lookup/time-descriptions.js';
import { fetchTable } from '../protocol/fetch-table.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { link, select, subquery, triple, type Part, type Template } from '../protocol/syntax.js';
import { Subgraph } from '../subgraph.js';
import { routeFilter } from './route-filter.js';
import { mayTouch } from './time-filter.js';
import { routesOf, type Route } from './time-routes.js';

/** How one of a variable's terms is dated. It only shapes the filter, which lets all that differ pass. */
export interface Sample {
  readonly routes: readonly Route[];
  readonly isDay: boolean;
}

export const isDay = (term: Term): boolean =>
  term.type === 'literal' &&
  /^\d{4}-\d\d-\d\d$/.test(term.value) &&
  (term.datatype ?? `${XSD}date`) === `${XSD}date`;

/** `property` is the one that the query names as holding the time. */
export function sampleOf(
  requests: RequestGroup,
  templates: readonly Template[],
  name: string,
  property: string | undefined,
): Promise<Sample> {
  return requests.remembered(`sample ${JSON.stringify([templates, name, property])}`, async () => {
    const time = property ? `${name}_time` : name;
    const patterns = templates.map((each) => triple(...each));
    const first = select([time], [...patterns, ...(property ? link(name, [property], time).where : [])], {
      limit: 1,
    });
    const table = await fetchTable(requests, { where: [subquery(first)], variables: [time], templates: [] });
    const subgraph = new Subgraph();
    subgraph.addTimes(table, time, await describeTimes(requests, table, time));
    const { dataset, settled } = await subgraph.finish(requests);
    const term = settled(table).solutions[0]?.[time];
    const id = term && dataset.terms.add(term);
    const [span] = id ? dataset.times.of(id).spans : [];

    const found =
      id && term.type !== 'literal' ? routesOf(dataset, id) : [{ hops: [], side: 'both' } as const];
    const routes = found.map((route) =>
      property ? { ...route, hops: [{ property, rivals: [] }, ...route.hops] } : route,
    );
    const passes = await requests.map(
      routes,
      async (route) => !span || keepsSample(requests, patterns, name, route, span),
    );
    return {
      routes: routes.filter((_, index) => passes[index]),
      isDay: !property && term !== undefined && isDay(term),
    };
  });
}

/** A store that gets the filter wrong drops rows without a word. Such a store is not sent it. */
function keepsSample(
  requests: RequestGroup,
  patterns: readonly Part[],
  name: string,
  route: Route,
  span: Range,
): Promise<boolean> {
  let serial = 0;
  const filter = routeFilter(name, route, {
    test: (spelling) => mayTouch(spelling, span, route.side, requests.store.settings.calendar),
    used: [],
    freshName: (like) => `${like}_${++serial}`,
  });
  return exists(requests, name, [...patterns, ...filter]);
}
