import { Calendar, iri, literal, numberLiteral, XSD } from '../../../core/index.js';
import { fetchTable } from '../protocol/fetch-table.js';
import type { Solution } from '../protocol/read-solutions.js';
import { RequestGroup } from '../protocol/request-group.js';
import {
  aggregate,
  and,
  bind,
  call,
  constant,
  filter,
  or,
  select,
  subquery,
  text,
  variable,
  type Expression,
  type Part,
} from '../protocol/syntax.js';
import type { DateGranule } from './grouping.js';
/** How many events have these values of the keys, by the keys' names in the store. A missing value is absent. */
export interface Count {
  readonly values: Solution;
  readonly events: number;
}

/** The names that the store knows the parts of a grouping by. */
export interface CountRequest {
  readonly where: readonly Part[];
  readonly event: string;
  readonly keys: readonly string[];
  readonly period?: { readonly key: string; readonly granule: DateGranule };
}

// No name of a query's own has an underscore.
const [COUNT, SUM, PERIOD_TEXT] = ['n_events', 'n_all', 'period_text'];

const PREFIXES = {
  day: { length: 10, datatype: `${XSD}date` },
  month: { length: 7, datatype: `${XSD}gYearMonth` },
  year: { length: 4, datatype: `${XSD}gYear` },
};

/** Without a limit, Virtuoso moves a filter on the groups to each of their events. */
const MOST_GROUPS = 2 ** 31 - 1;

// Dates that exist.
const DAYS = '(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31';
const LEAP_YEARS = '[1-9][0-9](0[48]|[2468][048]|[13579][26])|2000';
const DATE = `^([1-9][0-9]{3}-(${DAYS})|(${LEAP_YEARS})-02-29)`;
const CLOCK = 'T([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]([.][0-9]+)?';

/**
 * Has the store count the events by their keys. Undefined unless the counts add up to the number of
 * events, which shows that no group is missing, and that no event has two values of a key.
 */
export async function fetchCounts(
  requests: RequestGroup,
  { where, event, keys, period }: CountRequest,
): Promise<Count[] | undefined> {
  const distinct = subquery(select([event, ...keys], where, { isDistinct: true }));
  const groups = subquery(
    select([...keys, bind(aggregate('count', event), COUNT)], [distinct], {
      groupBy: keys,
      limit: MOST_GROUPS,
    }),
  );
  const fetch = async (parts: readonly Part[], names: readonly string[], total = COUNT): Promise<Count[]> => {
    const { solutions } = await fetchTable(requests, {
      where: parts,
      variables: [...names, total],
      templates: [],
    });
    return solutions.map(({ [total]: count, ...values }) => ({ values, events: Number(count?.value) }));
  };

  async function byPeriod({ key, granule }: NonNullable<CountRequest['period']>): Promise<Count[]> {
    const { length, datatype } = PREFIXES[granule];
    const parts = [groups, bind(prefixOf(key, length, requests.store.settings.calendar), PERIOD_TEXT)];
    const names = [...keys.filter((name) => name !== key), PERIOD_TEXT];
    const summing = select([...names, bind(aggregate('sum', COUNT), SUM)], parts, { groupBy: names });
    const counts = await fetch([subquery(summing)], names, SUM);
    const regular = counts.flatMap(({ values: { [PERIOD_TEXT]: prefix, ...values }, events }) =>
      prefix?.value
        ? [{ values: { ...values, [key]: literal(prefix.value as string, datatype) }, events }]
        : [],
    );
    if (regular.length === counts.length) return regular;
    const isIrregular = call('=', call('coalesce', variable(PERIOD_TEXT), text('')), text(''));
    return [...regular, ...(await fetch([...parts, filter(isIrregular)], keys))];
  }

  const [counts, total] = await Promise.all([
    period ? byPeriod(period) : fetch([groups], keys),
    requests.count(select([event], where, { isDistinct: true })),
  ]);
  const hasBlankNodes = counts.some(({ values }) =>
    Object.values(values).some((term) => term?.type === 'bnode'),
  );
  const isWhole = counts.reduce((sum, { events }) => sum + events, 0) === total;
  return isWhole && !hasBlankNodes ? counts.filter(({ events }) => events > 0) : undefined;
}

/** The start of a date's text, if it is on the project's own clock. Else empty, or unbound. */
function prefixOf(name: string, length: number, { zone }: Calendar): Expression {
  const value = variable(name);
  const isSpelt = (datatype: string, pattern: string): Expression =>
    and(
      call('=', call('datatype', value), constant(iri(XSD + datatype))),
      call('regex', call('str', value), text(pattern)),
    );
  const isRegular = or(
    isSpelt('date', `${DATE}$`),
    isSpelt('dateTime', `${DATE}${CLOCK}${zone.name === 'UTC' ? 'Z?' : ''}$`),
  );
  return call(
    'if',
    isRegular,
    call('substr', call('str', value), constant(numberLiteral(1)), constant(numberLiteral(length))),
    text(''),
  );
}
