import type { VNode } from 'preact';
import { quote } from '../../core/text/quote.js';
import type { AnswerRow } from '../../results/answer.js';
import type { ResultHeader } from '../../results/result.js';
import { store, StoreFields } from '../answer/store-fields.js';
import { go, linkTo } from '../route.js';
import { useSession } from '../session.js';
import { DialogButton, Field, type Fields } from '../ui/forms.js';

const OPERATIONS = {
  MergeResults: 'Subjects that are in both',
  MergeOuterResults: 'Different subjects that share an object',
  UnionResults: 'The rows of either',
  ExceptResults: 'Subjects that are not in the other',
  FollowedBy: 'Subjects for which the other follows in time',
};

const written = (name: string): string => (/^[a-z]\w*$/i.test(name) ? name : quote(name));

/** With a name, stores the script's result and opens it. Without one, only asks. */
async function conclude(script: string, fields: Fields): Promise<void> {
  go(
    fields.name
      ? linkTo('results', { name: (await store(fields, { script })).name! })
      : linkTo('ask', { script }),
  );
}

const Naming = (): VNode | null => (useSession().mayWrite ? <StoreFields isOptional /> : null);

export function MergeButton({ name, all }: { name: string; all: readonly ResultHeader[] }): VNode {
  const others = [...all.map((each) => each.name!).filter((each) => each !== name), name];
  return (
    <DialogButton
      icon="merge"
      title={`Merge ${name}`}
      verb="Merge"
      onSubmit={(fields) =>
        conclude(`${fields.operation}(${written(name)}, ${written(fields.other!)})`, fields)
      }
    >
      <Field label="With">
        <select name="other">
          {others.map((other) => (
            <option>{other}</option>
          ))}
        </select>
      </Field>
      <Field label="Keep">
        <select name="operation">
          {Object.entries(OPERATIONS).map(([operation, text]) => (
            <option value={operation}>{text}</option>
          ))}
        </select>
      </Field>
      <Naming />
    </DialogButton>
  );
}

/** `rows` suggest where to start. */
export function TraceButton({ name, rows }: { name: string; rows: readonly AnswerRow[] }): VNode {
  const labels = new Set(
    rows.flatMap(({ subject, objects }) => [subject, ...objects.slice(0, 3)].map(({ label }) => label)),
  );
  return (
    <DialogButton
      icon="trace"
      title={`Trace through ${name}`}
      verb="Trace"
      onSubmit={(fields) =>
        conclude(`Trace(${written(name)}, ${quote(fields.start!)}, ${fields.direction})`, fields)
      }
    >
      <p class="quiet">
        Reads each row as a move from its subject to its object, and follows chains of moves in time.
      </p>
      <Field label="Start at">
        <input name="start" list="starts" required autocomplete="off" />
      </Field>
      <datalist id="starts">
        {[...labels].map((label) => (
          <option value={label} />
        ))}
      </datalist>
      <Field label="Direction">
        <select name="direction">
          <option value="forward">Forward: all that it reaches</option>
          <option value="backward">Backward: all that reaches it</option>
        </select>
      </Field>
      <Naming />
    </DialogButton>
  );
}
