import { useEffect, useState } from 'preact/hooks';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { recall, remember } from '../storage.js';
import type { Saved } from '../files.js';

// Unsaved work outlives a change of file or view, and a reload.

export interface Edit {
  readonly text: string;
  /** The version that was edited. A new file has none. */
  readonly base?: Saved;
  /** What drafting it had to say. */
  readonly notes?: readonly Diagnostic[];
}

const edits = new Map(recall<[string, Edit][]>('edits'));
const listeners = new Set<() => void>();

addEventListener('beforeunload', (event) => edits.size > 0 && event.preventDefault());

export const editOf = (name: string): Edit | undefined => edits.get(name);

export function keepEdit(name: string, edit: Edit | undefined): void {
  const before = edits.size;
  if (edit && edit.text !== edit.base?.text) edits.set(name, edit);
  else edits.delete(name);
  remember('edits', [...edits]);
  if (edits.size !== before) for (const listener of listeners) listener();
}

/** The names of the files with unsaved changes. */
export function useEdited(): string[] {
  const [, setCount] = useState(0);
  useEffect(() => {
    const listener = (): void => setCount((count) => count + 1);
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }, []);
  return [...edits.keys()];
}
