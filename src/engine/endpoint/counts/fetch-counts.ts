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
import { MONTH_AND_DAY } from '../pushdown/time-filter.js';
import { MISSING, rangeOf, valuesLike, type Amount } from './amounts.js';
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
  readonly amounts: readonly Amount[];
  readonly period?: { readonly key: string; readonly granule: DateGranule };
}

// No name of a query's own has an underscore.
const [COUNT, SUM] = ['n_events', 'n_all'];
const TOTALS = ['sum', 'min', 'max'] as const;

/** The name of what a key is cut down to. */
const classOf = (key: string): string => `${key}_class`;

const PREFIXES = {
  day: { length: 10, datatype: `${XSD}date` },
  month: { length: 7, datatype: `${XSD}gYearMonth` },
  year: { length: 4, datatype: `${XSD}gYear` },
};

/** Without a limit, Virtuoso moves a filter on the groups to each of their events. */
const MOST_GROUPS = 2 ** 31 - 1;

// Dates that exist.
const LEAP_YEARS = '[1-9][0-9](0[48]|[2468][048]|[13579][26])|2000';
const DATE = `^([1-9][0-9]{3}-(${MONTH_AND_DAY})|(${LEAP_YEARS})-02-29)`;
const CLOCK = 'T([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]([.][0-9]+)?';

/**
 * Has the store count the events by their keys. Undefined unless the counts add up to the number of
 * events, which shows that no group is missing, and that no event has two values of a key.
 */
export async function fetchCounts(
  requests: RequestGroup,
  request: CountRequest,
): Promise<Count[] | undefined> {
  const { where, event, keys, amounts, period } = request;
  const distinct = subquery(select([event, ...keys], where, { isDistinct: true }));
  const groups = subquery(
    select([...keys, bind(aggregate('count', variable(event)), COUNT)], [distinct], {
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

  async function byClasses(): Promise<Count[]> {
    const { calendar } = requests.store.settings;
    const classes = new Map(amounts.map((amount) => [amount.key, rangeOf(amount)]));
    if (period) classes.set(period.key, prefixOf(period.key, PREFIXES[period.granule].length, calendar));
    const parts = [
      groups,
      ...[...classes].map(([key, expression]) => bind(call('coalesce', expression, text('')), classOf(key))),
    ];
    const names = keys.map((key) => (classes.has(key) ? classOf(key) : key));
    const totals = amounts.flatMap(({ key }) => TOTALS.map((kind) => totalOf(kind, key)));
    const summing = select([...names, ...totals, bind(aggregate('sum', variable(COUNT)), SUM)], parts, {
      groupBy: names,
    });
    const counts = await fetch(
      [subquery(summing)],
      [...names, ...totals.map((total) => total.variable.value)],
      SUM,
    );
    const regular = counts.filter(({ values }) =>
      [...classes.keys()].every((key) => values[classOf(key)]?.value),
    );
    const isIrregular = or(...[...classes.keys()].map((key) => call('=', variable(classOf(key)), text(''))));
    const irregular =
      regular.length < counts.length ? await fetch([...parts, filter(isIrregular)], keys) : [];
    return [...regular.flatMap((count) => standInsFor(count, request)), ...irregular];
  }

  const [counts, total] = await Promise.all([
    period || amounts.length > 0 ? byClasses() : fetch([groups], keys),
    requests.count(select([event], where, { isDistinct: true })),
  ]);
  const hasBlankNodes = counts.some(({ values }) =>
    Object.values(values).some((term) => term?.type === 'bnode'),
  );
  const isWhole = counts.reduce((sum, { events }) => sum + events, 0) === total;
  return isWhole && !hasBlankNodes ? counts.filter(({ events }) => events > 0) : undefined;
}

/** An aggregate over groups of events. Values that are no plain numbers count as 0, since their groups are fetched apart. */
function totalOf(kind: (typeof TOTALS)[number], key: string): ReturnType<typeof bind> {
  const isPlain = call('notin', variable(classOf(key)), text(''), text(MISSING));
  const value = call('if', isPlain, variable(key), constant(numberLiteral(0)));
  return bind(aggregate(kind, kind === 'sum' ? call('*', value, variable(COUNT)) : value), `${key}_${kind}`);
}

/** Groups with single values, which any summary takes for this one. None if its totals make no sense. */
function standInsFor({ values, events }: Count, { keys, amounts, period }: CountRequest): Count[] {
  const own: Solution = Object.fromEntries(keys.map((key) => [key, values[key]]));
  if (period)
    own[period.key] = literal(
      values[classOf(period.key)]!.value as string,
      PREFIXES[period.granule].datatype,
    );
  let counts: Count[] = [{ values: own, events }];
  for (const { key } of amounts.filter((each) => values[classOf(each.key)]!.value !== MISSING)) {
    const shares =
      valuesLike(
        events,
        TOTALS.map((kind) => values[`${key}_${kind}`]),
      ) ?? [];
    // No aggregate reads two amounts together, so any pairing of their values will do.
    const left = counts;
    counts = [];
    for (const [value, wanted] of shares) {
      for (let lacking = wanted; lacking > 0 && left.length > 0;) {
        const next = left.pop()!;
        const taken = Math.min(lacking, next.events);
        counts.push({ values: { ...next.values, [key]: value }, events: taken });
        if (taken < next.events) left.push({ ...next, events: next.events - taken });
        lacking -= taken;
      }
    }
  }
  return counts;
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
