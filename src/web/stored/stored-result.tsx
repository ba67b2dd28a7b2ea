import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ResultHeader } from '../../results/result.js';
import { AnswerView } from '../answer/answer-view.js';
import { survey } from '../answer/inquiry.js';
import { resultPath, send } from '../api.js';
import { amend, go, linkTo } from '../route.js';
import { withoutNotes } from '../script-text.js';
import { useSession } from '../session.js';
import { DialogButton } from '../ui/forms.js';
import { Failure, Spinner } from '../ui/notices.js';
import { useLoad } from '../use-load.js';
import { counted } from '../wording.js';
import { MergeButton, TraceButton } from './combining.js';

interface StoredProps {
  header: ResultHeader;
  all: readonly ResultHeader[];
  onOutdated: () => void;
}

export function StoredResult({ header, all, onOutdated }: StoredProps): VNode {
  const { script, clock, total } = header;
  const name = header.name!;
  const { mayWrite, announce } = useSession();
  const {
    value: answer,
    error,
    reload,
  } = useLoad((signal) => survey({ kind: 'stored', text: name, now: clock }, signal), []);
  // The first result opens without being named, and its link must still lead to it.
  useEffect(() => amend({ name }), []);
  const remove = async (): Promise<void> => {
    await send(resultPath(name), { method: 'DELETE' });
    announce({ text: `Deleted ${name}.` });
    go(linkTo('results'));
  };
  return (
    <>
      <div class="heading">
        <h1>{name}</h1>
        <div class="buttons">
          <MergeButton name={name} all={all} />
          <TraceButton name={name} rows={answer?.results[0]!.rows ?? []} />
          {mayWrite && (
            <DialogButton
              icon="trash"
              title={`Delete ${name}?`}
              verb="Delete"
              isDestructive
              onSubmit={remove}
            >
              <p class="quiet">
                This removes its {counted(total, 'row')} for everyone, and cannot be undone.
              </p>
            </DialogButton>
          )}
        </div>
      </div>
      <div class="script">
        <pre>{script}</pre>
        <a href={linkTo('ask', { ...withoutNotes(script), now: clock })}>Run its script</a>
      </div>
      <Failure error={error} onRetry={reload} />
      {answer ? (
        <AnswerView answer={answer} onOutdated={onOutdated} />
      ) : (
        !error && <Spinner text={`Reading ${counted(total, 'row')}…`} />
      )}
    </>
  );
}
