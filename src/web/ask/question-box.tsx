import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Completion } from '../../language/english/help/complete.js';
import { isScript } from '../../language/script/is-script.js';
import { request } from '../api.js';
import { useWidth } from '../ui/figure.js';
import { useFocus } from '../ui/forms.js';
import { useLoad } from '../use-load.js';

const MOST_COMPLETIONS = 8;
const TYPING_MS = 80;

interface BoxProps {
  asked: string;
  /** Changes whenever the box is to show `asked` again. */
  visit: object;
  now?: string;
  onAsk: (text: string) => void;
}

function useCompletions(q: string, isWanted: boolean, now?: string): readonly Completion[] {
  const { value, isLoading } = useLoad(
    async (signal) => {
      if (!isWanted) return undefined;
      const query = { q, now, limit: MOST_COMPLETIONS };
      return request<{ completions: Completion[] }>('v1/complete', { query, signal });
    },
    [q, isWanted],
    TYPING_MS,
  );
  const all = isWanted ? (value?.completions ?? []) : [];
  // Until the next ones come, only those still hold that would not undo what was typed since.
  const fitting = isLoading ? all.filter(({ text }) => text.toLowerCase().startsWith(q.toLowerCase())) : all;
  return fitting.filter(({ text }) => text !== q);
}

export function QuestionBox({ asked, visit, now, onAsk }: BoxProps): VNode {
  const box = useFocus<HTMLTextAreaElement>();
  const [frame, width] = useWidth();
  const [text, setText] = useState(asked);
  const [isOpen, setOpen] = useState(false);
  const [activeText, setActive] = useState<string>();
  const isCode = isScript(text);
  const completions = useCompletions(text, isOpen && !isCode, now);
  const active = completions.findIndex((each) => each.text === activeText);
  const show = (next: string, withCompletions: boolean): void => {
    setText(next);
    setOpen(withCompletions);
    setActive(undefined);
  };
  useLayoutEffect(() => show(asked, false), [visit]);
  useEffect(() => {
    // A link that was followed has gone with its page, and the focus with it.
    if (document.activeElement === document.body) box.current!.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [visit]);
  useLayoutEffect(() => {
    const { style } = box.current!;
    style.height = '0';
    style.height = `${box.current!.scrollHeight}px`;
  }, [text, width]);

  const accept = (completion: Completion): void => show(`${completion.text} `, true);
  const submit = (): void => {
    setOpen(false);
    if (text.trim()) onAsk(text.trim());
  };
  const move = (by: number): void => {
    const places = completions.length + 1;
    setOpen(true);
    setActive(completions[((active + 1 + by + places) % places) - 1]?.text);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, isComposing } = event;
    if (isComposing || shiftKey) return;
    if (active >= 0 && (key === 'Enter' || key === 'Tab')) accept(completions[active]!);
    else if (key === 'Enter') submit();
    else if (key === 'Escape') show(text, false);
    else if (key === 'ArrowDown' && !isCode) move(1);
    else if (key === 'ArrowUp' && completions.length > 0) move(-1);
    else return;
    event.preventDefault();
  };

  return (
    <div class="question" ref={frame} role="search">
      <textarea
        ref={box}
        class={isCode ? 'code' : undefined}
        rows={1}
        value={text}
        placeholder="Ask a question…"
        aria-label="Question or script"
        aria-autocomplete="list"
        aria-controls={completions.length > 0 ? 'completions' : undefined}
        aria-activedescendant={active >= 0 ? `completion-${active}` : undefined}
        autocapitalize="off"
        enterkeyhint="search"
        spellcheck={false}
        onInput={({ currentTarget }) => show(currentTarget.value, true)}
        onBlur={() => setOpen(false)}
        onKeyDown={onKeyDown}
      />
      <button class="primary" onClick={submit}>
        {isCode ? 'Run' : 'Ask'}
      </button>
      {completions.length > 0 && (
        <ul
          id="completions"
          role="listbox"
          aria-label="Completions"
          onMouseDown={(event) => event.preventDefault()}
        >
          {completions.map((completion, index) => (
            <li
              id={`completion-${index}`}
              role="option"
              aria-selected={index === active}
              onClick={() => accept(completion)}
            >
              <bdi>{completion.label}</bdi>
              <span class="quiet">{completion.kind}</span>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
