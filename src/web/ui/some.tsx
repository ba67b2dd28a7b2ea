import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { number } from '../wording.js';

const MORE = 100;

interface SomeProps<T> {
  items: readonly T[];
  first: number;
  class: string;
  show: (item: T) => ComponentChildren;
}

/** The first items of a list that may be very long, and a button for more. */
export function Some<T>({ items, first, class: name, show }: SomeProps<T>): VNode {
  const [count, setCount] = useState(first);
  return (
    <ul class={name}>
      {items.slice(0, count).map((item) => (
        <li>{show(item)}</li>
      ))}
      {items.length > count && (
        <li class="more">
          <button type="button" class="link" onClick={() => setCount(count + MORE)}>
            Show more ({number(items.length - count)} left)
          </button>
        </li>
      )}
    </ul>
  );
}
