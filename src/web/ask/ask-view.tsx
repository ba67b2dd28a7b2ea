import type { VNode } from 'preact';
import { isScript } from '../../language/script/is-script.js';
import { AnswerView } from '../answer/answer-view.js';
import { survey } from '../answer/inquiry.js';
import { serverTime } from '../api.js';
import { go, linkTo, type Route } from '../route.js';
import { useSession } from '../session.js';
import { Empty, Failure, Spinner } from '../ui/notices.js';
import { keyOf, useLoad } from '../use-load.js';
import { counted } from '../wording.js';
import { Examples } from './examples.js';
import { QuestionBox } from './question-box.js';
import { Understanding } from './understanding.js';

export function AskView({ route }: { route: Route }): VNode {
  const { health } = useSession();
  const { q, script, now } = route.params;
  const text = script ?? q ?? '';
  const ask = (asked: string, asScript = isScript(asked)): void =>
    go(linkTo('ask', { [asScript ? 'script' : 'q']: asked, now }));
  if (!text && health.predicates === 0) return <NothingToAsk />;
  return (
    <>
      <div class={text ? 'unseen' : 'welcome'}>
        <h1>Ask about dated events</h1>
        <p class="quiet">
          Use the phrases below. Times and amounts may be vague, and rows come ranked by how well they fit.
        </p>
      </div>
      <QuestionBox asked={text} visit={route} now={now} onAsk={ask} />
      {text ? <Reply route={route} text={text} onRun={(edited) => ask(edited, true)} /> : <Examples />}
    </>
  );
}

function Reply({
  route,
  text,
  onRun,
}: {
  route: Route;
  text: string;
  onRun: (script: string) => void;
}): VNode {
  const { script, now } = route.params;
  const kind = script === undefined ? 'question' : 'script';
  const {
    value: answer,
    error,
    isLoading,
    reload,
  } = useLoad((signal) => survey({ kind, text, now: now ?? serverTime() }, signal), [route]);
  if (error) {
    return (
      <>
        <Failure error={error} source={text} onRetry={reload} />
        <Examples />
      </>
    );
  }
  return (
    <>
      {isLoading && <Spinner text="Asking…" />}
      {answer && (
        <div key={keyOf(answer)} class={isLoading ? 'stack outgoing' : 'stack'} inert={isLoading}>
          {!isLoading && <Understanding answer={answer} route={route} onRun={onRun} />}
          <AnswerView answer={answer} script={script} onOutdated={reload} />
        </div>
      )}
    </>
  );
}

function NothingToAsk(): VNode {
  const { health, mayWrite } = useSession();
  const isRemote = health.source === 'endpoint';
  const hasData = isRemote || health.triples > 0;
  return (
    <>
      <h1 class="unseen">Ask</h1>
      <Empty title={hasData ? 'The data needs a mapping' : 'This project has no data yet'}>
        <p>
          {isRemote
            ? 'The data is in a SPARQL store. A mapping says what can be asked of it.'
            : hasData
              ? `LORI has read ${counted(health.triples, 'triple')}. A mapping says what can be asked of them, and LORI can draft one.`
              : 'Add a table or an RDF file of dated events. LORI drafts a mapping from it, and then you can ask.'}
        </p>
        {mayWrite ? (
          <a class="button primary" href={linkTo('define')}>
            Get started
          </a>
        ) : (
          <p>That takes a token that may write.</p>
        )}
      </Empty>
    </>
  );
}
