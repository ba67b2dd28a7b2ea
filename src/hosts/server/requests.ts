import type { Request } from 'express';
import type * as z from 'zod';
import { NEIGHBOURS, type Walking } from '../../authoring/index.js';
import { isNumeral, LoriError, suggest } from '../../core/index.js';
import { decodeSource } from '../../data/index.js';
import { describeIssue, plainIssues } from '../../language/index.js';
import type { Page } from '../../results/index.js';
import type { View } from '../workers/jobs.js';
import type { Watched } from '../workers/observe.js';
import { refuse } from './problem.js';
import {
  ASK_BODY,
  ASK_OPTIONS,
  CHECK_BODY,
  COMPLETION_OPTIONS,
  MOST_COMPLETIONS,
  OPTIONS,
  QUERY_BODY,
  SHAPES_BODY,
  STORE_BODY,
  VIEW_OPTIONS,
  WATCH_OPTIONS,
} from './request-schemas.js';

/** A script or a question, and how to run it. */
export type QueryRequest = Omit<z.infer<typeof ASK_BODY>, 'question'> & { readonly text: string };

/** The query string's parameters. One that is unknown or repeated is refused, since ignoring it would change the answer. */
export function parametersOf(
  request: Request,
  known: readonly string[],
  hintFor = (key: string): string => suggest(key, known, 'Remove it.'),
): Map<string, string> {
  const parameters = new Map<string, string>();
  if (!request.originalUrl.includes('?')) return parameters;
  for (const [key, value] of new URLSearchParams(request.originalUrl.replace(/^[^?]*/, ''))) {
    const name =
      known.find((each) => each === key) ?? known.find((each) => each.toLowerCase() === key.toLowerCase());
    if (!name) refuse(400, 'unknown-parameter', `This route has no parameter "${key}".`, hintFor(key));
    if (parameters.has(name))
      refuse(400, 'repeated-argument', `${name} is given twice.`, 'Remove one of the two.');
    parameters.set(name, value);
  }
  return parameters;
}

const PAGE_PARAMETERS = ['limit', 'offset'] as const;

export function pageOf(parameters: ReadonlyMap<string, string>): Page {
  const [limit, offset] = PAGE_PARAMETERS.map((name) => {
    const text = parameters.get(name);
    if (text === undefined || /^\d+$/.test(text)) return text === undefined ? undefined : Number(text);
    return refuse(400, 'invalid-value', `${name} must be a whole number from 0 up.`, `Write ${name}=100.`);
  });
  return { limit, offset };
}

function flagOf(parameters: ReadonlyMap<string, string>, name: string): boolean | undefined {
  const text = parameters.get(name);
  if (text === undefined || text === 'true' || text === 'false')
    return text === undefined ? text : text === 'true';
  return refuse(400, 'invalid-value', `${name} must be true or false.`, `Write ${name}=true.`);
}

export function cutOf(parameters: ReadonlyMap<string, string>): number | undefined {
  const text = parameters.get('cut');
  const cut = text === undefined ? undefined : isNumeral(text) ? Number(text) : NaN;
  if (cut !== undefined && !(cut >= 0 && cut <= 1))
    refuse(400, 'invalid-value', 'cut must be a number from 0 to 1.', 'Write cut=0.5.');
  return cut;
}

function viewOf(parameters: ReadonlyMap<string, string>): View {
  return {
    cut: cutOf(parameters),
    sort: parameters.get('sort'),
    ...pageOf(parameters),
    overview: flagOf(parameters, 'overview'),
  };
}

const PARAMETERS = { script: Object.keys(OPTIONS), question: Object.keys(ASK_OPTIONS) };

function optionsOf(parameters: ReadonlyMap<string, string>): Omit<QueryRequest, 'text'> {
  const [store, explain] = [flagOf(parameters, 'store'), flagOf(parameters, 'explain')];
  return {
    now: parameters.get('now'),
    previous: parameters.get('previous'),
    store,
    explain,
    ...viewOf(parameters),
  };
}

/** `GET /v1/ask?q=…` */
export function readQuestionInUrl(request: Request): QueryRequest {
  const parameters = parametersOf(request, ['q', ...PARAMETERS.question]);
  const text =
    parameters.get('q') ?? refuse(400, 'invalid-request', 'The request has no question.', 'Give it as ?q=….');
  return { text, ...optionsOf(parameters) };
}

/** A JSON body, or plain text whose options are in the query string. */
export function readQueryRequest(request: Request, field: 'script' | 'question'): QueryRequest {
  const body: unknown = request.body;
  // The app that mounts the routes may have decoded it.
  if ((Buffer.isBuffer(body) || typeof body === 'string') && request.is('text/plain')) {
    const text = typeof body === 'string' ? body : decodeSource(`<${field}>`, body).text;
    return { text, ...optionsOf(parametersOf(request, PARAMETERS[field])) };
  }
  const usage = `Send {"${field}": "…"} as application/json, perhaps with "now", "limit", "offset", "cut", "explain", "overview" and "store", or the ${field} as text/plain.`;
  if (field === 'script') {
    const { script, ...options } = readJson(request, QUERY_BODY, usage);
    return { text: script, ...options };
  }
  const { question, ...options } = readJson(request, ASK_BODY, usage);
  return { text: question, ...options };
}

export const readCheckRequest = (request: Request): z.infer<typeof CHECK_BODY> =>
  readJson(
    request,
    CHECK_BODY,
    'Send {"file": "mappings/…", "text": "…"} as application/json, perhaps with "script".',
  );

export const readStoreRequest = (request: Request): z.infer<typeof STORE_BODY> =>
  readJson(
    request,
    STORE_BODY,
    'Send {"script": "…"} as application/json, perhaps with "now", "cut" and "index".',
  );

export const readShapesRequest = (request: Request): z.infer<typeof SHAPES_BODY> =>
  readJson(request, SHAPES_BODY, 'Send {"text": "…"} as application/json.');

function readJson<Body>(request: Request, schema: z.ZodType<Body>, usage: string): Body {
  const { 'content-type': type = '', 'content-length': length } = request.headers;
  if (request.body === undefined || !/^application\/json\b/i.test(type)) {
    if (request.is('*/*') === null || length === '0')
      refuse(400, 'invalid-request', 'The request has no body.', usage);
    refuse(415, 'invalid-request', 'This route does not take a body of that Content-Type.', usage);
  }
  parametersOf(request, [], () => `With JSON, put it in the body and not in the URL. ${usage}`);
  const { data, error } = schema.safeParse(request.body, { reportInput: true });
  if (!error) return data;
  const misfits = plainIssues(error.issues).flatMap(describeIssue);
  throw new LoriError(
    misfits.map(({ code, message, hint }) => ({
      code,
      message: message.replace('The file', 'The body'),
      hint: code === 'unknown-key' ? hint : usage,
    })),
  );
}

export const readPage = (request: Request): Page => pageOf(parametersOf(request, PAGE_PARAMETERS));

export const readView = (request: Request): View => viewOf(parametersOf(request, Object.keys(VIEW_OPTIONS)));

/** `GET /v1/complete?q=…` */
export function readCompletionRequest(request: Request): {
  text: string;
  options: { now?: string; limit?: number };
} {
  const parameters = parametersOf(request, ['q', ...Object.keys(COMPLETION_OPTIONS)]);
  const { limit } = pageOf(parameters);
  if (limit !== undefined && limit > MOST_COMPLETIONS)
    refuse(400, 'invalid-value', `limit must be at most ${MOST_COMPLETIONS}.`, 'Type more of the name.');
  return { text: parameters.get('q') ?? '', options: { now: parameters.get('now'), limit } };
}

/** `GET /v1/describe/nodes?node=…` */
export function readWalkingRequest(request: Request): Walking {
  const parameters = parametersOf(request, ['node', ...PAGE_PARAMETERS]);
  const node =
    parameters.get('node') ||
    refuse(400, 'invalid-request', 'The request names no node.', 'Give it as ?node=….');
  const page = pageOf(parameters);
  if (page.limit! > NEIGHBOURS.most)
    refuse(400, 'invalid-value', `limit must be at most ${NEIGHBOURS.most}.`, 'Page with offset.');
  return { node, ...page };
}

/** `GET /v1/watch?q=…`, or `?script=…` */
export function readWatchRequest(request: Request): Watched {
  const parameters = parametersOf(request, ['q', 'script', ...Object.keys(WATCH_OPTIONS)]);
  const [question, script] = [parameters.get('q'), parameters.get('script')];
  if ((question === undefined) === (script === undefined))
    refuse(
      400,
      'invalid-request',
      'The request must have either a question or a script.',
      'Give ?q=… or ?script=….',
    );
  return {
    text: (question ?? script)!,
    isScript: question === undefined,
    now: parameters.get('now'),
    cut: cutOf(parameters),
  };
}
