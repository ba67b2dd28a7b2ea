import type { VNode } from 'preact';
import type { ResultList } from '../../results/stored/result-store.js';
import { request } from '../api.js';
import { linkTo, type Route } from '../route.js';
import { Empty, Failure, Spinner, Warnings } from '../ui/notices.js';
import { Sidebar } from '../ui/sidebar.js';
import { useLoad } from '../use-load.js';
import { counted, momentText } from '../wording.js';
import { StoredResult } from './stored-result.js';

export function ResultsView({ route }: { route: Route }): VNode {
  const {
    value: list,
    error,
    isLoading,
    reload,
  } = useLoad((signal) => request<ResultList>('v1/results', { signal }), [route]);
  if (!list) return error ? <Failure error={error} onRetry={reload} /> : <Spinner text="Loading results…" />;
  const { results, warnings } = list;
  const wanted = route.params.name;
  const open = results.find(
    ({ name }) => wanted === undefined || name!.toLowerCase() === wanted.toLowerCase(),
  );
  if (results.length === 0 && wanted === undefined) {
    return (
      <>
        <h1 class="unseen">Results</h1>
        <Warnings diagnostics={warnings} />
        <Empty title="No saved results yet">
          <p>Save an answer to keep it here. Saved results can be merged, traced and downloaded.</p>
          <a class="button primary" href={linkTo('ask')}>
            Ask a question
          </a>
        </Empty>
      </>
    );
  }
  return (
    <div class="split">
      <Sidebar label="Saved results" visit={route}>
        <h2 class="label">{counted(results.length, 'saved result')}</h2>
        <ul class="entries">
          {results.map((each) => (
            <li>
              <a
                href={linkTo('results', { name: each.name! })}
                aria-current={each === open ? 'true' : undefined}
              >
                <bdi>{each.name}</bdi>
                <small>
                  {counted(each.total, 'row')} · {momentText(each.clock)}
                </small>
              </a>
            </li>
          ))}
        </ul>
      </Sidebar>
      <div class="stack">
        <Warnings diagnostics={warnings} />
        {isLoading ? (
          <Spinner text="Opening…" />
        ) : open ? (
          <StoredResult key={open.name} header={open} all={results} onOutdated={reload} />
        ) : (
          <Empty title={`There is no result ${wanted}`}>
            <p>It may have been deleted.</p>
          </Empty>
        )}
      </div>
    </div>
  );
}
