import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { diagnosticsOf } from '../api.js';
import { currentTag, listFiles } from '../files.js';
import { go, linkTo } from '../route.js';
import { useSession, type Session } from '../session.js';
import { Dialog } from '../ui/forms.js';
import { Icon } from '../ui/icon.js';
import { Failure, Spinner } from '../ui/notices.js';
import { sizeText } from '../wording.js';
import { addFile, nameOf } from './add-file.js';
import { Readings } from './readings.js';

/** Where adding some files has got to. The first is the one in hand. */
interface Progress {
  readonly files: readonly File[];
  readonly step?: 'reading' | 'confirming';
  /** Whether the first may replace a file of its name. */
  readonly mayReplace?: boolean;
  readonly error?: unknown;
}

/** Adds the data files that are chosen, or dropped anywhere on the page. `report` says how that is going. */
export function useIntake(
  isAllowed: boolean,
  { refresh, announce }: Pick<Session, 'refresh' | 'announce'>,
): { intake: Session['intake']; report: ComponentChildren } {
  const [progress, setProgress] = useState<Progress>({ files: [] });
  const [warnings, setWarnings] = useState<readonly Diagnostic[]>([]);
  const input = useRef<HTMLInputElement>(null);
  const replaced = useRef<string>(undefined);
  const { files, step, error } = progress;
  const [file, ...rest] = files;

  async function add(all: readonly File[], mayReplace = false): Promise<void> {
    const [first, ...others] = all;
    if (!first) return setProgress({ files: [] });
    setProgress({ files: all, step: 'reading' });
    try {
      const exists = (await listFiles()).some(({ name }) => name === nameOf(first));
      if (exists && !mayReplace) return setProgress({ files: all, step: 'confirming' });
      const added = await addFile(first, exists ? await currentTag(nameOf(first)) : undefined);
      setWarnings((earlier) => [...earlier, ...added.warnings]);
      announce({ text: `${exists ? 'Replaced' : 'Added'} ${nameOf(first)}.` });
      refresh();
      if (!exists) go(linkTo('ask', { table: added.table }));
    } catch (failure) {
      refresh();
      return setProgress({ files: all, mayReplace, error: failure });
    }
    return add(others);
  }
  const begin = (chosen: Iterable<File>): void => void (step || (setWarnings([]), add([...chosen])));
  const choose = (name?: string): void => {
    replaced.current = name?.replace(/^data\//, '');
    Object.assign(input.current!, { multiple: !name, accept: name?.match(/\.\w+$/)?.[0] ?? '' });
    if (!step) input.current!.click();
  };
  const renamed = (chosen: File): File => (replaced.current ? new File([chosen], replaced.current) : chosen);
  const isDragging = useDrop(isAllowed, begin);
  useEffect(() => void (error && setProgress({ files: [] })), [location.hash]);

  const ambiguity = error === undefined ? undefined : diagnosticsOf(error).find(({ readings }) => readings);
  // A dialog that is answered leaves the page without closing, so only one that is cancelled skips its file.
  const skip = (): void => void add(rest);
  const report = (
    <>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ currentTarget }) => (
          begin([...currentTarget.files!].map(renamed)),
          (currentTarget.value = '')
        )}
      />
      {isDragging && <div class="drop-overlay">Drop it to add it to the project</div>}
      {step === 'reading' && <Spinner text={`Reading ${file!.name} (${sizeText(file!.size)})…`} />}
      {ambiguity ? (
        <Dialog title={`How is ${file!.name} to be read?`} isWide onClose={skip}>
          <p class="quiet">{ambiguity.message}</p>
          <Readings diagnostic={ambiguity} onSettled={() => void add(files, progress.mayReplace)} />
        </Dialog>
      ) : (
        file && (
          <Failure
            error={error}
            title={`${files.map(({ name }) => name).join(', ')} ${rest.length > 0 ? 'were' : 'was'} not added`}
          />
        )
      )}
      {step === 'confirming' && (
        <Dialog
          title={`Replace ${nameOf(file!)}?`}
          verb="Replace"
          isDestructive
          onSubmit={() => add(files, true)}
          onClose={skip}
        >
          <p class="quiet">The project has a file of that name. Its present content will be lost.</p>
        </Dialog>
      )}
    </>
  );
  return { intake: { isAllowed, warnings, choose }, report };
}

/** Whether files are being dragged over the page. */
function useDrop(isAllowed: boolean, onDrop: (files: FileList) => void): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // The browser would leave the page to show the file.
      event.preventDefault();
      event.stopPropagation();
      if (!isAllowed) event.dataTransfer.dropEffect = 'none';
      else if (event.type === 'drop') onDrop(event.dataTransfer.files);
      setDragging(
        isAllowed &&
          (event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null)),
      );
    };
    const controller = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, listener, { capture: true, signal: controller.signal });
    return () => controller.abort();
  });
  return isDragging;
}

export function AddDataButton({
  isPrimary,
  isLink,
}: {
  isPrimary?: boolean;
  isLink?: boolean;
}): VNode | null {
  const { intake } = useSession();
  if (!intake.isAllowed) return null;
  return (
    <button class={isLink ? 'link' : isPrimary ? 'primary' : undefined} onClick={() => intake.choose()}>
      {isLink ? 'choose one' : [<Icon name="upload" />, 'Add a data file']}
    </button>
  );
}
