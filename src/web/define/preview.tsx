import type { VNode } from 'preact';
import { isScript } from '../../language/script/is-script.js';
import { RowTable } from '../answer/row-table.js';
import { tableColumns } from '../answer/table-columns.js';
import { fieldsOf } from '../ui/forms.js';
import { DiagnosticList, isInline, Notice, Warnings } from '../ui/notices.js';
import type { Loading } from '../use-load.js';
import { counted } from '../wording.js';
import type { TriedText } from './use-trial.js';

const SAMPLE_ROWS = 5;

interface PreviewProps {
  trial: Loading<TriedText | undefined>;
  isMapping: boolean;
  onScript: (script: string | undefined) => void;
}

/** The first rows that the unsaved text gives. */
export function Preview({ trial: { value: trial, isLoading }, isMapping, onScript }: PreviewProps): VNode {
  const scriptErrors = trial?.errors.filter(isInline) ?? [];
  const listed = new Set(trial?.warnings.map(({ message }) => message));
  const isBroken = trial !== undefined && trial.errors.length > scriptErrors.length;
  return (
    <section class="stack tight" aria-label="Preview">
      <h2 class="label">Preview</h2>
      <form class="try" onSubmit={(event) => onScript(fieldsOf(event).script!.trim() || undefined)}>
        <input
          name="script"
          aria-label="Question to try"
          placeholder="Try a question on this text…"
          autocomplete="off"
        />
        <button>Try</button>
      </form>
      <div class="stack" aria-busy={isLoading}>
        {scriptErrors.length > 0 && (
          <Notice kind="error">
            <DiagnosticList diagnostics={scriptErrors} source={trial!.script} />
          </Notice>
        )}
        {trial?.preview.length === 0 && scriptErrors.length === 0 && (
          <p class="quiet">
            {isBroken
              ? 'Rows will show once the errors are mended.'
              : isMapping
                ? 'The first rows of each predicate will show here.'
                : 'See how a question is answered with this text, before you save it.'}
          </p>
        )}
        {trial?.preview.map(({ script, answer }) => (
          <div class="card sample">
            <h3>{isScript(script) ? <code>{script}</code> : script}</h3>
            <Warnings diagnostics={answer.warnings.filter(({ message }) => !listed.has(message))} />
            {answer.results.map((result) => {
              const { rows: all, total } = result;
              const rows = trial.preview.length > 1 ? all.slice(0, SAMPLE_ROWS) : all;
              return (
                <>
                  <p class="quiet">
                    {rows.length < total && `The first ${rows.length} of `}
                    {counted(total, 'row')}
                  </p>
                  {total > 0 && <RowTable rows={rows} columns={tableColumns(result)} />}
                </>
              );
            })}
          </div>
        ))}
      </div>
    </section>
  );
}
