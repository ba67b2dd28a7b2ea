import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { isScript } from '../../language/script/is-script.js';
import { AnswerView } from '../answer/answer-view.js';
import { survey, type Survey } from '../answer/inquiry.js';
import { serverTime } from '../api.js';
import { AddDataButton } from '../intake/intake.js';
import { amend, go, linkTo, linkToAsk, type Route } from '../route.js';
import { useSession } from '../session.js';
import { catchFocus } from '../ui/forms.js';
import { Empty, Failure, Spinner, Warnings } from '../ui/notices.js';
import { keyOf, useLoad, type Loading } from '../use-load.js';
import { counted } from '../wording.js';
import { Examples, TableExamples } from './examples.js';
import { QuestionBox } from './question-box.js';
import { TeachWord } from './teach-word.js';
import { Understanding } from './understanding.js';
import { useWatch, WatchButton, WatchStatus } from './watching.js';

export function AskView({ route }: { route: Route }): VNode {
  const { health, intake } = useSession();
  const { q, script, now, previous, table } = route.params;
  const text = script ?? q ?? '';
  const reply = useLoad(
    async (signal) => {
      const kind = script === undefined ? 'question' : 'script';
      const inquiry = {
        kind,
        text,
        now: now ?? serverTime(),
        previous: kind === 'script' ? undefined : previous,
      } as const;
      return text ? { route, answer: await survey(inquiry, signal) } : undefined;
    },
    [route],
  );
  const answer = reply.value?.route === route ? reply.value.answer : undefined;
  const { paraphrase } = answer?.interpretation ?? {};
  const isFollowUp = answer?.reading?.isFollowUp;
  useEffect(() => void (previous && isFollowUp === false && amend({ previous: undefined })), [answer]);
  // After a follow-up that is refused, the next one is still about the question before it.
  const latest = useRef<string>(undefined);
  latest.current = paraphrase ?? previous;
  const ask = (asked: string): void =>
    go(linkToAsk(isScript(asked) ? { script: asked } : { q: asked, previous: latest.current }));
  const visit = useMemo(() => ({}), [route, isFollowUp === true]);
  // The rows behind a summary keep its question in the box.
  const shown = isFollowUp ? paraphrase! : (script && previous) || text;

  if (!text && health.predicates === 0) return <NothingToAsk />;
  return (
    <>
      <div class={text ? 'unseen' : 'welcome'}>
        <h1>Ask about {table ?? 'dated events'}</h1>
        <p class="quiet">
          Count, total, rank or list them in your own words. Times and amounts may be vague.
        </p>
      </div>
      <QuestionBox asked={shown} visit={visit} now={now} onAsk={ask} />
      {text ? (
        <Reply {...{ route, text, reply }} onAsk={ask} />
      ) : (
        <>
          <Warnings diagnostics={intake.warnings} />
          {table ? <TableExamples table={table} /> : <Examples />}
          {intake.isAllowed && (
            <p class="own-data quiet">
              Drop a file of your own anywhere on this page, or <AddDataButton isLink />
            </p>
          )}
        </>
      )}
    </>
  );
}

interface ReplyProps {
  route: Route;
  text: string;
  reply: Loading<{ route: Route; answer: Survey } | undefined>;
  onAsk: (text: string) => void;
}

function Reply({ route, text, reply: { value, error, reload }, onAsk }: ReplyProps): VNode {
  // Only another question dims the answer. While the same is asked again, it stays.
  const isOutgoing = value?.route !== route;
  const watch = useWatch(route, isOutgoing ? undefined : value.answer, reload);
  // The chip or the row that led here has gone with the answer before.
  useEffect(() => catchFocus(document.querySelector<HTMLElement>('.understanding')), [value?.route, error]);
  if (error) {
    return (
      <>
        <Failure error={error} source={text} onRetry={reload} />
        <TeachWord key={text} error={error} onTaught={reload} />
        <Examples />
      </>
    );
  }
  return (
    <>
      {isOutgoing && <Spinner text="Asking…" />}
      {value && (
        <div key={keyOf(value.route)} class={isOutgoing ? 'stack outgoing' : 'stack'} inert={isOutgoing}>
          <Understanding {...value} onAsk={onAsk} />
          <WatchStatus watch={watch} />
          <AnswerView answer={value.answer} onOutdated={reload}>
            {value.answer.results.length === 1 && <WatchButton watch={watch} />}
          </AnswerView>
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
    <div class={hasData ? undefined : 'drop-target'}>
      <h1 class="unseen">Ask</h1>
      <Empty title={hasData ? 'The data needs a mapping' : 'Drop a file here, and ask about it'}>
        <p>
          {isRemote
            ? 'The data is in a SPARQL store. A mapping says what can be asked of it.'
            : hasData
              ? `LORI has read ${counted(health.triples, 'triple')}, and found no dated events. A mapping says what can be asked of them.`
              : 'It may be a table (CSV, Excel, JSON, Parquet or XES), or RDF in any common format.'}
        </p>
        {!mayWrite ? (
          <p>That takes a token that may write.</p>
        ) : hasData ? (
          <a class="button primary" href={linkTo('define')}>
            Write a mapping
          </a>
        ) : (
          <AddDataButton isPrimary />
        )}
      </Empty>
    </div>
  );
}
