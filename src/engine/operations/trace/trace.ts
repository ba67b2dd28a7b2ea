import {
  diagnostic,
  Diagnostics,
  jointAnnotations,
  ownName,
  quoted,
  STANDARD_PREFIXES,
  type Diagnostic,
} from '../../../core/index.js';
import {
  Column,
  COUNT_FIELD,
  defineOperation,
  DEGREE_KINDS,
  sorted,
  Table,
  type Condition,
  type Constant,
  type Name,
  type OperationContext,
  type RunContext,
  type Variable,
} from '../../../plan/index.js';
import { nearestNames } from '../../match/mismatches.js';
import { leftOut } from '../left-out.js';
import { DIRECTIONS, MoveNetwork, type Direction, type Stop } from './move-network.js';
import { searchPaths, type Path } from './search.js';

export const TRACE = defineOperation({
  name: 'Trace',
  inputs: ['Moves'],
  parameters: { name: { type: 'name' }, direction: { type: 'choice', choices: DIRECTIONS } },
  takesName: true,
  pairsRows: true,
  fields: () => [COUNT_FIELD],
  async run([moves], { name, direction }, context) {
    const network = MoveNetwork.of(sorted(moves!), context.budget);
    context.warnings.add(
      ...leftOut('Trace', network.table, network.untimed, 'time', context.at),
      ...leftOut('Trace', network.table, network.objectless, 'object', context.at),
    );
    return trace(network.table, await stopsCalled(name, network, context), direction as Direction, context);
  },
});

/** One row for each start, and each other stop that it reaches along moves whose times never decrease. */
export function trace(
  moves: Table,
  starts: readonly Stop[],
  direction: Direction,
  context: Pick<RunContext, 'tNorm' | 'budget' | 'algebra'>,
): Table {
  const { tNorm, budget, algebra } = context;
  const degrees = moves.column('degree').values;
  const found: { start: number; path: Path; fewest: number }[] = [];
  for (const start of starts) {
    const strongest = searchPaths(
      start,
      direction,
      1,
      (degree, { row }) => tNorm(degree, degrees[row]!),
      budget,
    );
    const shortest = searchPaths(start, direction, 0, (score) => score - 1, budget);
    for (const [stop, { best }] of strongest)
      if (best.last && best.score > 0)
        budget.checkRows(
          found.push({ start: start.id, path: best, fewest: -shortest.get(stop)!.best.score }),
        );
  }

  /** Joins what the moves of each row's path have. Paths share their beginnings, so each move is joined in only once. */
  function along<T>(valueAt: (row: number) => T, join: (earlier: T, own: T) => T): T[] {
    const known = new Map<Path, T>();
    return found.map(({ path }) => {
      const pending: Path[] = [];
      for (let each = path; each.last && !known.has(each); each = each.before!) pending.push(each);
      for (const each of pending.reverse()) {
        const own = valueAt(each.last!.row);
        known.set(each, each.before!.last ? join(known.get(each.before!)!, own) : own);
      }
      return known.get(path)!;
    });
  }
  const lowest = (column: Column | undefined): Column | undefined =>
    column &&
    Column.of(
      Float64Array.from(
        along(
          (row) => column.values[row]!,
          (a, b) => (Number.isNaN(a) || b < a ? b : a),
        ),
      ),
    );
  const ids = (read: (each: (typeof found)[number]) => number): Int32Array => Int32Array.from(found, read);
  const last = moves.take(ids(({ path }) => path.last!.row));
  const { annotations, reasons } = moves.info;
  return new Table(
    found.length,
    moves.terms,
    {
      subject: Column.of(ids(({ path }) => path.stop.id)),
      objects: Column.of(ids(({ start }) => start)),
      times: Column.of(ids(({ path }) => path.last!.time)),
      degree: Column.of(Float64Array.from(found, ({ path }) => path.score)),
      count: Column.of(Float64Array.from(found, ({ fewest }) => fewest)),
      ...Object.fromEntries(
        (['events', 'predicates', 'datedBy'] as const).map((key) => [key, last.columns[key]]),
      ),
      ...Object.fromEntries(
        DEGREE_KINDS.map((kind) => [`${kind}Degree`, lowest(moves.columns[`${kind}Degree`])]),
      ),
    },
    {
      shown: [],
      rowsAre: 'groups',
      annotations:
        annotations &&
        along(
          (row) => annotations[row],
          (a, b) => jointAnnotations([a, b], algebra, true),
        ),
      reasons:
        reasons &&
        along(
          (row) => reasons[row],
          (a = [], b) => (budget.checkTime(), b && [...a, ...b]),
        ),
    },
  );
}

/** Rows keep one label for a term, so the data is asked for its other names. */
async function stopsCalled(
  name: Constant | Name,
  network: MoveNetwork,
  context: OperationContext,
): Promise<Stop[]> {
  const { at } = name;
  const { terms } = network.table;
  const variable: Variable = { kind: 'variable', id: 'start', name: 'start', at };
  const condition: Condition =
    name.kind === 'name'
      ? { kind: 'named', variable, name, at }
      : { kind: 'same', left: variable, right: name, at };
  const query = {
    conditions: [condition],
    subject: variable,
    objects: [],
    fields: [],
    isTimeImplied: true,
    prefixes: STANDARD_PREFIXES,
  };
  const known = await (
    await context.backend()
  ).match(query, { ...context, warnings: new Diagnostics(), explanations: undefined });
  const stops = new Set([
    ...Array.from(known.column('subject').values).flatMap(
      (id) => network.stops.get(terms.add(known.terms.term(id))) ?? [],
    ),
    ...(name.kind === 'name' ? network.named(name.text) : []),
  ]);
  if (stops.size === 0) context.warnings.add(absentStart(name, known.length > 0, network));
  return [...stops];
}

function absentStart(name: Constant | Name, isKnown: boolean, { stops, table }: MoveNetwork): Diagnostic {
  const text = name.kind === 'name' ? name.text : ownName(name.term);
  const labels = [...new Set([...stops.keys()].map((id) => table.terms.label(id)))];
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
