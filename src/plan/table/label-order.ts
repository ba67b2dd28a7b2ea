import { IdMap } from '../../core/index.js';

export type Compare = (a: number, b: number) => number;

/** The place of each of the items, from 1, and the same for those that compare equal. The others below `size` get 0. */
export function placesOf(items: number[], size: number, compare: Compare): Int32Array {
  const places = new Int32Array(size);
  const order = items.sort(compare);
  for (let index = 0, place = 0; index < order.length; index++)
    places[order[index]!] = index > 0 && compare(order[index - 1]!, order[index]!) === 0 ? place : ++place;
  return places;
}

const MOST_TERMS = 2 ** 21;

/** The order takes in new terms only after queries have sorted this many times its size without it. That bounds the cost of growing. */
const PATIENCE = 4;

/** The data's terms in the order of their labels, as far as queries have sorted them. Ranks compare faster than text. */
export class LabelOrder {
  private ids: number[] = [];
  private readonly ranks = new IdMap<number>();
  /** How many terms have had to be sorted apart since it last grew. */
  private missed = 0;

  /** No rank is higher. */
  get size(): number {
    return this.ids.length;
  }

  /** The rank of each term, from 1, and 0 for the id 0. Undefined if they are not worth sorting in yet. */
  ranksOf(ids: Int32Array, byLabel: (ids: readonly number[]) => Compare): Int32Array | undefined {
    const ranks = new Int32Array(ids.length);
    const added: number[] = [];
    for (let code = 0; code < ids.length; code++) {
      const rank = ids[code] === 0 ? 0 : this.ranks.get(ids[code]!);
      if (rank === undefined) added.push(ids[code]!);
      else ranks[code] = rank;
    }
    if (added.length === 0) return ranks;
    this.missed += ids.length;
    const isDue = ids.length >= this.size || this.missed >= this.size * PATIENCE;
    if (!isDue || this.size + added.length > MOST_TERMS) return undefined;

    const all = this.ids.concat(added);
    const order = [...all.keys()];
    const places = placesOf(order, all.length, byLabel(all));
    all.forEach((id, index) => this.ranks.set(id, places[index]!));
    [this.ids, this.missed] = [order.map((index) => all[index]!), 0];
    return this.ranksOf(ids, byLabel);
  }
}
