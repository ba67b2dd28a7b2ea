import type { VNode } from 'preact';
import { send } from '../api.js';
import { useSession } from '../session.js';
import { DialogButton } from '../ui/forms.js';
import { keepEdit } from './edits.js';
import { filePath, readIfAny, settingsFileOf } from '../files.js';

export function FileTitle({ name }: { name: string }): VNode {
  const split = name.indexOf('/') + 1;
  return (
    <h1>
      <span class="quiet">{name.slice(0, split)}</span>
      {name.slice(split)}
    </h1>
  );
}

/** With a tag, it deletes only that version. */
export function DeleteButton({
  name,
  tag,
  onGone,
}: {
  name: string;
  tag?: string;
  onGone: () => void;
}): VNode {
  const { announce } = useSession();
  const remove = async (): Promise<void> => {
    await send(filePath(name), { method: 'DELETE', headers: tag ? { 'If-Match': tag } : {} });
    if (await readIfAny(settingsFileOf(name)))
      await send(filePath(settingsFileOf(name)), { method: 'DELETE' });
    keepEdit(name, undefined);
    announce({ text: `Deleted ${name}.` });
    onGone();
  };
  return (
    <DialogButton icon="trash" title={`Delete ${name}?`} verb="Delete" isDestructive onSubmit={remove}>
      <p class="quiet">
        This removes the file from the server, and cannot be undone.
        {name.startsWith('data/') && ' A mapping that reads it must be changed or deleted first.'}
      </p>
    </DialogButton>
  );
}
