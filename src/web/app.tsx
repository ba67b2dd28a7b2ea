import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Health } from '../hosts/server/app.js';
import { hasToken, Refusal, request, setToken, UNAUTHORIZED } from './api.js';
import { AskView } from './ask/ask-view.js';
import { DataView } from './data/data-view.js';
import { useIntake } from './intake/intake.js';
import { Readings } from './intake/readings.js';
import { go, linkTo, useRoute, VIEWS, type Route, type View } from './route.js';
import { SessionContext, type Announcement } from './session.js';
import { ResultsView } from './stored/results-view.js';
import { TokenPrompt } from './token-prompt.js';
import { Icon } from './ui/icon.js';
import { DiagnosticList, Failure, Notice, Spinner } from './ui/notices.js';
import { Toast } from './ui/toast.js';
import { useLoad } from './use-load.js';

const TITLES: Record<View, string> = { ask: 'Ask', data: 'Data', results: 'Results', define: 'Define' };

export function App(): VNode {
  const route = useRoute();
  const [announcement, announce] = useState<Announcement>();
  const {
    value,
    error,
    reload: refresh,
  } = useLoad((signal) => request<Health>('health', { signal }), [route]);
  // A lost connection must not take an answer or an edit off the screen.
  const known = useRef<Health | undefined>(undefined);
  const health = (known.current = value ?? known.current);
  useEffect(() => {
    for (const event of ['focus', UNAUTHORIZED]) addEventListener(event, refresh);
  }, []);
  const mayWrite = health?.access === 'write';
  const { intake, report } = useIntake(mayWrite && health.source === 'files', { refresh, announce });
  const ambiguity = mayWrite && health.problems?.find(({ readings }) => readings);
  useEffect(() => void (document.title = `${TITLES[route.view]} · LORI`), [route]);

  return (
    <>
      <Header route={route} health={health} onSignOut={() => (setToken(undefined), refresh())} />
      <main class={`view-${route.view}`}>
        {!health ? (
          error ? (
            <Failure error={error} onRetry={refresh} />
          ) : (
            <Spinner text="Connecting…" />
          )
        ) : health.access === 'none' ? (
          <TokenPrompt onAccepted={refresh} />
        ) : (
          <SessionContext.Provider value={{ health, mayWrite, refresh, announce, intake }}>
            {report}
            {health.problems && (
              <Notice
                kind="warning"
                title="The files on disk have errors, so answers come from the last good version"
              >
                <DiagnosticList diagnostics={health.problems} />
                {ambiguity && <Readings diagnostic={ambiguity} onSettled={refresh} />}
              </Notice>
            )}
            {route.view === 'ask' && <AskView route={route} />}
            {route.view === 'data' && <DataView route={route} />}
            {route.view === 'results' && <ResultsView route={route} />}
            {route.view === 'define' && <LazyDefineView route={route} />}
          </SessionContext.Provider>
        )}
      </main>
      <Toast announcement={announcement} onDone={() => announce(undefined)} />
    </>
  );
}

function Header(props: { route: Route; health?: Health; onSignOut: () => void }): VNode {
  const { route, health, onSignOut } = props;
  // A tab leads back to where its view was left, but not into a curve editor, which is left for good.
  const places = useRef<Partial<Record<View, string>>>({});
  places.current[route.view] = route.params.field ? undefined : linkTo(route.view, route.params);
  const isIn = health !== undefined && health.access !== 'none';
  return (
    <header class="top">
      <a class="brand" href={linkTo('ask')}>
        <Icon name="logo" /> LORI
      </a>
      {isIn && (
        <nav aria-label="Views">
          {VIEWS.map((view) => (
            <a
              href={(view !== route.view && places.current[view]) || linkTo(view)}
              aria-current={view === route.view ? 'page' : undefined}
              onClick={() => location.hash === linkTo(view) && go(location.hash)}
            >
              {TITLES[view]}
            </a>
          ))}
        </nav>
      )}
      <div class="top-end">
        {health?.access === 'read' && <span class="badge">Read only</span>}
        {isIn && hasToken() && (
          <button class="plain" onClick={onSignOut}>
            Sign out
          </button>
        )}
        <a href="docs">API</a>
      </div>
    </header>
  );
}

/** The editor is half of all the code, so it loads with the only view that has it. */
function LazyDefineView({ route }: { route: Route }): VNode {
  const { value, error } = useLoad(() => import('./define/define-view.js'), []);
  if (value) return <value.DefineView route={route} />;
  if (!error) return <Spinner text="Loading the editor…" />;
  const hint = 'The server may have stopped, or been upgraded.';
  const refusal = new Refusal([{ code: 'unreachable', message: 'The editor did not load.', hint }]);
  return <Failure error={refusal} onRetry={() => location.reload()} />;
}
