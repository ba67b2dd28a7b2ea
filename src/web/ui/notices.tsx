import type { ComponentChildren, VNode } from 'preact';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { diagnosticsOf, hasStatus } from '../api.js';
import { go, linkTo, linkToAsk } from '../route.js';
import type { Loading } from '../use-load.js';
import { number } from '../wording.js';
import { Icon } from './icon.js';
import { Some } from './some.js';

const FIRST_PROBLEMS = 8;

interface NoticeProps {
  kind: 'error' | 'warning';
  title?: string;
  children: ComponentChildren;
}

export const Notice = ({ kind, title, children }: NoticeProps): VNode => (
  <div class={`notice ${kind}`} role={kind === 'error' ? 'alert' : 'status'}>
    <Icon name="alert" />
    <div class="stack tight">
      {title && <strong>{title}</strong>}
      {children}
    </div>
  </div>
);

interface ListProps {
  diagnostics: readonly Diagnostic[];
  /** The question or script that those in no file point into. */
  source?: string;
}

/** A problem that recurs in a file is listed once, at its first place. */
export function DiagnosticList({ diagnostics, source }: ListProps): VNode {
  const kinds = Map.groupBy(diagnostics, ({ message, file }) => `${file} ${message}`);
  const show = ([first, ...repeats]: Diagnostic[]): VNode => (
    <>
      <p>
        {first!.message} <Place {...first!} />
        {repeats.length > 0 && <span class="place quiet"> and {number(repeats.length)} more like it</span>}
      </p>
      {source !== undefined && isInline(first!) && <Excerpt source={source} {...first!} />}
      <Hint {...first!} />
    </>
  );
  return <Some items={[...kinds.values()]} first={FIRST_PROBLEMS} class="diagnostics" show={show} />;
}

export const isInline = ({ file }: Diagnostic): boolean => file?.startsWith('<') ?? false;

/** The questions that a hint offers, in curly quotes, can be asked with a click. */
function Hint({ code, hint, file }: Diagnostic): VNode | null {
  if (!hint) return null;
  const parts = file === '<question>' ? hint.split(/“(.+?)”(?=, “| or “|\.?$)/) : [hint];
  const isOffer = (_: string, index: number): boolean => index % 2 === 1;
  if (code === 'ambiguous-question' && parts.length > 1) {
    return (
      <div class="offers" role="group" aria-label="Readings">
        {parts.filter(isOffer).map((q) => (
          <button onClick={() => go(linkToAsk({ q }))}>{q}</button>
        ))}
      </div>
    );
  }
  return (
    <p class="quiet hint">
      {parts.map((q, index) => (isOffer(q, index) ? <a href={linkToAsk({ q })}>{q}</a> : q))}
    </p>
  );
}

function Place(diagnostic: Diagnostic): VNode | null {
  const { file, line } = diagnostic;
  if (!file || isInline(diagnostic)) return null;
  const text = line ? `${file}:${line}` : file;
  if (!/^(?:mappings|membership|rules|tables)\//.test(file)) return <span class="place quiet">{text}</span>;
  return (
    <a class="place" href={linkTo('define', { file, line: line?.toString() })}>
      {text}
    </a>
  );
}

function Excerpt({ source, line = 0, column = 1 }: Diagnostic & { source: string }): VNode | null {
  const text = source.split('\n')[line - 1];
  if (text === undefined) return null;
  const [, word, rest] = /^([\p{L}\p{N}_'-]+|.?)(.*)$/su.exec(text.slice(column - 1))!;
  return (
    <pre>
      {text.slice(0, column - 1)}
      <mark>{word || ' '}</mark>
      {rest}
    </pre>
  );
}

export function Warnings({ diagnostics }: ListProps): VNode | null {
  if (diagnostics.length === 0) return null;
  return (
    <Notice kind="warning">
      <DiagnosticList diagnostics={diagnostics} />
    </Notice>
  );
}

interface FailureProps {
  error: unknown;
  title?: string;
  source?: string;
  onRetry?: () => void;
}

/** Shows nothing without an error. Bad input would fail again, so it gets no button for that. */
export function Failure({ error, title, source, onRetry }: FailureProps): VNode | null {
  if (error === undefined) return null;
  return (
    <Notice kind="error" title={title}>
      <DiagnosticList diagnostics={diagnosticsOf(error)} source={source} />
      {onRetry && !hasStatus(error, 400) && !hasStatus(error, 404) && (
        <div>
          <button type="button" onClick={onRetry}>
            Try again
          </button>
        </div>
      )}
    </Notice>
  );
}

export const Spinner = ({ text }: { text: string }): VNode => (
  <p class="spinner" role="status">
    {text}
  </p>
);

export const Empty = ({ title, children }: { title: string; children: ComponentChildren }): VNode => (
  <div class="empty">
    <Icon name="logo" />
    <h2>{title}</h2>
    {children}
  </div>
);

/** In place of what is not loaded: why not, or that it is coming. */
export const Pending = ({
  loading: { error, reload },
  text,
}: {
  loading: Loading<unknown>;
  text: string;
}): VNode => (error ? <Failure error={error} onRetry={reload} /> : <Spinner text={text} />);
