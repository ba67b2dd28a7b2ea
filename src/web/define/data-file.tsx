import type { VNode } from 'preact';
import type { FileEntry } from '../../hosts/server/file-names.js';
import { saveAs, send } from '../api.js';
import { useSession } from '../session.js';
import { Icon } from '../ui/icon.js';
import { Empty, Failure } from '../ui/notices.js';
import { useAction, type Action } from '../use-load.js';
import { momentText, sizeText } from '../wording.js';
import { DeleteButton, FileTitle } from './file-parts.js';
import { filePath } from '../files.js';
import { DraftButton } from './draft-button.js';

interface DataProps {
  name: string;
  file?: FileEntry;
  drafting: Action;
  onGone: () => void;
}

export function DataFile({ name, file, drafting, onGone }: DataProps): VNode {
  const { mayWrite, intake } = useSession();
  const { run, error, isBusy } = useAction();
  const download = async (): Promise<void> =>
    saveAs(name.split('/').at(-1)!, (await send(filePath(name))).body);
  return (
    <>
      <div class="heading">
        <FileTitle name={name} />
        {file && (
          <div class="buttons">
            <button aria-busy={isBusy} onClick={() => run(download)}>
              <Icon name="download" />
              Download
            </button>
            {intake.isAllowed && (
              <button onClick={() => intake.choose(name)}>
                <Icon name="upload" />
                Replace…
              </button>
            )}
            {mayWrite && <DeleteButton name={name} onGone={onGone} />}
          </div>
        )}
      </div>
      <Failure error={error} />
      <div class="card">
        {file ? (
          <Empty title={`${sizeText(file.bytes)}, changed ${momentText(file.modified)}`}>
            <p>Data is not edited here. To change it, replace the file.</p>
            {mayWrite && <DraftButton drafting={drafting} />}
          </Empty>
        ) : (
          <Empty title="There is no such file">
            <p>It may have been deleted.</p>
          </Empty>
        )}
      </div>
    </>
  );
}
