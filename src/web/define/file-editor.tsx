import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { hasStatus } from '../api.js';
import { linkTo, type Route } from '../route.js';
import { useSession } from '../session.js';
import { DialogButton } from '../ui/forms.js';
import { Failure, Spinner, Warnings } from '../ui/notices.js';
import { useAction, useLoad } from '../use-load.js';
import { CodeEditor, type EditorHandle } from './code-editor.js';
import { Conflict } from './conflict.js';
import { editOf, keepEdit, type Edit } from './edits.js';
import { DeleteButton, FileTitle } from './file-parts.js';
import { readFile, readIfAny, saveText, type Saved } from '../files.js';
import { Preview } from './preview.js';
import { Problems, problemsIn } from './problems.js';
import { Shapes } from './shapes.js';
import { useTrial } from './use-trial.js';

interface FileProps {
  name: string;
  route: Route;
  onGone: () => void;
}

export function FileEditor(props: FileProps): VNode {
  const { name } = props;
  const { value, error, reload } = useLoad<Edit>(
    async (signal) => editOf(name) ?? readFile(name, signal).then((base) => ({ text: base.text, base })),
    [],
  );
  if (value) return <Editing {...props} initial={value} />;
  return error ? <Failure error={error} onRetry={reload} /> : <Spinner text="Opening…" />;
}

function Editing({ name, route, initial, onGone }: FileProps & { initial: Edit }): VNode {
  const { mayWrite, refresh, announce } = useSession();
  const [edit, setEdit] = useState(initial);
  const { text, base, notes = [] } = edit;
  // A save takes a while, and typing goes on meanwhile.
  const latest = useRef(edit);
  const change = (changes: Partial<Edit>): void => {
    setEdit((latest.current = { ...latest.current, ...changes }));
    keepEdit(name, latest.current);
  };
  const editor = useRef<EditorHandle>(null);
  const [script, setScript] = useState<string>();
  const trial = useTrial(name, text, script);
  const problems = problemsIn(trial.value);
  useEffect(() => {
    const own = problems.filter(({ file, line }) => file === name && line);
    if (trial.value) editor.current!.mark(trial.value.text, own);
  }, [trial.value]);
  useEffect(() => {
    const line = Number(route.params.line);
    if (line > 0) editor.current!.goTo({ line });
  }, [route]);

  const saving = useAction();
  const [conflict, setConflict] = useState<{ theirs?: Saved }>();
  const isChanged = text !== base?.text;
  const write = async (): Promise<void> => {
    const { tag } = await saveText(name, text, base);
    change({ base: { text, tag, lineEnd: base?.lineEnd ?? '\n' }, notes: undefined });
    announce({ text: `Saved ${name}.`, link: { text: 'Ask a question', href: linkTo('ask') } });
    refresh();
  };
  const showConflict = async (error: unknown): Promise<void> => {
    if (!hasStatus(error, 412)) throw error;
    setConflict({ theirs: await readIfAny(name) });
  };
  const save = (): void => void (mayWrite && isChanged && saving.run(() => write().catch(showConflict)));
  const revertTo = (saved: Saved | undefined): void => {
    setConflict(undefined);
    saving.dismiss();
    if (!saved) return (keepEdit(name, undefined), onGone());
    change({ base: saved });
    editor.current!.replace(saved.text);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save();
  };

  return (
    <div class="stack" onKeyDown={onKeyDown}>
      <div class="heading">
        <FileTitle name={name} />
        {mayWrite && (
          <div class="buttons">
            <span class="quiet state">
              {!base ? 'Not saved yet' : isChanged ? 'Unsaved changes' : 'Saved'}
            </span>
            {isChanged ? (
              <DialogButton
                icon="close"
                title="Discard your changes?"
                verb="Discard"
                isDestructive
                onSubmit={async () => revertTo(base)}
              >
                <p class="quiet">
                  {base
                    ? 'The text goes back to what was saved.'
                    : 'This file was never saved, so all of it goes.'}
                </p>
              </DialogButton>
            ) : (
              <DeleteButton name={name} tag={base.tag} onGone={onGone} />
            )}
            <button
              class="primary"
              title="Ctrl+S"
              aria-disabled={!isChanged}
              aria-busy={saving.isBusy}
              onClick={save}
            >
              Save
            </button>
          </div>
        )}
      </div>
      <Failure error={saving.error} title="Not saved" />
      {conflict && (
        <Conflict
          theirs={conflict.theirs}
          base={base}
          onTakeTheirs={() => revertTo(conflict.theirs)}
          onMerged={() => (change({ base: conflict.theirs }), setConflict(undefined))}
        />
      )}
      <Warnings
        diagnostics={notes.filter((note) => !problems.some(({ message }) => message === note.message))}
      />
      <div class="panes">
        <div class="card">
          <CodeEditor
            name={name}
            initial={initial.text}
            isReadOnly={!mayWrite}
            handle={editor}
            onChange={(next) => (change({ text: next }), saving.error && saving.dismiss())}
          />
          {mayWrite && (
            <Problems {...{ name, problems, trial }} onChoose={(place) => editor.current!.goTo(place)} />
          )}
        </div>
        <div class="stack">
          {name.startsWith('membership/') && <Shapes text={text} />}
          {mayWrite ? (
            <Preview trial={trial} isMapping={name.startsWith('mappings/')} onScript={setScript} />
          ) : (
            <p class="quiet">Editing and previews need a token that may write.</p>
          )}
        </div>
      </div>
    </div>
  );
}
