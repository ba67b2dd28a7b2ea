import {
  Column,
  concat,
  distinctFields,
  sorted,
  Table,
  type Cells,
  type Field,
  type Plan,
  type Reason,
  type RunContext,
} from '../../../plan/index.js';
import { conditionReason } from '../where/where.js';
import { regroup, rowKey, withJointSupport } from './regroup.js';

/** Two rows of one table, and the row that they make. */
export interface Pair {
  readonly first: number;
  readonly second: number;
  readonly objects: readonly number[];
  readonly degree: number;
  /** The degree that a delay gave, and its wording for explanations. */
  readonly delay?: { readonly degree: number; readonly condition: string };
}

/** The rows of two results as one table: the first's in their order, then the second's, without their fields. */
export function sideBySide(first: Table, second: Table): Table {
  const fields = second.entries().filter(([key]) => key.includes(' '));
  return concat(
    sorted(first),
    sorted(second).with(Object.fromEntries(fields.map(([key]) => [key, undefined]))),
  );
}

/** A combined row has the first result's fields, and a count if either has one. */
export const combinedFields = ([first, second]: readonly Plan[]): readonly Field[] =>
  distinctFields([...first!.fields, ...second!.fields.filter(({ isBuiltIn }) => isBuiltIn)]);

/** Keeps the best pair for each subject and set of objects, with the times and events of the rows behind all of them. */
export class MergedRows {
  private readonly found = new Map<
    string,
    { best: Pair; behind: Set<ArrayLike<number>>; delays: Reason[] }
  >();
  private readonly subjects: Cells;

  constructor(
    private readonly both: Table,
    private readonly context: Pick<RunContext, 'budget' | 'algebra'>,
  ) {
    this.subjects = both.column('subject').values;
  }

  add(pair: Pair, ...behind: ArrayLike<number>[]): void {
    const key = rowKey(this.subjects[pair.first]!, pair.objects);
    let entry = this.found.get(key);
    if (!entry)
      this.context.budget.checkRows(
        this.found.set(key, (entry = { best: pair, behind: new Set(), delays: [] })).size,
      );
    if (pair.degree > entry.best.degree) entry.best = pair;
    for (const rows of behind) entry.behind.add(rows);
    if (pair.delay && this.both.info.reasons?.[pair.first])
      entry.delays.push(conditionReason(pair.delay.condition, pair.delay.degree));
  }

  table(): Table {
    const { both, context } = this;
    const entries = [...this.found.values()];
    const pairs = entries.map(({ best }) => best);
    const members = entries.map(({ behind }) => [...behind].flatMap((rows) => Array.from(rows)));
    const rows = regroup(
      both,
      Int32Array.from(pairs, ({ first }) => first),
      members,
      context.budget,
    );
    const table = withJointSupport(
      rows,
      both,
      pairs.map(({ first, second }) => [first, second]),
      context.algebra,
    );
    const numbers = (read: (pair: Pair, row: number) => number): Column =>
      Column.of(Float64Array.from(pairs, read));
    const [counts, timeDegrees] = [both.columns.count, table.column('timeDegree')];
    return table.with(
      {
        objects: Column.ofLists('terms', pairs.length, (row) => new Set(pairs[row]!.objects)),
        degree: numbers(({ degree }) => degree),
        count: counts && numbers(({ first, second }) => counts.at(first)[0] ?? counts.at(second)[0] ?? NaN),
        ...(pairs[0]?.delay && {
          timeDegree: numbers(({ delay }, row) => Math.min(delay!.degree, ...timeDegrees.at(row))),
        }),
      },
      { reasons: table.info.reasons?.map((own = [], row) => [...own, ...entries[row]!.delays]) },
    );
  }
}
