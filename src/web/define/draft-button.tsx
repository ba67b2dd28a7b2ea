import type { VNode } from 'preact';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { request } from '../api.js';
import { freeName } from '../files.js';
import { go, linkTo } from '../route.js';
import { Icon } from '../ui/icon.js';
import type { Action } from '../use-load.js';
import { keepEdit, useEdited } from './edits.js';

/** Opens a draft in the editor, unsaved. The view shows how `drafting` goes. */
export function DraftButton({ drafting, isPrimary }: { drafting: Action; isPrimary?: boolean }): VNode {
  const edited = useEdited();
  const draft = async (): Promise<void> => {
    const { text, warnings: notes } = await request<{ text: string; warnings: Diagnostic[] }>('v1/draft');
    const file = await freeName('mappings/draft', edited);
    keepEdit(file, { text, notes });
    go(linkTo('define', { file }));
  };
  return (
    <button
      class={isPrimary ? 'primary' : undefined}
      aria-busy={drafting.isBusy}
      onClick={() => drafting.run(draft)}
    >
      <Icon name="draft" />
      Draft a mapping
    </button>
  );
}
