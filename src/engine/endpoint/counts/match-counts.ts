import { iri, LORI, type Term } from '../../../core/index.js';
import {
  bindingsOfAll,
  isSameVariable,
  isVariable,
  operandOf,
  testsIn,
  testsTime,
  type Condition,
  type Demand,
  type FieldTest,
  type Operand,
  type Pattern,
  type Query,
} from '../../../plan/index.js';
import { Environment } from '../../match/environment.js';
import { evaluate } from '../../match/evaluate.js';
import { explainPlan } from '../../match/explain-plan.js';
import { Planner } from '../../match/planner.js';
import { SubgraphFetch } from '../fetch-subgraph.js';
import type { Matched } from '../match-each.js';
import { RequestGroup } from '../protocol/request-group.js';
import { optional, triple, type Slot } from '../protocol/syntax.js';
import { narrowingFor } from '../pushdown/field-filters.js';
import { isAlwaysDated } from '../pushdown/undated.js';
import { fetchCounts } from './fetch-counts.js';
import { groupingOf } from './grouping.js';

const GROUP = `${LORI}group:`;
const propertyOf = (name: string): Term => iri(`${LORI}key:${name}`);

/**
 * A row for each group of events that count alike, with their number as its `weight`. Each group becomes
 * a stand-in event with the keys' values, on which the reasoner runs the query's tests. Undefined where
 * that would not give the answer, and the warnings, that the events themselves give.
 */
export async function matchCounts(
  requests: RequestGroup,
  query: Query,
  demand: Demand,
): Promise<Matched | undefined> {
  const grouping = groupingOf(query, demand, requests.context.time);
  if (!grouping) return undefined;
  const { event, required, optionals, tests, keys, amounts, reads, isTimeRead, period } = grouping;
  const isRead = (name: string): boolean => reads.some((field) => field.isBuiltIn && field.name === name);
  const sure = bindingsOfAll(required).binds;
  const link = (name: string, value: Operand): Pattern => ({
    kind: 'pattern',
    terms: [event, { kind: 'constant', term: propertyOf(name), at: event.at }, value],
    at: event.at,
  });
  const ofGroups: Query = {
    ...query,
    subject: isRead('subject') ? query.subject : event,
    objects: isRead('object') ? query.objects.slice(0, 1) : [],
    time: isTimeRead ? query.time : undefined,
    conditions: [
      link('self', event),
      ...keys.map((key, index): Condition => {
        const pattern = link(String(index), key);
        return sure.has(key.id) ? pattern : { kind: 'optional', branches: [[pattern]], at: key.at };
      }),
      ...tests,
    ],
  };

  const fetch = new SubgraphFetch(requests, ofGroups, []);
  // An amount's conditions add only a few groups, which costs the store less than a further join.
  const isOnKey = ({ field }: FieldTest): boolean =>
    ![...amounts.keys()].some((key) => isSameVariable(key, operandOf(field, query)));
  const isTimeTested = [...testsIn(demand.filters), ...demand.summary!.tests].some(testsTime);
  const mayHideUndated =
    (isTimeTested || tests.some(({ kind }) => kind === 'temporal')) && !isAlwaysDated(query);
  const [around] = await narrowingFor(
    requests,
    query,
    mayHideUndated ? [] : demand.filters.filter((each) => 'field' in each && isOnKey(each)),
    1,
  );
  const [join, other] = await fetch.joinsFor({ own: [...required, ...tests], around: around! });
  const joined = other ? undefined : join?.whole();
  if (!join || !joined) return undefined;
  const slotOf = (operand: Operand): Slot => (isVariable(operand) ? join.nameOf(operand) : operand.term);
  const where = [
    ...joined,
    ...optionals.map((patterns) =>
      optional(...patterns.map(({ terms: [s, p, o] }) => triple(slotOf(s), slotOf(p), slotOf(o)))),
    ),
  ];
  const names = keys.map((key) => join.nameOf(key));
  const counts = await fetchCounts(requests, {
    where,
    event: join.nameOf(event),
    keys: names,
    amounts: [...amounts].map(([key, thresholds]) => ({ key: join.nameOf(key), thresholds })),
    period: period && { key: join.nameOf(period.key), granule: period.granule },
  });
  if (!counts) return undefined;

  fetch.subgraph.addTriples(
    counts.flatMap(({ values }, number) => {
      const subject = iri(GROUP + number);
      const own = names.flatMap((name, index) =>
        values[name] ? [{ subject, predicate: propertyOf(String(index)), object: values[name] }] : [],
      );
      return [{ subject, predicate: propertyOf('self'), object: subject }, ...own];
    }),
  );
  await fetch.describe(
    join,
    names.map((name) => ({
      where,
      variables: [name],
      templates: [],
      solutions: counts.map(({ values }) => values).filter((values) => values[name]),
      hasBlankNodes: false,
    })),
  );
  const context = { ...requests.context, explanations: undefined };
  const environment = new Environment((await fetch.subgraph.finish(requests)).dataset, context);
  const rows = evaluate(ofGroups, new Planner(environment, false).plan(ofGroups.conditions), environment);
  const times = rows.column('times');
  // Warnings count events, and name one.
  const isUndated = isTimeTested && (times.offsets || times.encoding.distinct.includes(0));
  if (isUndated || environment.errors.warnings().length > 0) return undefined;

  requests.context.explanations?.push({
    ...explainPlan(query, { steps: [] }),
    countedBy: keys.map((key) =>
      key === period?.key
        ? `the ${period.granule} of ?${key.name}`
        : `${amounts.has(key) ? 'the range of ' : ''}?${key.name}`,
    ),
  });
  const numberOf = (id: number): number => Number(rows.terms.dictionary.text(id).slice(GROUP.length));
  const weight = rows.column('events').map('numbers', (id) => counts[numberOf(id)]!.events);
  return { rows: rows.with({ weight }), meanings: fetch.meanings, warnings: [] };
}
