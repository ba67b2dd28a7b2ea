import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Announcement } from '../session.js';
import { Icon } from './icon.js';

const SHOWN_MS = 8000;

export function Toast({ announcement, onDone }: { announcement?: Announcement; onDone: () => void }): VNode {
  useEffect(() => {
    const timer = announcement && setTimeout(onDone, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [announcement]);
  return (
    <div role="status">
      {announcement && (
        <div class="toast">
          <span>{announcement.text}</span>
          {announcement.link && (
            <a href={announcement.link.href} onClick={onDone}>
              {announcement.link.text}
            </a>
          )}
          <button class="plain" aria-label="Dismiss" onClick={onDone}>
            <Icon name="close" />
          </button>
        </div>
      )}
    </div>
  );
}
