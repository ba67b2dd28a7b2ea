import { Budget, compareNumbers, exactRange, foldName, ownName, type Range } from '../../../core/index.js';
import { Table } from '../../../plan/index.js';

export const DIRECTIONS = ['forward', 'backward'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** A move as a search meets it. Going backward its range is mirrored, so that one search serves both ways. */
export interface Move extends Range {
  readonly to: Stop;
  readonly row: number;
  /** The id of its time. */
  readonly time: number;
}

/** A term that moves leave or reach, with its moves each way. Those that end last come first. */
export interface Stop extends Readonly<Record<Direction, Move[]>> {
  readonly id: number;
}

const networks = new WeakMap<Table, MoveNetwork>();

/** Rows read as moves from their subject to each of their objects, at each of their times. */
export class MoveNetwork {
  /** By the id of their term. */
  readonly stops = new Map<number, Stop>();
  readonly untimed: number[] = [];
  readonly objectless: number[] = [];
  private byName: Map<string, Stop[]> | undefined;

  /** Built once for a result, however often it is traced. */
  static of(table: Table, budget: Budget): MoveNetwork {
    return networks.getOrInsertComputed(table, () => new MoveNetwork(table, budget));
  }

  private constructor(
    readonly table: Table,
    budget: Budget,
  ) {
    const [subjects, objects, times] = [
      table.column('subject').values,
      table.column('objects'),
      table.column('times'),
    ];
    for (let row = 0; row < table.length; row++) {
      const from = this.stopOf(subjects[row]!);
      if (objects.at(row).length === 0) this.objectless.push(row);
      else if (times.at(row).length === 0) this.untimed.push(row);
      for (const object of objects.at(row)) {
        const to = this.stopOf(object);
        for (const time of times.at(row)) {
          budget.step();
          const { start, end } = exactRange(table.terms.span(time));
          from.forward.push({ start, end, to, row, time });
          to.backward.push({ start: -end, end: -start, to: from, row, time });
        }
      }
    }
    const lastEndFirst = (a: Move, b: Move): number => compareNumbers(b.end, a.end);
    for (const stop of this.stops.values())
      for (const direction of DIRECTIONS) stop[direction].sort(lastEndFirst);
  }

  /** The stops that the rows themselves call so, by label, local name or literal text. */
  named(name: string): readonly Stop[] {
    if (!this.byName) {
      const { terms } = this.table;
      this.byName = new Map();
      for (const stop of this.stops.values()) {
        const term = terms.show(stop.id);
        for (const each of new Set(
          [term.label, term.type === 'uri' ? ownName(term) : term.label].map(foldName),
        ))
          if (!this.byName.get(each)?.push(stop)) this.byName.set(each, [stop]);
      }
    }
    return this.byName.get(foldName(name)) ?? [];
  }

  private stopOf(id: number): Stop {
    let stop = this.stops.get(id);
    if (!stop) this.stops.set(id, (stop = { id, forward: [], backward: [] }));
    return stop;
  }
}
