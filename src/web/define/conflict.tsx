import type { VNode } from 'preact';
import { Notice } from '../ui/notices.js';
import type { Saved } from '../files.js';

interface ConflictProps {
  /** Absent if the file was deleted. */
  theirs?: Saved;
  base?: Saved;
  onTakeTheirs: () => void;
  onMerged: () => void;
}

/** A save was refused, since someone else changed the file. Neither version is lost until the expert chooses. */
export function Conflict({ theirs, base, onTakeTheirs, onMerged }: ConflictProps): VNode {
  const linesOf = (saved?: Saved): string[] => saved?.text.trimEnd().split('\n') ?? [];
  const [before, after] = [new Set(linesOf(base)), new Set(linesOf(theirs))];
  const removed = [...before].filter((line) => !after.has(line));
  return (
    <Notice kind="error" title={`Not saved: someone else ${theirs ? 'changed' : 'deleted'} this file`}>
      {theirs && (
        <>
          <p>
            Your text is still in the editor. Bring in what you need from theirs, whose new lines are marked.
          </p>
          <pre class="theirs" tabIndex={0} role="group" aria-label="Their version">
            {linesOf(theirs).map((line) => [before.has(line) ? line : <ins>{line}</ins>, '\n'])}
          </pre>
          {removed.length > 0 && (
            <details>
              <summary>Lines that they changed or removed</summary>
              <pre>{removed.join('\n')}</pre>
            </details>
          )}
        </>
      )}
      <div class="buttons">
        <button onClick={onMerged}>
          {theirs ? 'I have merged their changes' : 'Keep mine as a new file'}
        </button>
        <button onClick={onTakeTheirs}>{theirs ? 'Discard mine and take theirs' : 'Discard mine'}</button>
      </div>
    </Notice>
  );
}
