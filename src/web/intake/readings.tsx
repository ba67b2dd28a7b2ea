import type { VNode } from 'preact';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { Failure } from '../ui/notices.js';
import { useAction } from '../use-load.js';

type Reading = NonNullable<Diagnostic['readings']>[number];

const NAMES: Readonly<Record<string, string>> = {
  dmy: 'Day first',
  mdy: 'Month first',
  ymd: 'Year first',
  point: 'Decimal point',
  comma: 'Decimal comma',
};

/** A date is spelt out, since 2024-03-04 would only pose the question again. */
function plainly(text: string): string {
  const [, day, rest] = /^(\d{4}-\d\d-\d\d)(?:T(.*))?$/.exec(text) ?? [];
  const date = day && new Date(day).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
  return date ? [date, rest].filter(Boolean).join(' ') : text;
}

/** The ways to read an ambiguous table, side by side. A click stores one as the table's setting. */
export function Readings({
  diagnostic,
  onSettled,
}: {
  diagnostic: Diagnostic;
  onSettled: () => void;
}): VNode {
  const { run, error } = useAction();
  const settle = async ({ setting, value }: Reading): Promise<void> => {
    await (await import('../define/mapping-edits.js')).setForTable(diagnostic.file!, setting, value);
    onSettled();
  };
  return (
    <>
      <div class="readings">
        {diagnostic.readings!.map((reading) => (
          <div class="card stack tight">
            <dl>
              {reading.cells.map(([written, read]) => (
                <>
                  <dt class="quiet">{written}</dt>
                  <dd>{plainly(read)}</dd>
                </>
              ))}
            </dl>
            <button type="button" class="primary" onClick={() => run(() => settle(reading))}>
              {NAMES[reading.value] ?? `Line ${reading.value} is the header`}
            </button>
          </div>
        ))}
      </div>
      <Failure error={error} />
    </>
  );
}
