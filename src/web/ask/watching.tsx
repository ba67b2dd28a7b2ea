import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { WatchEvent } from '../../hosts/workers/watch-answer.js';
import type { Survey } from '../answer/inquiry.js';
import { open, Refusal, type Call } from '../api.js';
import { amend, type Route } from '../route.js';
import { Icon } from '../ui/icon.js';
import { Failure } from '../ui/notices.js';
import { number } from '../wording.js';

const RECONNECT_MS = 3000;

interface Watch {
  readonly isOn: boolean;
  readonly toggle: () => void;
  readonly news?: string;
  readonly error?: unknown;
}

/** The browser's own EventSource cannot send a token. */
async function* eventsOf(call: Call): AsyncGenerator<WatchEvent> {
  const reader = (await open('v1/watch', call)).body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = '', chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const messages = (rest + chunk.value).split('\n\n');
    rest = messages.pop()!;
    for (const message of messages) {
      const [, event, data] = /^event: (\w+)\ndata: (.*)$/s.exec(message) ?? [];
      if (event) yield { event, data: JSON.parse(data!) as unknown } as WatchEvent;
    }
  }
}

function newsOf({ event, data }: WatchEvent): string {
  if (event !== 'change') return 'The answer will follow the data.';
  const counts = (['added', 'changed', 'removed'] as const).flatMap((kind) =>
    data[kind].length > 0 ? `${number(data[kind].length)} ${kind}` : [],
  );
  return `Updated at ${new Date().toLocaleTimeString('en-GB')}${counts.length > 0 ? `. Rows: ${counts.join(', ')}` : ''}.`;
}

/** Calls `onChange` whenever the server finds that the answer has changed. */
export function useWatch(route: Route, answer: Survey | undefined, onChange: () => void): Watch {
  const switched = useMemo(() => ({ isOn: route.params.watch !== undefined }), [route]);
  const [state, setState] = useState<Pick<Watch, 'news' | 'error'>>({});
  const { isOn } = switched;
  const { kind, text } = answer?.inquiry ?? {};
  const asked = answer?.reading?.isFollowUp ? answer.interpretation!.paraphrase : text;
  useEffect(() => {
    if (!isOn || asked === undefined) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const query = { [kind === 'script' ? 'script' : 'q']: asked, now: route.params.now };
    const follow = async (): Promise<void> => {
      for await (const each of eventsOf({ query, signal })) {
        setState(
          each.event === 'problem' ? { error: new Refusal(each.data.errors) } : { news: newsOf(each) },
        );
        // A first answer may differ too, from one that was fetched a while ago.
        if (each.event !== 'problem') onChange();
      }
    };
    void (async () => {
      while (!signal.aborted) {
        const error = await follow().catch((failure: unknown) => failure);
        if (signal.aborted) return;
        if (error instanceof Refusal && error.status >= 400 && error.status < 500) return setState({ error });
        setState({ news: 'The connection was lost. Trying again…' });
        await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
      }
    })();
    return () => controller.abort();
  }, [isOn, asked, route]);
  const toggle = (): void => {
    switched.isOn = !isOn;
    amend({ watch: isOn ? undefined : '1' });
    setState({});
  };
  return { isOn, toggle, ...state };
}

export const WatchButton = ({ watch }: { watch: Watch }): VNode => (
  <button aria-pressed={watch.isOn} onClick={watch.toggle}>
    <Icon name="watch" />
    Watch
  </button>
);

export function WatchStatus({ watch: { isOn, news, error } }: { watch: Watch }): VNode | null {
  if (!isOn) return null;
  if (error) return <Failure error={error} title="The answer is not being watched" />;
  return (
    <p class="watching quiet" role="status">
      Watching. {news}
    </p>
  );
}
