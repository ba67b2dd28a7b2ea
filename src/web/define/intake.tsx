import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { request } from '../api.js';
import { go, linkTo } from '../route.js';
import { useSession } from '../session.js';
import { Dialog } from '../ui/forms.js';
import { Icon } from '../ui/icon.js';
import { Failure, Spinner, Warnings } from '../ui/notices.js';
import { useAction } from '../use-load.js';
import { sizeText } from '../wording.js';
import { keepEdit } from './edits.js';
import { currentTag, writeFile } from './files.js';

/** Adding data and drafting a mapping, which several places offer. */
export interface Intake {
  readonly chooseData: () => void;
  readonly draft: () => void;
  /** How the latest of them is going. */
  readonly report: ComponentChildren;
}

function freeName(names: readonly string[]): string {
  for (let count = 1; ; count++) {
    const name = `mappings/draft${count > 1 ? `-${count}` : ''}.yaml`;
    if (!names.includes(name)) return name;
  }
}

export function useIntake(names: readonly string[], onAdded: () => void): Intake {
  const { refresh, announce } = useSession();
  const { run, error, isBusy, dismiss } = useAction();
  const [task, setTask] = useState({ doing: '', failure: '' });
  const [warnings, setWarnings] = useState<readonly Diagnostic[]>([]);
  const [replacement, setReplacement] = useState<File>();
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => (dismiss(), setWarnings([])), [location.hash]);

  const nameOf = (file: File): string => `data/${file.name.normalize()}`;
  const upload = async (file: File, tag?: string): Promise<void> => {
    setWarnings((await writeFile(nameOf(file), file, tag)).warnings);
    announce({ text: `${tag ? 'Replaced' : 'Added'} ${nameOf(file)}.` });
    refresh();
    onAdded();
  };
  const onChosen = (): void => {
    const file = input.current!.files?.[0];
    input.current!.value = '';
    if (!file) return;
    if (names.includes(nameOf(file))) return setReplacement(file);
    setTask({
      doing: `Reading ${file.name} (${sizeText(file.size)})…`,
      failure: `${file.name} was not added`,
    });
    run(() => upload(file));
  };
  const draft = (): void => {
    if (isBusy) return;
    setTask({ doing: 'Looking for dated events…', failure: 'No mapping was drafted' });
    run(async () => {
      const { text, warnings: notes } = await request<{ text: string; warnings: Diagnostic[] }>('v1/draft');
      const file = freeName(names);
      keepEdit(file, { text, notes });
      go(linkTo('define', { file }));
    });
  };
  const report = (
    <>
      <input ref={input} type="file" hidden onChange={onChosen} />
      {isBusy && <Spinner text={task.doing} />}
      <Failure error={error} title={task.failure} />
      <Warnings diagnostics={warnings} />
      {replacement && (
        <Dialog
          title={`Replace ${nameOf(replacement)}?`}
          verb="Replace"
          isDestructive
          onSubmit={async () => upload(replacement, await currentTag(nameOf(replacement)))}
          onClose={() => setReplacement(undefined)}
        >
          <p class="quiet">The project has a file of that name. Its present content will be lost.</p>
        </Dialog>
      )}
    </>
  );
  return { chooseData: () => isBusy || input.current!.click(), draft, report };
}

interface ButtonProps {
  intake: Intake;
  isPrimary?: boolean;
}

export const AddDataButton = ({ intake, isPrimary }: ButtonProps): VNode => (
  <button class={isPrimary ? 'primary' : undefined} onClick={intake.chooseData}>
    <Icon name="upload" />
    Add a data file
  </button>
);

export const DraftButton = ({ intake, isPrimary }: ButtonProps): VNode => (
  <button class={isPrimary ? 'primary' : undefined} onClick={intake.draft}>
    <Icon name="draft" />
    Draft a mapping
  </button>
);
