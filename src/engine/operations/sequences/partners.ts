import { countingSort, DAY, lowerBound, secondsIn, type Granule } from '../../../core/index.js';
import { Column, gather, type Cells, type RunContext } from '../../../plan/index.js';
import { OccurrenceIdentity } from '../occurrence-identity.js';
import type { GapTest } from './gap.js';
import { granuleOf, Moments } from './moments.js';

/** One side of a sequence: its moments, and the keys by which their rows pair. */
export interface Side {
  readonly moments: Moments;
  /** An index into the moments for each key of each. */
  readonly items: Int32Array;
  readonly keys: Int32Array;
  /** Where its rows begin in the table of both sides. */
  readonly offset: number;
}

/** For each of the first side's rows, its best partner. */
export interface Best {
  /** A row of both sides, or -1. */
  readonly partner: Int32Array;
  readonly degree: Float64Array;
  readonly gap: Float64Array;
}

/** Times as numbers of one granule. */
interface Scale {
  readonly granule: Granule;
  /** By code, those of the side that seeks partners. */
  readonly origins: Float64Array;
  /** The candidates', times the direction, which ascend within a run. */
  readonly signed: Float64Array;
  /** No gap beyond this passes the test. */
  readonly reach: number;
}

/**
 * Finds the best partner of each row without trying all pairs. The candidates of one key and one precision
 * lie in a run, nearest first, which is searched as a binary tree. The middle of each part holds the highest
 * degree in that part, which with the gaps at its two ends bounds what it can give.
 */
export class PartnerSearch {
  private readonly rows: Int32Array;
  private readonly codes: Int32Array;
  private readonly moments: Int32Array;
  private readonly runs: Int32Array;
  private readonly precisions: Int32Array;
  private readonly highest: Float64Array;
  /** The one occurrence that all of a part are, or 0. */
  private readonly sole: Float64Array;

  constructor(
    private readonly others: Side,
    keyCount: number,
    /** 1 to look for later rows, -1 for earlier. */
    private readonly direction: 1 | -1,
    /** Of the other side's rows. */
    private readonly degrees: Cells,
    private readonly identity: OccurrenceIdentity,
  ) {
    const { moments, items, keys, offset } = others;
    const codes = gather(moments.codes, items) as Int32Array;
    const kinds = Column.of(gather(moments.precisions, codes).map((precision) => precision + 2)).encoding;
    this.precisions = (kinds.distinct as Int32Array).map((kind) => kind - 2);
    const ranks = moments.ranks(direction);
    const byTime = countingSort({ codes: gather(ranks, codes) as Int32Array, size: ranks.length }).order;
    const { order, offsets } = countingSort({
      codes: byTime.map((item) => keys[item]! * kinds.size + kinds.codes[item]!),
      size: keyCount * kinds.size,
    });
    this.runs = offsets;
    this.moments = order.map((place) => items[byTime[place]!]!);
    this.codes = gather(moments.codes, this.moments) as Int32Array;
    this.rows = this.moments.map((moment) => moments.rows[moment]! + offset);
    [this.highest, this.sole] = [new Float64Array(order.length), new Float64Array(order.length)];
    for (let run = 0; run + 1 < offsets.length; run++) this.summarize(offsets[run]!, offsets[run + 1]!);
  }

  /** Gives the middle of the part, or -1 if it is empty. */
  private summarize(from: number, to: number): number {
    if (from >= to) return -1;
    const { highest, sole } = this;
    const middle = (from + to) >> 1;
    highest[middle] = this.degrees[this.rows[middle]! - this.others.offset]!;
    sole[middle] = this.identity.soleOccurrence(this.rows[middle]!);
    for (let side = 0; side < 2; side++) {
      const half = side === 0 ? this.summarize(from, middle) : this.summarize(middle + 1, to);
      if (half < 0) continue;
      highest[middle] = Math.max(highest[middle], highest[half]!);
      if (sole[half] !== sole[middle]) sole[middle] = 0;
    }
    return middle;
  }

  /** Changes `best` wherever it finds a better partner. */
  improve(
    best: Best,
    own: Side,
    test: GapTest,
    { tNorm, budget }: Pick<RunContext, 'tNorm' | 'budget'>,
  ): void {
    const { rows, highest, sole, direction, degrees, identity } = this;
    // What is being looked for. A closure for each row would cost more than its search.
    let [row, moment, occurrence] = [0, 0, 0];
    let scale: Scale;
    // In an array, since a variable that closures share would box each number.
    const origin = new Float64Array(1);

    const gapAt = (place: number): number => {
      const count = scale.signed[place]! - origin[0]!;
      // Nothing is known to lie before an open start, or after an open end.
      return Number.isNaN(count) ? -Infinity : secondsIn({ count, granule: scale.granule }) / DAY + 0;
    };
    const isBetter = (degree: number, gap: number): boolean =>
      degree > best.degree[row]! || (degree === best.degree[row]! && gap < best.gap[row]!);
    const boundOf = (from: number, to: number): number =>
      from >= to ? 0 : tNorm(highest[(from + to) >> 1]!, test(gapAt(from), gapAt(to - 1)));

    const consider = (place: number): void => {
      const [gap, other] = [gapAt(place), rows[place]!];
      const degree = tNorm(degrees[other - this.others.offset]!, test(gap, gap));
      if (!isBetter(degree, gap)) return;
      if (
        !identity.isSame(
          { row, time: own.moments.timeOf(moment) },
          { row: other, time: this.others.moments.timeOf(this.moments[place]!) },
        )
      )
        [best.partner[row], best.degree[row], best.gap[row]] = [other, degree, gap];
    };

    /** `first` is where the candidates that are not on the wrong side begin. */
    const visit = (from: number, to: number, first: number): void => {
      const [start, middle] = [Math.max(from, first), (from + to) >> 1];
      if (start >= to || (occurrence !== 0 && sole[middle] === occurrence)) return;
      budget.step();
      const least = gapAt(start);
      if (!isBetter(tNorm(highest[middle]!, test(least, gapAt(to - 1))), least)) return;
      if (middle < first) return visit(middle + 1, to, first);
      const isFarBetter = from >= first && boundOf(middle + 1, to) > boundOf(from, middle);
      if (isFarBetter) visit(middle + 1, to, first);
      visit(from, middle, first);
      consider(middle);
      if (!isFarBetter) visit(middle + 1, to, first);
    };

    this.eachWithinReach(own, test, (ownMoment, from, to, first, ownScale) => {
      moment = ownMoment;
      scale = ownScale;
      row = own.moments.rows[moment]!;
      occurrence = identity.soleOccurrence(row);
      origin[0] = direction * scale.origins[own.moments.codes[moment]!]!;
      // Most often the nearest is the best, and that ends the search at its root.
      consider(first);
      visit(from, to, first);
    });
  }

  /** Finds the runs whose nearest candidate is close enough to a moment. Most moments have none. */
  private eachWithinReach(
    { items, keys, moments }: Side,
    test: GapTest,
    search: (moment: number, from: number, to: number, first: number, scale: Scale) => void,
  ): void {
    const { runs, precisions, direction } = this;
    const { codes, precisions: ownPrecisions } = moments;
    const kinds = precisions.length;
    const lastFirsts = runs.slice();
    const scales: Scale[] = [];
    for (let item = 0; item < items.length; item++) {
      const code = codes[items[item]!]!;
      for (let kind = 0; kind < kinds; kind++) {
        const run = keys[item]! * kinds + kind;
        const from = runs[run]!;
        const to = runs[run + 1]!;
        if (from === to) continue;
        const coarser = Math.max(precisions[kind]!, ownPrecisions[code]!);
        const scale = (scales[coarser + 1] ??= this.scaleOf(coarser, moments, test));
        const { signed } = scale;
        const start = direction * scale.origins[code]!;
        // Nothing is known to lie after an open end, and an open start is not known to follow another.
        const least = start === -Infinity ? -Number.MAX_VALUE : start;
        // Rows come in about the order of their times, so the run's last answer often holds.
        let first = lastFirsts[run]!;
        if ((first > from && signed[first - 1]! >= least) || (first < to && signed[first]! < least))
          first = lastFirsts[run] = lowerBound(signed, least, from, to);
        if (first === to || start === Infinity || signed[first]! - start > scale.reach) continue;
        search(items[item]!, from, to, first, scale);
      }
    }
  }

  private scaleOf(precision: number, own: Moments, test: GapTest): Scale {
    const granule = granuleOf(precision);
    const positions = gather(this.others.moments.positions(precision), this.codes) as Float64Array;
    return {
      granule,
      origins: own.positions(precision),
      signed: positions.map((at) => this.direction * at),
      reach: reachOf(test, granule),
    };
  }
}

/** A number of granules beyond which no gap passes the test. */
function reachOf(test: GapTest, granule: Granule): number {
  const passesFrom = (count: number): boolean =>
    test(secondsIn({ count, granule }) / DAY, Number.MAX_VALUE) > 0;
  let [least, most] = [0, 2 ** 40];
  if (passesFrom(most)) return Infinity;
  while (least < most) {
    const middle = Math.floor((least + most) / 2);
    if (passesFrom(middle)) least = middle + 1;
    else most = middle;
  }
  return most;
}
