import type { Diagnostic } from '../core/diagnostics/diagnostic.js';
import { recall, remember } from './storage.js';

// Every path is relative, so that the workbench also works under a proxy's sub-path.

export class Refusal extends Error {
  constructor(
    readonly diagnostics: readonly Diagnostic[],
    readonly status = 0,
  ) {
    super(diagnostics[0]?.message);
  }
}

export const diagnosticsOf = (error: unknown): readonly Diagnostic[] =>
  error instanceof Refusal ? error.diagnostics : [{ code: 'internal', message: String(error) }];

export const hasStatus = (error: unknown, status: number): boolean =>
  error instanceof Refusal && error.status === status;

let token = recall<string>('token');

export const hasToken = (): boolean => token !== undefined;

export const setToken = (next: string | undefined): void => remember('token', (token = next));

/** Dispatched on the window when the server no longer takes the token. */
export const UNAUTHORIZED = 'lori-unauthorized';

const NEGLIGIBLE_SKEW_MS = 5000;
let skew = 0;

/** The server's time, so that "yesterday" means the same here as on its command line. */
export const serverTime = (): string => new Date(Date.now() + skew).toISOString().replace(/\.\d+/, '');

export interface Call {
  readonly method?: string;
  readonly query?: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly json?: object;
  readonly body?: BodyInit;
  readonly headers?: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
}

function unreachable(): never {
  const hint = 'Check that it is running, and try again.';
  throw new Refusal([{ code: 'unreachable', message: 'The connection to the server failed.', hint }]);
}

/** Rejects with a `Refusal` unless the answer is a success. */
export async function open(path: string, call: Call): Promise<Response> {
  const { json, query = {}, signal } = call;
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString();
  const response = await fetch(search ? `${path}?${search}` : path, {
    method: call.method ?? (json ? 'POST' : 'GET'),
    body: json ? JSON.stringify(json) : call.body,
    headers: {
      Accept: 'application/json',
      ...(json && { 'Content-Type': 'application/json' }),
      ...(token !== undefined && { Authorization: `Bearer ${token}` }),
      ...call.headers,
    },
    cache: 'no-store',
    signal,
  }).catch(unreachable);
  const { headers, status } = response;
  const ahead = Date.parse(headers.get('Date') ?? '') - Date.now();
  skew = Math.abs(ahead) > NEGLIGIBLE_SKEW_MS ? ahead : 0;
  if (response.ok) return response;

  if (status === 401) dispatchEvent(new Event(UNAUTHORIZED));
  // A proxy's error is no problem document.
  const problem = (await response.json().catch(() => undefined)) as { errors?: Diagnostic[] } | undefined;
  const message = `The server answered with status ${status}.`;
  throw new Refusal(problem?.errors ?? [{ code: 'http', message }], status);
}

/** The same, once the whole answer has arrived. */
export async function send(path: string, call: Call = {}): Promise<{ headers: Headers; body: Blob }> {
  const response = await open(path, call);
  return { headers: response.headers, body: await response.blob().catch(unreachable) };
}

export const request = async <T>(path: string, call?: Call): Promise<T> =>
  JSON.parse(await (await send(path, call)).body.text()) as T;

export const resultPath = (name: string): string => `v1/results/${encodeURIComponent(name)}`;

export function saveAs(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
