import { numberOf, parseTime, type Span } from '../../core/index.js';
import {
  isGroup,
  isOfTime,
  testsIn,
  valuesOf,
  type Comparand,
  type Limit,
  type Query,
  type RunningDemand,
  type Table,
} from '../../plan/index.js';
import { SubgraphFetch, type Wanted } from './fetch-subgraph.js';
import { matchEach, type Matched } from './match-each.js';
import type { RequestGroup } from './protocol/request-group.js';
import { call, filter, select, text, variable } from './protocol/syntax.js';
import { boundOf, type Narrowing } from './pushdown/field-filters.js';
import { fieldLinkOf, type Link } from './pushdown/field-links.js';

/** Virtuoso sorts no more rows than this. */
const MOST_SORTED = 10_000;

/** By how much the next try reaches further, when too few rows were left. */
const GROWTH = 30;

/**
 * Fetches only the rows that can be among the first. The store's order gives a bound, and all rows within it
 * are fetched. They settle the first ones if enough of them are left, whether or not that order was right.
 */
export async function matchLimited(
  requests: RequestGroup,
  query: Query,
  demand: RunningDemand,
  wanted: Wanted,
): Promise<Matched | undefined> {
  const { limit, filters } = demand;
  if (!limit || limit.field.labels || testsIn(filters).some(({ kind }) => kind === 'defaultTerm'))
    return undefined;
  const link = fieldLinkOf(limit.field, query, 'limit');
  if (!link) return undefined;

  for (let count = Math.max(limit.count, 1); count <= MOST_SORTED; count *= GROWTH) {
    const bound = await nthValue(requests, query, {
      link,
      narrowing: wanted.narrowing,
      limit: { ...limit, count },
    });
    if (!bound) return undefined;
    const within = [...link.patterns, ...boundOf(link.value, limit.isDescending ? '>=' : '<=', bound)];
    const matched = await matchEach(requests, query, { ...wanted, within });
    if (countWithin(await demand.filtered(matched.rows), limit, bound) >= limit.count) return matched;
    requests.context.explanations?.pop();
  }
  return undefined;
}

/** The value at the limit's count in the store's order, if there are so many. */
async function nthValue(
  requests: RequestGroup,
  query: Query,
  { link, narrowing, limit }: { link: Link; narrowing: Narrowing; limit: Limit },
): Promise<Comparand | undefined> {
  const own = query.conditions.filter((condition) => !isGroup(condition));
  const around = [...link.patterns, ...(narrowing.length === 1 ? narrowing[0]! : [])];
  const [join] = await new SubgraphFetch(requests, query, []).joinsFor({ own, around });
  const where = join?.whole();
  if (!join || !where) return undefined;
  const name = join.nameOf(link.value);
  const isTime = isOfTime(limit.field);
  const key = isTime ? call('str', variable(name)) : variable(name);
  const isOrdered = isTime ? call('regex', key, text('^[0-9]{4}-')) : call('isnumeric', key);
  const sparql = requests.textOf(
    select([name], [...where, filter(isOrdered)], {
      orderBy: [key],
      isDescending: limit.isDescending,
      offset: limit.count - 1,
      limit: 1,
    }),
  );
  requests.queries.push(sparql);
  const term = (await requests.page(sparql)).solutions[0]?.[name];
  if (term?.type !== 'literal') return undefined;
  if (!isTime) return Number.isFinite(numberOf(term)) ? { number: numberOf(term) } : undefined;
  const span = parseTime(term.value, requests.context.clock.calendar);
  return span && { span };
}

/** How many of the rows surely come before all that the bound left out. */
function countWithin(
  rows: Table,
  { field, isDescending, isExtreme }: Limit,
  { number, span }: Comparand,
): number {
  const { terms } = rows;
  const column = valuesOf(rows, field);
  // Among times, some numbers are sorted as years.
  if (!span && column.encoding.distinct.some((id) => terms.value(id) instanceof Object)) return 0;
  const isEarly = ({ start }: Span): boolean => (isDescending ? start >= span!.start : start <= span!.start);
  const isWithin = (id: number): boolean =>
    span ? isEarly(terms.span(id)) : isDescending ? terms.number(id) >= number! : terms.number(id) <= number!;
  const degrees = rows.column('degree').values;
  let count = 0;
  for (let row = 0; row < rows.length; row++)
    if ((!isExtreme || degrees[row] === 1) && column.at(row).some(isWithin)) count++;
  return count;
}
