import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { saveAs } from '../api.js';
import { linkTo } from '../route.js';
import { useSession } from '../session.js';
import { Dialog, DialogButton, Field } from '../ui/forms.js';
import { Icon } from '../ui/icon.js';
import { counted } from '../wording.js';
import { download, scriptOf, type Survey } from './inquiry.js';
import { store, StoreFields } from './store-fields.js';

const FORMATS = {
  csv: ['CSV, for spreadsheets', 'text/csv'],
  xlsx: ['Excel workbook', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
  json: ['JSON', 'application/json'],
  ttl: ['Turtle', 'text/turtle'],
  trig: ['TriG', 'application/trig'],
  nq: ['N-Quads', 'application/n-quads'],
} as const;

const rowsText = (count: number, cut: number): string =>
  counted(count, 'row') + (cut > 0 ? ` of degree ${cut} or more` : '');

export function SaveButton(props: {
  answer: Survey;
  index: number;
  cut: number;
  kept: number;
}): VNode | null {
  const { answer, index, cut, kept } = props;
  const { mayWrite, announce } = useSession();
  if (!mayWrite) return null;
  return (
    <DialogButton
      icon="save"
      title="Save this result"
      verb="Save"
      onSubmit={async (fields) => {
        const { name, total } = await store(fields, {
          script: scriptOf(answer),
          now: answer.inquiry.now,
          cut,
          index,
        });
        const link = { text: 'Open', href: linkTo('results', { name: name! }) };
        announce({ text: `Saved ${counted(total, 'row')} as ${name}.`, link });
      }}
    >
      <p class="quiet">Keeps {rowsText(kept, cut)} under Results, to merge or trace later.</p>
      <StoreFields />
    </DialogButton>
  );
}

export function DownloadButton({
  answer,
  cut,
  level,
}: {
  answer: Survey;
  cut: number;
  level: number;
}): VNode {
  const { inquiry, results } = answer;
  const count = results.reduce((sum, { overview }) => sum + overview.cuts[level]!.total, 0);
  return (
    <DialogButton
      icon="download"
      title="Download"
      verb="Download"
      onSubmit={async ({ format }) => {
        const [, type] = FORMATS[format as keyof typeof FORMATS];
        saveAs(
          `${inquiry.kind === 'stored' ? inquiry.text : 'answer'}.${format}`,
          await download(inquiry, type, cut),
        );
      }}
    >
      <p class="quiet">
        The file will have {rowsText(count, cut)}
        {results.length > 1 && `, from all ${results.length} results of the script`}.
      </p>
      <Field label="Format">
        <select name="format">
          {Object.entries(FORMATS).map(([extension, [text]]) => (
            <option value={extension}>{text}</option>
          ))}
        </select>
      </Field>
    </DialogButton>
  );
}

export function LinkButton(): VNode {
  const { announce } = useSession();
  const [isShown, setShown] = useState(false);
  // Browsers keep the clipboard from a page that came over plain HTTP from another machine.
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(location.href);
    announce({ text: 'The link is copied.' });
  };
  return (
    <>
      <button onClick={() => void copy().catch(() => setShown(true))}>
        <Icon name="link" />
        Link
      </button>
      {isShown && (
        <Dialog title="Copy this link" verb="Done" onSubmit={async () => {}} onClose={() => setShown(false)}>
          <Field label="Link">
            <input readOnly value={location.href} onFocus={({ currentTarget }) => currentTarget.select()} />
          </Field>
        </Dialog>
      )}
    </>
  );
}
