import { counted, countingSort, jointAnnotations, negate } from '../../../core/index.js';
import {
  aligned,
  BUILT_IN_FIELDS,
  byValue,
  Column,
  concat,
  defineOperation,
  distinctFields,
  fieldKey,
  GAP,
  pick,
  graded,
  groupByColumns,
  runOf,
  Table,
  valuesOf,
  type Arguments,
  type ColumnKey,
  type Columns,
  type Field,
  type Operation,
  type OperationContext,
  type Reason,
} from '../../../plan/index.js';
import { eventIdentityWarnings, requireComparable } from '../combine/endpoint-nodes.js';
import { datedRows } from '../dated-rows.js';
import { OccurrenceIdentity } from '../occurrence-identity.js';
import { asTerms } from '../select.js';
import { conditionReason } from '../where/where.js';
import { gapTest } from './gap.js';
import { Moments } from './moments.js';
import { PartnerSearch, type Best, type Side } from './partners.js';

const PARAMETERS = {
  gap: { type: 'gaps', isOptional: true },
  from: { type: 'choice', choices: ['start', 'end'], isNamed: true, isOptional: true },
  on: { type: 'sharedFields', isNamed: true, isOptional: true },
} as const;

const DIRECTIONS = { Later: [1], Earlier: [-1], Nearby: [1, -1] } as const;

const SUBJECT = BUILT_IN_FIELDS.get('subject')!;

/** The columns that tell occurrences apart. */
const IDENTIFYING = ['subject', 'objects', 'events', 'times', 'predicates', 'datedBy', 'eventTimes'] as const;

const keyColumn = (index: number): ColumnKey => `hidden key ${index}`;

/** The rows of both results as one table, with no more than the search reads. */
function stackedForSearch(
  tables: readonly Table[],
  on: Arguments<typeof PARAMETERS>['on'],
  context: OperationContext,
): Table {
  const [first, second] = tables.map((table, side) => {
    const keys = (on ?? []).map(({ field, other }, index) => {
      const own = side === 0 ? field : other;
      return [keyColumn(index), asTerms(valuesOf(table, own), own, table.terms)];
    });
    const columns = Object.fromEntries([
      ...IDENTIFYING.map((key) => [key, table.columns[key]]),
      ...keys,
    ]) as Columns;
    return new Table(table.length, table.terms, columns);
  }) as [Table, Table];
  requireComparable(
    first,
    second,
    context,
    (on ?? []).map((_, index) => keyColumn(index)),
  );
  return concat(first, second);
}

function findPartners(
  [a, b]: readonly [Table, Table],
  { gap = [], from, on }: Arguments<typeof PARAMETERS>,
  directions: readonly (1 | -1)[],
  context: OperationContext,
): Best {
  const { budget, tNorm, time } = context;
  const both = stackedForSearch([a, b], on, context);
  const columns = on?.map((_, index) => byValue(both.column(keyColumn(index)), SUBJECT, both.terms));
  const groups = groupByColumns(both.length, columns ?? [both.column('subject')], budget);
  const lacksKey = new Uint8Array(groups.size);
  for (const { values } of groups.keys)
    for (let code = 0; code < groups.size; code++) if (values[code] === 0) lacksKey[code] = 1;
  const byRow = groups.rows && countingSort({ codes: groups.rows, size: both.length });

  const sideOf = (table: Table, offset: number, isEarlier: boolean): Side => {
    const moments = new Moments(table, isEarlier && from === 'end' ? 'end' : 'start', time.calendar);
    // Most often each row has one key.
    if (!byRow && !lacksKey.includes(1))
      return {
        moments,
        items: runOf(0, moments.rows.length),
        keys: pick(groups.codes.subarray(offset), moments.rows) as Int32Array,
        offset,
      };
    const [items, keys]: [number[], number[]] = [[], []];
    for (let moment = 0; moment < moments.rows.length; moment++) {
      const row = moments.rows[moment]! + offset;
      for (let at = byRow?.offsets[row] ?? row; at < (byRow?.offsets[row + 1] ?? row + 1); at++) {
        const key = groups.codes[byRow?.order[at] ?? row]!;
        if (lacksKey[key]) continue;
        items.push(moment);
        keys.push(key);
      }
      budget.step();
    }
    return { moments, items: new Int32Array(items), keys: new Int32Array(keys), offset };
  };
  const best: Best = {
    partner: new Int32Array(a.length).fill(-1),
    degree: new Float64Array(a.length),
    gap: new Float64Array(a.length).fill(NaN),
  };
  const [degrees, identity] = [b.column('degree').values, new OccurrenceIdentity(both)];
  for (const direction of directions) {
    const search = new PartnerSearch(
      sideOf(b, a.length, direction < 0),
      groups.size,
      direction,
      degrees,
      identity,
    );
    search.improve(best, sideOf(a, 0, direction > 0), gapTest(gap, tNorm), context);
  }
  return best;
}

/** What `why` says of a row's partner. */
function partnerReasons(table: Table, row: number, gap: number, word: string, degree: number): Reason[] {
  const { terms } = table;
  const [named] = [...table.column('events').at(row), ...table.column('subject').at(row)];
  const times = table
    .column('times')
    .at(row)
    .map((id) => terms.span(id).text);
  const distance = Number.isFinite(gap) ? `${counted(Number(gap.toPrecision(6)), 'day')} ` : '';
  const condition = `${terms.label(named!)} at ${times.join(', ')} is ${distance}${distance && word === 'nearby' ? 'away' : word}`;
  return [...(table.info.reasons?.[row] ?? []), conditionReason(condition, degree)];
}

function sequence(isWanted: boolean, word: keyof typeof DIRECTIONS): Operation {
  const withGap = (fields: readonly Field[], gap: Field): Field[] => distinctFields([gap, ...fields]);
  return defineOperation({
    name: `${isWanted ? 'With' : 'Without'}${word}`,
    inputs: ['A', 'B'],
    parameters: PARAMETERS,
    pairsRows: true,
    keepsRows: true,
    fields: isWanted ? ([first]) => withGap(first!.fields, { ...GAP }) : undefined,
    run(inputs, args, context) {
      const [a, b] = aligned(...inputs.map((table) => datedRows(table, context))) as [Table, Table];
      context.warnings.add(...eventIdentityWarnings(a, b, context));
      const { partner, degree, gap } = findPartners([a, b], args, DIRECTIONS[word], context);
      const reasons = a.info.reasons?.map((own = [], row) => [
        ...own,
        ...(partner[row]! < 0
          ? [conditionReason(`nothing ${word.toLowerCase()} matches`, 1)]
          : partnerReasons(b, partner[row]! - a.length, gap[row]!, word.toLowerCase(), degree[row]!)),
      ]);
      const rows = runOf(0, a.length);
      if (!isWanted)
        return graded(a.with({}, { reasons }), rows, { degree: degree.map(negate) }, context.tNorm);

      const annotations =
        (a.info.annotations ?? b.info.annotations) &&
        Array.from(partner, (other, row) =>
          jointAnnotations(
            [a.info.annotations?.[row], b.info.annotations?.[other - a.length]],
            context.algebra,
          ),
        );
      const table = a.with(
        {
          [fieldKey(GAP)]: Column.later('numbers', a.length, () =>
            Column.of(gap.map((days) => (days < Infinity ? days : NaN))),
          ),
        },
        { reasons, annotations, shown: withGap(a.info.shown, context.fields[0]!) },
      );
      const test = gapTest(args.gap ?? [], context.tNorm);
      const isVague = args.gap?.some(({ kind }) => kind === 'membership');
      const time = isVague ? gap.map((days) => (days >= 0 ? test(days, days) : 0)) : undefined;
      return graded(table, rows, { degree, time }, context.tNorm);
    },
  });
}

export const SEQUENCES = [true, false].flatMap((isWanted) => [
  sequence(isWanted, 'Later'),
  sequence(isWanted, 'Earlier'),
  sequence(isWanted, 'Nearby'),
]);
