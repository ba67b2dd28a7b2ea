import type { VNode } from 'preact';
import { Icon } from '../ui/icon.js';
import { number } from '../wording.js';

interface PagerProps {
  /** From 0. */
  page: number;
  pages: number;
  text: string;
  onPage: (page: number) => void;
}

export function Pager({ page, pages, text, onPage }: PagerProps): VNode {
  const within = (wanted: number): number => Math.min(Math.max(Math.floor(wanted) || 0, 0), pages - 1);
  // A button that is truly disabled would drop the focus on reaching the last page.
  const step = (by: 1 | -1, label: string): VNode => (
    <button
      aria-label={label}
      aria-disabled={within(page + by) === page}
      onClick={() => onPage(within(page + by))}
    >
      <Icon name={by > 0 ? 'next' : 'previous'} />
    </button>
  );
  return (
    <nav class="pager" aria-label="Pages">
      <span class="quiet" aria-live="polite">
        {text}
      </span>
      <div class="buttons">
        {step(-1, 'Previous page')}
        <input
          type="number"
          aria-label="Page"
          min={1}
          max={pages}
          value={page + 1}
          onChange={({ currentTarget }) => {
            const wanted = within(currentTarget.valueAsNumber - 1);
            currentTarget.valueAsNumber = wanted + 1;
            onPage(wanted);
          }}
        />
        <span class="quiet">of {number(pages)}</span>
        {step(1, 'Next page')}
      </div>
    </nav>
  );
}
