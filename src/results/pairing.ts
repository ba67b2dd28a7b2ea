import type { Row } from '../plan/index.js';
import { compareSpans, type Range, type Span, type Window } from '../core/index.js';
import type { CombineContext } from './merge.js';
import { rangeTree, type RangeTree } from './range-tree.js';
import { subjectAndObjects } from './row-algebra.js';

/** A row at one of its times. */
export interface Occurrence extends Range {
  readonly row: Row;
  readonly time: Span;
}

/** An occurrence that others may follow. Its range is where they must lie. */
export interface Leader extends Occurrence {
  readonly window: Window;
}

export interface Pair {
  readonly first: Row;
  readonly second: Row;
  readonly degree: number;
  readonly timeDegree: number;
}

/** What bounds the degree of any pair with a follower below this node. */
interface Followers extends Range {
  readonly item?: Occurrence;
  readonly halves?: readonly [Followers, Followers];
  readonly highest: number;
  /** Among those that are in no pair yet. */
  highestUnpaired: number;
  /** The one event that they all are, if so. */
  readonly soleEvent?: string;
}

const soleEventOf = ({ events }: Row): string | undefined =>
  events.length === 1 ? events[0]!.key : undefined;

function summarised({ start, end, item, halves }: RangeTree<Occurrence>): Followers {
  if (!halves) {
    const { row } = item!;
    return {
      start,
      end,
      item,
      highest: row.degree,
      highestUnpaired: row.degree,
      soleEvent: soleEventOf(row),
    };
  }
  const [low, high] = [summarised(halves[0]), summarised(halves[1])];
  const highest = Math.max(low.highest, high.highest);
  const soleEvent = low.soleEvent === high.soleEvent ? low.soleEvent : undefined;
  return { start, end, halves: [low, high], highest, highestUnpaired: highest, soleEvent };
}

/** Finds the best pair, and every row that is in some pair, without trying all pairs. */
export class Pairing {
  best: Pair | undefined;
  readonly paired = new Set<Row>();
  private readonly followers: Followers;

  constructor(
    followers: readonly Occurrence[],
    private readonly context: CombineContext,
  ) {
    this.followers = summarised(rangeTree(followers, context.budget));
  }

  add(leader: Leader): void {
    this.visit(leader, this.followers, leader.window.degree(this.followers));
  }

  /** A window's degree never falls as a range widens, so `timeDegree` bounds all below the node. */
  private visit(leader: Leader, node: Followers, timeDegree: number): void {
    const { row, window } = leader;
    this.context.budget.step();
    if (node.soleEvent !== undefined && node.soleEvent === soleEventOf(row)) return;
    const degree = this.joint(row, node.highest, timeDegree);
    const toBeat = this.paired.has(row) ? this.best!.degree : 0;
    if (degree <= toBeat && this.joint(row, node.highestUnpaired, timeDegree) <= 0) return;

    if (node.halves) {
      const [low, high] = node.halves;
      const [lowTime, highTime] = [window.degree(low), window.degree(high)];
      const isLowBetter = this.joint(row, low.highest, lowTime) >= this.joint(row, high.highest, highTime);
      if (isLowBetter) this.visit(leader, low, lowTime);
      this.visit(leader, high, highTime);
      if (!isLowBetter) this.visit(leader, low, lowTime);
      node.highestUnpaired = Math.max(low.highestUnpaired, high.highestUnpaired);
    } else if (!isSameEvent(leader, node.item!)) {
      const second = node.item!.row;
      node.highestUnpaired = 0;
      this.paired.add(row).add(second);
      if (degree > (this.best?.degree ?? 0)) this.best = { first: row, second, degree, timeDegree };
    }
  }

  private joint({ degree }: Row, followerDegree: number, timeDegree: number): number {
    const { tNorm } = this.context;
    return tNorm(tNorm(degree, followerDegree), timeDegree);
  }
}

/**
 * A row with several events does not say which has which time. So where two rows share an event,
 * a time that they share is taken for that event's, unless it must be another event's too.
 */
function isSameEvent({ row: a, time }: Occurrence, { row: b, time: otherTime }: Occurrence): boolean {
  if (compareSpans(time, otherTime) !== 0) return false;
  if (a.events.length === 0 && b.events.length === 0) return a === b || isSameFact(a, b);
  if ([a, b].some(({ events, times }) => events.length > 1 && times.length === 1)) return false;
  return a.events.length <= b.events.length ? shareEvent(a, b) : shareEvent(b, a);
}

/** Where a predicate names no event, each of its rows is one. */
const isSameFact = (a: Row, b: Row): boolean =>
  a.predicates.length > 0 &&
  a.predicates.join() === b.predicates.join() &&
  subjectAndObjects(a) === subjectAndObjects(b);

// Two rows with many events meet once for each time that they share.
const eventIndexes = new WeakMap<Row, { keys: ReadonlySet<string>; sharers: WeakMap<Row, boolean> }>();

function shareEvent(fewer: Row, more: Row): boolean {
  if (more.events.length === 1) return soleEventOf(fewer) === soleEventOf(more);
  let index = eventIndexes.get(more);
  if (!index)
    eventIndexes.set(
      more,
      (index = { keys: new Set(more.events.map(({ key }) => key)), sharers: new WeakMap() }),
    );
  const { keys, sharers } = index;
  if (!sharers.has(fewer))
    sharers.set(
      fewer,
      fewer.events.some(({ key }) => keys.has(key)),
    );
  return sharers.get(fewer)!;
}
