import {
  fail,
  GRANULES,
  isReversed,
  literal,
  numberLiteral,
  parseGranule,
  quoted,
  suggest,
  type Granule,
  type TemporalRelation,
} from '../../core/index.js';
import type { Operand, Temporal } from '../../plan/index.js';
import { CallReader, type CallContext } from './call-reader.js';
import {
  asDuration,
  asName,
  asNumber,
  asSpan,
  asTime,
  asUnit,
  constant,
  textOf,
  type Fixed,
} from './constants.js';
import type { ExpandedArgument, ExpandedCall } from './expanded.js';

function usageOf({ parameters, isApproximate }: TemporalRelation, isEventImplied: boolean): string {
  const parts = parameters.map((kind) =>
    kind === 'duration' ? ', n, unit' : kind === 'time' ? ', time' : '[, time]',
  );
  return `${isEventImplied ? '' : '?event'}${parts.join('')}${isApproximate ? '[, cut]' : ''}`.replace(
    /^, /,
    '',
  );
}

export function temporalCondition(
  relation: TemporalRelation,
  call: ExpandedCall,
  context: CallContext,
): Temporal {
  const { clock } = context;
  const options = ['cut', 'degree', 'property', ...(relation.isApproximate ? ['granule'] : [])];
  const reader = new CallReader(call, context, usageOf(relation, call.isEventImplied ?? false), options);
  const timeOf = (argument: ExpandedArgument): Operand =>
    argument.kind === 'variable' ? argument : asTime(argument, clock);
  const isProperty = (argument: ExpandedArgument): boolean => {
    if (argument.kind === 'variable') return context.isPlaceholder(argument) && reader.remaining > 1;
    return argument.kind === 'text'
      ? /^\s*[^\s\d.+-]/.test(argument.text) && !clock.resolve(argument.text)
      : argument.term.type === 'uri';
  };

  const required = relation.parameters.reduce(
    (sum, kind) => sum + { time: 1, duration: 2, 'optional time': 0 }[kind],
    1,
  );
  // Counting first keeps a missing ?event from being reported as a bad date.
  if (reader.remaining < required) reader.demandMore();
  const event = timeOf(reader.take());
  const times: ExpandedArgument[] = [];
  const durations: Temporal['durations'][number][] = [];
  for (const kind of relation.parameters) {
    if (kind === 'duration') durations.push(readDuration(reader.take(), reader.take()));
    else if (kind === 'time') times.push(reader.take());
    else if (reader.remaining > 0) times.push(reader.take());
  }
  if (times.length > 1) requireOrder(times, context);

  const positional = relation.isApproximate ? reader.takeIf(isProperty) : undefined;
  const property = reader.fixed(reader.option('property', positional), 'property');
  const granule = reader.fixed(reader.option('granule'), 'granule');
  const surplus = reader.takeIf(
    (argument) => !relation.isApproximate || (argument.kind === 'text' && /^\d{4}-/.test(argument.text)),
  );
  if (surplus) reader.refuse(surplus.at);
  return {
    kind: 'temporal',
    relation,
    event: (property && call.owner) ?? event,
    property: property && asName(property),
    times: times.map(timeOf),
    durations,
    granule: granule && readGranule(granule),
    ...reader.finishGraded(),
  };
}

function readDuration(amount: ExpandedArgument, unit: ExpandedArgument): Temporal['durations'][number] {
  if (amount.kind === 'variable' || unit.kind === 'variable') {
    if (unit.kind !== 'variable') asUnit(unit);
    return {
      amount: amount.kind === 'variable' ? amount : constant(numberLiteral(asNumber(amount)), amount.at),
      unit: unit.kind === 'variable' ? unit : constant(literal(textOf(unit)), unit.at),
    };
  }
  return asDuration(amount, unit);
}

function requireOrder(times: readonly ExpandedArgument[], { clock }: CallContext): void {
  const [first, last] = times.map((time) => (time.kind === 'variable' ? undefined : asSpan(time, clock)));
  if (!first || !last || !isReversed({ start: first.start, end: last.end })) return;
  fail(
    'reversed-time',
    `The interval from ${first.text} to ${last.text} ends before it starts.`,
    times[1]!.at,
    'Put the earlier time first.',
  );
}

function readGranule(argument: Fixed): Granule {
  const text = textOf(argument);
  return (
    parseGranule(text) ??
    fail('unknown-granule', `${quoted(text)} is not a granule.`, argument.at, suggest(text, GRANULES, ''))
  );
}
