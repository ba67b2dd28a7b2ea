import type { RefObject, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { saveAs } from '../api.js';
import { drawingsIn, imageOf } from '../charts/image.js';
import { currentRoute, linkTo } from '../route.js';
import { useSession } from '../session.js';
import { Dialog, DialogButton, Field } from '../ui/forms.js';
import { Icon } from '../ui/icon.js';
import { counted, nameFrom } from '../wording.js';
import { download, scriptOf, type Selection, type Survey } from './inquiry.js';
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

/** What was asked, unless it was only a script. */
const wordsOf = ({ interpretation, inquiry: { kind, text }, reading }: Survey): string | undefined =>
  kind === 'script' ? currentRoute().params.title : reading?.isFollowUp ? interpretation!.paraphrase : text;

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
      <StoreFields suggestion={wordsOf(answer)} />
    </DialogButton>
  );
}

interface DownloadProps {
  answer: Survey;
  selection: Selection;
  level: number;
  picture: RefObject<HTMLElement | null>;
}

export function DownloadButton({ answer, selection, level, picture }: DownloadProps): VNode {
  const { inquiry, results } = answer;
  const count = results.reduce((sum, { overview }) => sum + overview.cuts[level]!.total, 0);
  const name = nameFrom(wordsOf(answer) ?? '') || 'answer';
  const contentOf = (format: string): Promise<Blob> =>
    format === 'svg' || format === 'png'
      ? imageOf(picture.current!, wordsOf(answer) ?? inquiry.text, format)
      : download(inquiry, FORMATS[format as keyof typeof FORMATS][1], selection);
  return (
    <DialogButton
      icon="download"
      title="Download"
      verb="Download"
      onSubmit={async ({ format }) => saveAs(`${name}.${format}`, await contentOf(format!))}
    >
      <Field label="Format">
        <select name="format">
          <optgroup
            label={
              rowsText(count, selection.cut ?? 0) +
              (results.length > 1 ? `, of all ${results.length} results` : '')
            }
          >
            {Object.entries(FORMATS).map(([extension, [text]]) => (
              <option value={extension}>{text}</option>
            ))}
          </optgroup>
          <ImageOptions picture={picture} />
        </select>
      </Field>
    </DialogButton>
  );
}

const ImageOptions = ({ picture }: Pick<DownloadProps, 'picture'>): VNode | null =>
  drawingsIn(picture.current!).length > 0 ? (
    <optgroup label="The chart">
      <option value="svg">SVG image</option>
      <option value="png">PNG image</option>
    </optgroup>
  ) : null;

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
