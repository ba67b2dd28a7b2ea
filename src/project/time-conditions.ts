import { NameMap, parseTime, timeText, type TimeModel } from '../core/index.js';
import { Describer, flatten, isSameVariable, type Query, type Temporal } from '../plan/index.js';
import type { TimeCondition } from '../results/index.js';
import type { Instruction } from './compile-script.js';
import { OPERATIONS } from './operations.js';

/** For each result that a script outputs, the temporal conditions of the queries whose rows it has. */
export function timeConditionsOf(instructions: readonly Instruction[], model: TimeModel): TimeCondition[][] {
  const named = new NameMap<readonly Query[]>();
  const behind = instructions.map(({ work, target }) => {
    const queries =
      work.kind === 'ask'
        ? work.queries
        : work.inputs
            .slice(0, work.operation === OPERATIONS.get('ExceptResults') ? 1 : undefined)
            .flatMap((name) => named.get(name) ?? []);
    const distinct = [...new Set(queries)];
    if (target) named.set(target.name, distinct);
    return distinct;
  });
  const shown = behind.filter((_queries, index) => instructions[index]!.isShown);
  return (shown.length > 0 ? shown : behind.slice(-1)).map((queries) =>
    queries.flatMap((query) => conditionsIn(query, model)),
  );
}

function conditionsIn(query: Query, model: TimeModel): TimeCondition[] {
  const describer = new Describer(query.prefixes);
  const grading = new Set(flatten(query.conditions, 'not', 'optional'));
  return flatten(query.conditions)
    .filter((each) => each.kind === 'temporal')
    .map((temporal) => ({
      condition: describer.describe(temporal),
      predicate: query.predicate,
      fixed:
        grading.has(temporal) && testsRowTime(temporal, query) ? fixedWindow(temporal, model) : undefined,
    }));
}

function testsRowTime({ event, property }: Temporal, query: Query): boolean {
  const { time } = query;
  return (
    property === time?.property && (isSameVariable(event, time?.event) || isSameVariable(event, query.event))
  );
}

/** Undefined for a window that takes anything from the data, or that judges an event by its length. */
function fixedWindow(temporal: Temporal, model: TimeModel): TimeCondition['fixed'] {
  const { relation, durations, granule } = temporal;
  const times = temporal.times.map((operand) =>
    operand.kind === 'constant' && operand.term.type === 'literal'
      ? parseTime(timeText(operand.term) ?? '', model.calendar)
      : undefined,
  );
  if (relation.name.startsWith('allen_')) return undefined;
  if (!times.every((time) => time !== undefined) || !durations.every((each) => 'count' in each))
    return undefined;
  return { window: relation.window({ times, durations, granule }, model), times };
}
