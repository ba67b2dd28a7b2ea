import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Icon } from './icon.js';

interface SidebarProps {
  label: string;
  /** Changes when something is chosen. */
  visit: object;
  children: ComponentChildren;
}

/** On a narrow screen it folds away, so that what was chosen comes first. */
export function Sidebar({ label, visit, children }: SidebarProps): VNode {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => setOpen(false), [visit]);
  return (
    <nav class="sidebar" aria-label={label}>
      <button class="fold" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name="next" />
        {label}
      </button>
      <div class="stack tight">{children}</div>
    </nav>
  );
}
