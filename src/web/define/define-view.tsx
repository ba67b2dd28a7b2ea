import type { VNode } from 'preact';
import type { FileEntry } from '../../hosts/server/file-names.js';
import { request } from '../api.js';
import { go, linkTo, type Route } from '../route.js';
import { useSession } from '../session.js';
import { Failure, Spinner } from '../ui/notices.js';
import { useLoad } from '../use-load.js';
import { DataFile } from './data-file.js';
import { useEdited } from './edits.js';
import { FileEditor } from './file-editor.js';
import { FileList } from './file-list.js';
import { Guide } from './guide.js';
import { useIntake } from './intake.js';

export function DefineView({ route }: { route: Route }): VNode {
  const { health } = useSession();
  const { value, error, reload } = useLoad(
    (signal) => request<{ files: FileEntry[] }>('v1/files', { signal }),
    [route, health.version],
  );
  const edited = useEdited();
  const names = [...new Set([...(value?.files ?? []).map(({ name }) => name), ...edited])];
  const intake = useIntake(names, reload);
  const open = route.params.file;
  const file = value?.files.find(({ name }) => name === open);
  const leave = (): void => go(linkTo('define'));
  // The editor stays if the list cannot be fetched again.
  if (!value && !open)
    return error ? <Failure error={error} onRetry={reload} /> : <Spinner text="Loading files…" />;
  return (
    <div class="split">
      <FileList {...{ names, edited, open, intake }} visit={route} />
      <div class="stack">
        <Failure error={error} onRetry={reload} />
        {intake.report}
        {open === undefined ? (
          <Guide {...{ names, edited, intake }} />
        ) : open.startsWith('data/') ? (
          value && <DataFile key={open} name={open} file={file} intake={intake} onGone={leave} />
        ) : (
          <FileEditor key={open} name={open} route={route} onGone={leave} />
        )}
      </div>
    </div>
  );
}
