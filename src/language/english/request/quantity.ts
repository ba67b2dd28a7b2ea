import type { Comparison } from '../conditions/comparison.js';
import { is, isPlural, type Meaning, type Token } from '../tokens/token.js';
import type { FieldEntry } from '../vocabulary/fields.js';

/** Something to work out, as it was said: "the highest average daily cost". */
export class Quantity {
  /** "highest", "most", "top" */
  rank: Token | undefined;
  /** The "maximum" of "top 3 beaches by maximum turbidity". */
  extreme: Token | undefined;
  /** "average", "number of", "different" */
  words: Meaning['kind'][] = [];
  /** "daily" */
  period: FieldEntry | undefined;
  /** A field, the events, or "times". */
  thing: Token | undefined;
  /** Whether it is said of one event: "the biggest single fine", "the biggest order by value". */
  isOfOne = false;
  /** Present where groups are tested for it: "more than 10 orders". */
  comparison: Comparison | undefined;

  constructor(
    /** Where it begins. */
    readonly token: Token,
    /** The word that leads to it. */
    public lead?: 'by' | 'and',
  ) {}

  get field(): FieldEntry | undefined {
    return this.thing?.field;
  }

  get average(): 'mean' | 'median' | undefined {
    return this.words.find((word) => word === 'mean' || word === 'median');
  }

  /** Whether it is a rank word and no more: "the most". */
  get isEmpty(): boolean {
    return !this.thing && this.words.length === 0;
  }

  has(...kinds: Meaning['kind'][]): boolean {
    return this.words.some((word) => kinds.includes(word));
  }

  hasOnly(...kinds: Meaning['kind'][]): boolean {
    return this.words.every((word) => kinds.includes(word));
  }

  with(changes: Partial<Pick<Quantity, 'rank' | 'words'>>): Quantity {
    return Object.assign(new Quantity(this.token), this, changes);
  }
}

/** Joins the halves of quantities that other words have parted: "how much did it cost", "top 5 states by cost". */
export function joinHalves(all: readonly Quantity[]): Quantity[] {
  const quantities = new Set(all);
  for (const each of quantities) {
    if (each.field || each.comparison || each.has('share', 'rate')) continue;
    const later = all.slice(all.indexOf(each) + 1);
    // "the lowest and highest cost"
    if (!each.thing && later[0]?.lead === 'and' && !each.has('count')) {
      each.thing = later.find(({ thing }) => thing)?.thing;
      continue;
    }
    const other = [...quantities].find((half) => half !== each && completes(half, each));
    if (!other) continue;
    quantities.delete(other);
    if (is(each.thing, 'events') && is(each.rank, 'extreme'))
      [each.lead, each.isOfOne] = ['by', !isPlural(each.thing!)];
    each.extreme = other.rank;
    each.thing = other.thing;
    each.words = [...each.words, ...other.words];
    each.period ??= other.period;
  }
  return [...quantities];
}

function completes(half: Quantity, open: Quantity): boolean {
  const isExtreme =
    half.lead === 'by' &&
    /^(?:max|min|peak)/.test(half.rank?.text ?? '') &&
    half.field &&
    half.words.length === 0;
  if (isExtreme) return is(open.rank, 'top') && open.isEmpty;
  if (half.comparison || half.rank || half.lead === 'and' || open.has('often')) return false;
  if (half.lead === 'by') return open.rank !== undefined;
  // "The most common reason for returns" adds up no returns.
  if (/common|frequent/.test(open.rank?.text ?? '') && half.words.length === 0) return false;
  // "where was the average cost highest"
  if (open.rank && open.isEmpty) return true;
  return half.words.length === 0 && half.field !== undefined && (!open.thing || open.has('howMuch'));
}
