import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Survey } from '../answer/inquiry.js';
import { linkTo, type Route } from '../route.js';
import { useSession } from '../session.js';
import { useFocus } from '../ui/forms.js';

interface UnderstandingProps {
  answer: Survey;
  route: Route;
  onRun: (script: string) => void;
}

/** How a question was understood, and the script that ran. */
export function Understanding({ answer, route, onRun }: UnderstandingProps): VNode {
  const { interpretation, inquiry } = answer;
  const { mayWrite } = useSession();
  const [isOpen, setOpen] = useState(false);
  const clock = route.params.now !== undefined && (
    <>
      {' '}
      The clock is set to {inquiry.now}.{' '}
      <a href={linkTo('ask', { ...route.params, now: undefined })}>Use the present</a>.
    </>
  );
  if (!interpretation) {
    return (
      <p class="understanding quiet">
        Run as a script, which stores nothing here{mayWrite && ' until you press Save'}.{clock}
      </p>
    );
  }
  return (
    <div class="understanding stack tight">
      <p class="sentence">{interpretation.answer}</p>
      <p>
        <span class="quiet">Understood as</span> {interpretation.paraphrase}.{clock}{' '}
        <button class="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? 'Hide the script' : 'Edit as a script'}
        </button>
      </p>
      {isOpen && <ScriptForm script={interpretation.script} onRun={onRun} />}
    </div>
  );
}

function ScriptForm({ script, onRun }: { script: string; onRun: (script: string) => void }): VNode {
  const box = useFocus<HTMLTextAreaElement>();
  const [text, setText] = useState(script);
  return (
    <div class="stack tight">
      <textarea
        ref={box}
        class="code"
        aria-label="Script"
        rows={text.split('\n').length + 1}
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onKeyDown={({ key, ctrlKey, metaKey }) => key === 'Enter' && (ctrlKey || metaKey) && onRun(text)}
      />
      <div class="buttons">
        <button onClick={() => onRun(text)}>Run the script</button>
        <span class="quiet shortcut">Ctrl+Enter</span>
      </div>
    </div>
  );
}
