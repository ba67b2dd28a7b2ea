import { Budget, compareNumbers, touches, type Range } from '../../../core/index.js';

/** Each node spans all the ranges below it. A leaf has one item, and any other node two halves. */
export interface RangeTree<T extends Range> extends Range {
  readonly item?: T;
  readonly halves?: readonly [RangeTree<T>, RangeTree<T>];
}

function spread(items: readonly Range[], side: keyof Range): number {
  let [least, most] = [Infinity, -Infinity];
  for (const item of items) {
    least = Math.min(least, item[side]);
    most = Math.max(most, item[side]);
  }
  return least === most ? 0 : most - least;
}

/** Needs at least one item. Splits on the side that varies most, so that long ranges part from short ones. */
export function rangeTree<T extends Range>(items: readonly T[], budget: Budget): RangeTree<T> {
  budget.step();
  if (items.length === 1) return { start: items[0]!.start, end: items[0]!.end, item: items[0] };
  const side = spread(items, 'end') > spread(items, 'start') ? 'end' : 'start';
  const sorted = items.toSorted((a, b) => compareNumbers(a[side], b[side]));
  const middle = sorted.length >> 1;
  const [low, high] = [rangeTree(sorted.slice(0, middle), budget), rangeTree(sorted.slice(middle), budget)];
  return { start: Math.min(low.start, high.start), end: Math.max(low.end, high.end), halves: [low, high] };
}

/** The items that touch any of the ranges, each once. */
export function touching<T extends Range>(tree: RangeTree<T>, ranges: readonly Range[], budget: Budget): T[] {
  const stretches = joined(ranges);
  const found: T[] = [];
  const visit = (node: RangeTree<T>): void => {
    budget.step();
    const stretch = firstEndingAfter(stretches, node.start);
    if (!stretch || !touches(stretch, node)) return;
    if (node.halves) node.halves.forEach(visit);
    else found.push(node.item!);
  };
  visit(tree);
  return found;
}

/** The same instants, as ranges in order that do not overlap. */
function joined(ranges: readonly Range[]): Range[] {
  const stretches: { start: number; end: number }[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => compareNumbers(a.start, b.start))) {
    const last = stretches.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else stretches.push({ start, end });
  }
  return stretches;
}

function firstEndingAfter(stretches: readonly Range[], instant: number): Range | undefined {
  let [low, high] = [0, stretches.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (stretches[middle]!.end > instant) high = middle;
    else low = middle + 1;
  }
  return stretches[low];
}
