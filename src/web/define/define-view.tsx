import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { listFiles } from '../files.js';
import { go, linkTo, type Route } from '../route.js';
import { useSession } from '../session.js';
import { Failure, Pending } from '../ui/notices.js';
import { useAction, useLoad } from '../use-load.js';
import { DataFile } from './data-file.js';
import { useEdited } from './edits.js';
import { FileEditor } from './file-editor.js';
import { FileList } from './file-list.js';
import { Guide } from './guide.js';
import { TermsView } from './terms/terms-view.js';

export const DefineView = ({ route }: { route: Route }): VNode =>
  route.params.field === undefined ? <FilesView route={route} /> : <TermsView route={route} />;

function FilesView({ route }: { route: Route }): VNode {
  const { health } = useSession();
  const files = useLoad(listFiles, [route, health.version]);
  const { value, error, reload } = files;
  const edited = useEdited();
  const names = [...new Set([...(value ?? []).map(({ name }) => name), ...edited])];
  const drafting = useAction();
  useEffect(drafting.dismiss, [route]);
  const open = route.params.file;
  const file = value?.find(({ name }) => name === open);
  const leave = (): void => go(linkTo('define'));
  // The editor stays if the list cannot be fetched again.
  if (!value && !open) return <Pending loading={files} text="Loading files…" />;
  return (
    <div class="split">
      <FileList {...{ names, edited, open, drafting }} visit={route} />
      <div class="stack">
        <Failure error={error} onRetry={reload} />
        <Failure error={drafting.error} title="No mapping was drafted" />
        {open === undefined ? (
          <Guide {...{ names, edited, drafting }} />
        ) : open.startsWith('data/') ? (
          value && <DataFile key={open} name={open} file={file} drafting={drafting} onGone={leave} />
        ) : (
          <FileEditor key={open} name={open} route={route} onGone={leave} />
        )}
      </div>
    </div>
  );
}
