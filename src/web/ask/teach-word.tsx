import type { VNode } from 'preact';
import { diagnosticsOf } from '../api.js';
import { useSession } from '../session.js';
import { fieldsOf } from '../ui/forms.js';
import { Failure } from '../ui/notices.js';
import { useContents } from '../use-contents.js';
import { useAction } from '../use-load.js';
import { spoken } from '../wording.js';

/** Offers to add a word that a question did not know to the `words` of a predicate. */
export function TeachWord({ error, onTaught }: { error: unknown; onTaught: () => void }): VNode | null {
  const { mayWrite, refresh, announce } = useSession();
  const contents = useContents().value;
  const { run, error: failure, isBusy } = useAction();
  const [, name, key, word] =
    /teach it to (\S+) with .*words: \{ (.+): \[(.+)\] \}/.exec(diagnosticsOf(error)[0]?.hint ?? '') ?? [];
  const predicate = contents?.predicates.find((each) => each.name === name);
  if (!mayWrite || !predicate) return null;
  const meanings = new Set(['event', ...predicate.fields.map((field) => field.name), key!]);
  const teach = async (taught: string, meaning: string): Promise<void> => {
    const file = await (await import('../define/mapping-edits.js')).teach(predicate, meaning, taught);
    announce({ text: `Added “${taught}” to ${file}.` });
    refresh();
    onTaught();
  };
  return (
    <form
      class="card teach stack tight"
      aria-label="Teach a word"
      onSubmit={(event) => {
        const fields = fieldsOf(event);
        run(() => teach(fields.word!.trim(), fields.meaning!));
      }}
    >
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
        <select name="meaning" aria-label="Meaning" required>
          <option value="">choose…</option>
          {[...meanings].map((meaning) => (
            <option value={meaning}>
              {meaning === 'event' ? `one ${spoken(predicate.name.toLowerCase())}` : spoken(meaning)}
            </option>
          ))}
        </select>
        <button class="primary" aria-busy={isBusy}>
          Teach it
        </button>
      </div>
      <Failure error={failure} title="Not saved" />
    </form>
  );
}
