import type { ComponentChildren, VNode } from 'preact';
import { Some } from '../ui/some.js';
import { number } from '../wording.js';

const FIRST_ITEMS = 20;

/** Counts, each over a bar of its share of `most`. */
export const Shares = ({
  items,
  most,
}: {
  items: readonly { label: ComponentChildren; count: number }[];
  most: number;
}): VNode => (
  <Some
    items={items}
    first={FIRST_ITEMS}
    class="shares"
    show={({ label, count }) => (
      <div style={{ backgroundSize: `${(100 * count) / most}% 100%` }}>
        {label}
        <span class="quiet">{number(count)}</span>
      </div>
    )}
  />
);
