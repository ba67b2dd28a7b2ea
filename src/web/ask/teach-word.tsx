import type { VNode } from 'preact';
import { diagnosticsOf } from '../api.js';
import { useSession } from '../session.js';
import { fieldsOf } from '../ui/forms.js';
import { Failure } from '../ui/notices.js';
import { useContents } from '../use-contents.js';
import { useAction } from '../use-load.js';
import { spoken } from '../wording.js';

const TEACHABLE = ['unknown-words', 'unknown-name', 'invalid-question'];

/** After a refusal, offers to add a word to the `words` of a predicate. It is open if the hint names the word. */
export function TeachWord({ error, onTaught }: { error: unknown; onTaught: () => void }): VNode | null {
  const { mayWrite, refresh, announce } = useSession();
  const contents = useContents();
  const all = contents.value?.predicates;
  const { run, error: failure, isBusy } = useAction();
  const { code, hint = '' } = diagnosticsOf(error)[0]!;
  if (!mayWrite || !TEACHABLE.includes(code)) return null;
  const [, name, key, word] = /teach it to (\S+) with .*words: \{ (.+): \[(.+)\] \}/.exec(hint) ?? [];
  const predicates = (all ?? []).toSorted((a, b) => Number(b.name === name) - Number(a.name === name));
  const teach = async (taught: string, [index, meaning]: string[]): Promise<void> => {
    const file = await (
      await import('../define/mapping-edits.js')
    ).teach(predicates[Number(index)]!, meaning!, taught);
    announce({ text: `Added “${taught}” to ${file}.` });
    refresh();
    onTaught();
  };
  return (
    <details class="card teach" open={word !== undefined}>
      <summary>Teach LORI a word</summary>
      <form
        class="stack tight"
        onSubmit={(event) => {
          const fields = fieldsOf(event);
          run(() => teach(fields.word!.trim(), fields.meaning!.split(' ')));
        }}
      >
        <p>If it is your word for something in the data, say which. LORI keeps it, and asks again.</p>
        <div class="buttons">
          <input
            name="word"
            aria-label="Word"
            defaultValue={word}
            required
            autocomplete="off"
            autocapitalize="off"
          />
          <span>means</span>
          <select name="meaning" aria-label="Meaning" required aria-busy={!all}>
            <option value="">{all ? 'choose…' : 'loading the choices…'}</option>
            {predicates.map((predicate, index) => (
              <optgroup label={predicate.name}>
                <option value={`${index} event`}>the event itself</option>
                {[
                  ...new Set([
                    ...predicate.fields.map((field) => field.name),
                    ...(predicate.name === name && key !== 'event' ? [key!] : []),
                  ]),
                ].map((meaning) => (
                  <option value={`${index} ${meaning}`}>{spoken(meaning)}</option>
                ))}
              </optgroup>
            ))}
          </select>
          <button class="primary" aria-busy={isBusy}>
            Teach it
          </button>
        </div>
        <Failure error={contents.error} onRetry={contents.reload} />
        <Failure error={failure} title="Not saved" />
      </form>
    </details>
  );
}
