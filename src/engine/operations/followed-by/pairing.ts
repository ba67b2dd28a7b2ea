import { precedes, type Range, type Window } from '../../../core/index.js';
import type { RunContext } from '../../../plan/index.js';
import { OccurrenceIdentity, type Occurrence } from '../occurrence-identity.js';
import { rangeTree, type RangeTree } from './range-tree.js';

export interface Follower extends Occurrence, Range {
  readonly degree: number;
}

/** An occurrence that others may follow. Its range is where they must lie. */
export interface Leader extends Follower {
  readonly window: Window;
}

/** What bounds the degree of any pair with a follower below this node. */
interface Followers extends Range {
  readonly item?: Follower;
  readonly halves?: readonly [Followers, Followers];
  readonly highest: number;
  /** Among those that are in no pair yet. */
  highestUnpaired: number;
  /** The one occurrence that they all are, or 0. */
  readonly soleOccurrence: number;
}

/** Finds the best pair, and every row that is in some pair, without trying all pairs. */
export class Pairing {
  best: { first: number; second: number; degree: number; timeDegree: number } | undefined;
  readonly paired = new Set<number>();
  private readonly followers: Followers;

  constructor(
    followers: readonly Follower[],
    private readonly identity: OccurrenceIdentity,
    private readonly context: Pick<RunContext, 'tNorm' | 'budget'>,
  ) {
    this.followers = this.summarized(rangeTree(followers, context.budget));
  }

  add(leader: Leader): void {
    this.visit(leader, this.followers, leader.window.degree(this.followers));
  }

  private summarized({ start, end, item, halves }: RangeTree<Follower>): Followers {
    if (!halves) {
      const { row, degree } = item!;
      return {
        start,
        end,
        item,
        highest: degree,
        highestUnpaired: degree,
        soleOccurrence: this.identity.soleOccurrence(row),
      };
    }
    const [low, high] = [this.summarized(halves[0]), this.summarized(halves[1])];
    const highest = Math.max(low.highest, high.highest);
    const soleOccurrence = low.soleOccurrence === high.soleOccurrence ? low.soleOccurrence : 0;
    return { start, end, halves: [low, high], highest, highestUnpaired: highest, soleOccurrence };
  }

  /** A window's degree never falls as a range widens, so `timeDegree` bounds all below the node. */
  private visit(leader: Leader, node: Followers, timeDegree: number): void {
    const { row, window } = leader;
    this.context.budget.step();
    if (node.soleOccurrence !== 0 && node.soleOccurrence === this.identity.soleOccurrence(row)) return;
    const degree = this.joint(leader, node.highest, timeDegree);
    const toBeat = this.paired.has(row) ? this.best!.degree : 0;
    if (degree <= toBeat && this.joint(leader, node.highestUnpaired, timeDegree) <= 0) return;

    if (node.halves) {
      const [low, high] = node.halves;
      const [lowTime, highTime] = [window.degree(low), window.degree(high)];
      const isLowBetter =
        this.joint(leader, low.highest, lowTime) >= this.joint(leader, high.highest, highTime);
      if (isLowBetter) this.visit(leader, low, lowTime);
      this.visit(leader, high, highTime);
      if (!isLowBetter) this.visit(leader, low, lowTime);
      node.highestUnpaired = Math.max(low.highestUnpaired, high.highestUnpaired);
    } else if (!precedes(node.item!.time, leader.time) && !this.identity.isSame(leader, node.item!)) {
      const second = node.item!.row;
      node.highestUnpaired = 0;
      this.paired.add(row).add(second);
      if (degree > (this.best?.degree ?? 0)) this.best = { first: row, second, degree, timeDegree };
    }
  }

  private joint({ degree }: Leader, followerDegree: number, timeDegree: number): number {
    const { tNorm } = this.context;
    return tNorm(tNorm(degree, followerDegree), timeDegree);
  }
}
