import {
  counted,
  diagnostic,
  Diagnostics,
  fail,
  isNumeral,
  ownName,
  parseUnit,
  quoted,
  suggest,
  type Diagnostic,
  type Place,
} from '../core/index.js';
import { asDuration, asName, resolveTerm, type Argument, type TextSyntax } from '../language/index.js';
import type { Condition, Constant, Name, Row, Variable } from '../plan/index.js';
import { nearestNames } from '../engine/index.js';
import {
  DIRECTIONS,
  doubtsAboutEvents,
  followedBy,
  MoveNetwork,
  trace,
  type Direction,
  type Stop,
} from '../results/index.js';
import { requireText, type CallSite, type Operation, type OperationContext } from './operation.js';

/** Half a delay must not pass for the name of a result. */
const isPartOfDelay = (argument: Argument): boolean =>
  argument.kind === 'text' && (isNumeral(argument.text) || parseUnit(argument.text) !== undefined);

export const FOLLOWED_BY: Operation = {
  usage: 'A, B[, n, unit][, Into]',
  inputs: 2,
  countSettings: (rest) => (rest.length > 1 || rest.some(isPartOfDelay) ? 2 : 0),
  prepare(settings, site) {
    const [amount, unit] = settings.map((setting) => requireText(setting, site));
    const delay = amount && asDuration(amount, unit!);
    return async ([first, second], context) => {
      context.warnings.add(...doubtsAboutEvents(first!, second!, site.at));
      // The data may define what "approximately" means.
      const { approximate } = delay ? (await context.data()).definitions.engine.membership : context.time;
      const time = { ...context.time, approximate };
      const { rows, untimed } = followedBy(first!, second!, delay, { ...context, time });
      context.warnings.add(...leftOut('FollowedBy', untimed, 'time', site.at));
      return rows;
    };
  },
};

export const TRACE: Operation = {
  usage: 'Moves, name, forward|backward[, Into]',
  inputs: 1,
  countSettings: () => 2,
  prepare([start, way], site) {
    const name = readStart(start!, site);
    const direction = readDirection(requireText(way!, site));
    return async ([moves], context) => {
      const network = MoveNetwork.of(moves!, context.budget);
      context.warnings.add(
        ...leftOut('Trace', network.untimed, 'time', site.at),
        ...leftOut('Trace', network.objectless, 'object', site.at),
      );
      return trace(await stopsCalled(name, network, site, context), direction, context);
    };
  },
};

function readStart(argument: Argument, { usage, namespaces }: CallSite): Constant | Name {
  if (argument.kind === 'variable' || argument.kind === 'wildcard')
    fail('invalid-argument', 'This must name where the trace starts.', argument.at, usage);
  return asName(argument.kind === 'text' ? argument : resolveTerm(argument, namespaces));
}

const readDirection = ({ text, at }: TextSyntax): Direction =>
  DIRECTIONS.find((direction) => direction === text.toLowerCase()) ??
  fail('invalid-argument', `${quoted(text)} is not a direction.`, at, suggest(text, DIRECTIONS, ''));

function leftOut(operation: string, rows: readonly Row[], lack: 'time' | 'object', at: Place): Diagnostic[] {
  if (rows.length === 0) return [];
  const message = `${operation} left out ${counted(rows.length, 'row')} with no ${lack}, such as that of ${quoted(rows[0]!.subject.label)}.`;
  return [
    diagnostic(
      lack === 'time' ? 'missing-time' : 'missing-object',
      message,
      at,
      `Check the predicate's ${lack} in its mapping, and in the data.`,
    ),
  ];
}

/** Rows keep one label for a term, so the data is asked for its other names. */
async function stopsCalled(
  name: Constant | Name,
  network: MoveNetwork,
  { namespaces }: CallSite,
  context: OperationContext,
): Promise<Stop[]> {
  const { at } = name;
  const variable: Variable = { kind: 'variable', id: 'start', name: 'start', at };
  const condition: Condition =
    name.kind === 'name'
      ? { kind: 'named', variable, name, at }
      : { kind: 'same', left: variable, right: name, at };
  const { backend } = await context.data();
  const known = await backend.select(
    {
      conditions: [condition],
      subject: variable,
      objects: [],
      isTimeImplied: true,
      prefixes: namespaces.prefixes,
    },
    { ...context, warnings: new Diagnostics(), explanations: undefined },
  );
  const stops = new Set([
    ...known.flatMap(({ subject }) => network.stops.get(subject.key) ?? []),
    ...(name.kind === 'name' ? network.named(name.text) : []),
  ]);
  if (stops.size === 0) context.warnings.add(absentStart(name, known.length > 0, network));
  return [...stops];
}

function absentStart(name: Constant | Name, isKnown: boolean, { stops }: MoveNetwork): Diagnostic {
  const text = name.kind === 'name' ? name.text : ownName(name.term);
  const labels = [...new Set([...stops.values()].map(({ entity }) => entity.label))];
  const hint = labels.length > 0 ? nearestNames(text, labels) : 'There are no moves.';
  if (name.kind !== 'name')
    return diagnostic('unknown-name', 'This term is in none of these moves.', name.at, hint);
  return isKnown
    ? diagnostic(
        'misplaced-name',
        `${quoted(text)} is in the data, but in none of these moves.`,
        name.at,
        hint,
      )
    : diagnostic('unknown-name', `Nothing in the data is called ${quoted(text)}.`, name.at, hint);
}
