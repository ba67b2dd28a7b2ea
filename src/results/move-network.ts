import { foldName, ownName, type Budget, type Range, type Span } from '../core/index.js';
import type { Entity, Row } from '../plan/index.js';

export const DIRECTIONS = ['forward', 'backward'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** A move as a search meets it. Going backward its range is mirrored, so that one search serves both ways. */
export interface Move extends Range {
  readonly to: Stop;
  readonly row: Row;
  readonly time: Span;
}

/** A term that moves leave or reach, with its moves each way. Those that end last come first. */
export interface Stop extends Readonly<Record<Direction, Move[]>> {
  readonly entity: Entity;
}

const networks = new WeakMap<readonly Row[], MoveNetwork>();

/** Rows read as moves from their subject to each of their objects, at each of their times. */
export class MoveNetwork {
  /** By the key of their term. */
  readonly stops = new Map<string, Stop>();
  readonly untimed: Row[] = [];
  readonly objectless: Row[] = [];
  private byName: Map<string, Stop[]> | undefined;

  /** Built once for a result, however often it is traced. */
  static of(rows: readonly Row[], budget: Budget): MoveNetwork {
    let network = networks.get(rows);
    if (!network) networks.set(rows, (network = new MoveNetwork(rows, budget)));
    return network;
  }

  private constructor(rows: readonly Row[], budget: Budget) {
    for (const row of rows) {
      const from = this.stopOf(row.subject);
      if (row.objects.length === 0) this.objectless.push(row);
      else if (row.times.length === 0) this.untimed.push(row);
      for (const object of row.objects) {
        const to = this.stopOf(object);
        for (const time of row.times) {
          budget.step();
          from.forward.push({ start: time.start, end: time.end, to, row, time });
          to.backward.push({ start: -time.end, end: -time.start, to: from, row, time });
        }
      }
    }
    const lastEndFirst = (a: Move, b: Move): number => (a.end > b.end ? -1 : a.end < b.end ? 1 : 0);
    for (const stop of this.stops.values())
      for (const direction of DIRECTIONS) stop[direction].sort(lastEndFirst);
  }

  /** The stops that the rows themselves call so, by label, local name or literal text. */
  named(name: string): readonly Stop[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const stop of this.stops.values()) {
        const { order, term } = stop.entity;
        for (const each of new Set([order, term.type === 'uri' ? foldName(ownName(term)) : order]))
          if (!this.byName.get(each)?.push(stop)) this.byName.set(each, [stop]);
      }
    }
    return this.byName.get(foldName(name)) ?? [];
  }

  private stopOf(entity: Entity): Stop {
    let stop = this.stops.get(entity.key);
    if (!stop) this.stops.set(entity.key, (stop = { entity, forward: [], backward: [] }));
    return stop;
  }
}
