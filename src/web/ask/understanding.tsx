import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Survey } from '../answer/inquiry.js';
import { go, linkTo, linkToAsk, type Route } from '../route.js';
import { useSession } from '../session.js';
import { fieldsOf, useFocus } from '../ui/forms.js';
import { formatFor, spoken, withUnit } from '../wording.js';
import { Chips } from './chips.js';

interface UnderstandingProps {
  answer: Survey;
  route: Route;
  onAsk: (text: string) => void;
}

/** The answer in a sentence, how the question was understood, and ways to change it. */
export function Understanding({ answer, route, onAsk }: UnderstandingProps): VNode {
  const { interpretation, inquiry, reading } = answer;
  const { mayWrite } = useSession();
  const { now, title, previous } = route.params;
  const clock = now !== undefined && (
    <>
      {' '}
      The clock is set to {inquiry.now}.{' '}
      <a href={linkTo('ask', { ...route.params, now: undefined })}>Use the present</a>.
    </>
  );
  if (!interpretation) {
    return (
      <div class="understanding stack tight">
        {title && <p class="sentence">{title}</p>}
        <p class="quiet">
          {title ? (
            <button class="link" onClick={() => history.back()}>
              Back to the summary
            </button>
          ) : (
            `Run as a script, which stores nothing here${mayWrite ? ' until you press Save' : ''}.`
          )}
          {clock}
        </p>
        <TermNotes answer={answer} />
        {previous && (
          <FollowUp script={inquiry.text} prompt="Follow up the summary: by month, …" onAsk={onAsk} />
        )}
      </div>
    );
  }
  return (
    <div class="understanding stack tight">
      <p class="sentence" aria-live="polite">
        {interpretation.answer}
      </p>
      <div class="paraphrase">
        <span class="quiet">Understood as</span>{' '}
        <Chips paraphrase={interpretation.paraphrase} parts={reading!.parts} />
        {clock}
      </div>
      <TermNotes answer={answer} />
      <FollowUp script={interpretation.script} prompt="Follow up: by month, only …, top 5" onAsk={onAsk} />
    </div>
  );
}

function FollowUp({
  script,
  prompt,
  onAsk,
}: {
  script: string;
  prompt: string;
  onAsk: (text: string) => void;
}): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <form
        class="follow-up"
        onSubmit={(event) => {
          const text = fieldsOf(event).text!.trim();
          if (text) onAsk(text);
        }}
      >
        <input
          name="text"
          aria-label="Follow up"
          placeholder={prompt}
          autocomplete="off"
          autocapitalize="off"
          enterkeyhint="search"
        />
        <button type="button" class="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? 'Hide the script' : 'Edit as a script'}
        </button>
      </form>
      {isOpen && <ScriptForm script={script} onRun={(edited) => go(linkToAsk({ script: edited }))} />}
    </>
  );
}

const COURSES = {
  falling: 'falls from # to #',
  rising: 'rises from # to #',
  triangle: 'rises from # to #, and falls to #',
};

/** What "high" came to where only the data says so, and the way to say otherwise. */
function TermNotes({ answer }: { answer: Survey }): VNode {
  const { mayWrite } = useSession();
  const { results, inquiry, interpretation } = answer;
  const q = interpretation?.paraphrase ?? (inquiry.kind === 'script' ? inquiry.text : undefined);
  const calls = [...(interpretation?.script ?? inquiry.text).matchAll(/([\p{L}\p{N}_]+)\(/gu)]
    .map(([, name]) => name)
    .join();
  return (
    <>
      {results
        .flatMap(({ terms = [] }) => terms)
        .map(({ field, term, shape, points, unit }) => (
          <p class="quiet">
            “{term} {spoken(field)}”{' '}
            {points.reduce(
              (text, point) => text.replace('#', () => withUnit(formatFor(points, unit)(point), unit)),
              COURSES[shape],
            )}
            , by the quartiles of the data.{' '}
            {mayWrite && (
              <a href={linkTo('define', { predicate: calls, field, term, q })}>Define it yourself</a>
            )}
          </p>
        ))}
    </>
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
