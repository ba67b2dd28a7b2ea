import type { Request } from 'express';
import * as z from 'zod';
import { LoriError } from '../language/diagnostic.js';
import { suggest } from '../language/wording.js';
import { describeIssue, plainIssues } from '../mapping/schema-issues.js';
import { keys } from '../mapping/schemas.js';
import type { Page } from '../results/result.js';
import { decodeSource } from '../sources/text-file.js';
import { refuse } from './problem.js';

const rowCount = z.int().min(0).optional();
const options = {
  now: z.string().optional(),
  limit: rowCount,
  offset: rowCount,
  store: z.boolean().optional(),
  explain: z.boolean().optional(),
};
const BODIES = {
  script: keys({ script: z.string(), ...options }).transform(({ script, ...rest }) => ({
    text: script,
    ...rest,
  })),
  question: keys({ question: z.string(), ...options }).transform(({ question, ...rest }) => ({
    text: question,
    ...rest,
  })),
};

/** A script or a question, and how to run it. */
export type QueryRequest = z.infer<typeof BODIES.script>;

/** The query string's parameters. One that is unknown or repeated is refused, since passing it over would change the answer. */
export function parametersOf(request: Request, known: readonly string[]): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [key, value] of new URLSearchParams(request.originalUrl.replace(/^[^?]*/, ''))) {
    const name =
      known.find((each) => each === key) ?? known.find((each) => each.toLowerCase() === key.toLowerCase());
    if (!name)
      refuse(
        400,
        'unknown-parameter',
        `This route has no parameter "${key}".`,
        suggest(key, known, 'Remove it.'),
      );
    if (parameters.has(name))
      refuse(400, 'repeated-argument', `${name} is given twice.`, 'Remove one of the two.');
    parameters.set(name, value);
  }
  return parameters;
}

export const PAGE_PARAMETERS = ['limit', 'offset'] as const;

export function pageOf(parameters: ReadonlyMap<string, string>): Page {
  const [limit, offset] = PAGE_PARAMETERS.map((name) => {
    const text = parameters.get(name);
    if (text === undefined || /^\d+$/.test(text)) return text === undefined ? undefined : Number(text);
    return refuse(400, 'invalid-value', `${name} must be a whole number from 0 up.`, `Write ${name}=100.`);
  });
  return { limit, offset };
}

export function flagOf(parameters: ReadonlyMap<string, string>, name: string): boolean | undefined {
  const text = parameters.get(name);
  if (text === undefined || text === 'true' || text === 'false')
    return text === undefined ? text : text === 'true';
  return refuse(400, 'invalid-value', `${name} must be true or false.`, `Write ${name}=true.`);
}

const OPTION_PARAMETERS = Object.keys(options);

function optionsOf(parameters: ReadonlyMap<string, string>): Omit<QueryRequest, 'text'> {
  const [store, explain] = [flagOf(parameters, 'store'), flagOf(parameters, 'explain')];
  return { now: parameters.get('now'), store, explain, ...pageOf(parameters) };
}

/** `GET /v1/ask?q=…` */
export function readQuestionInUrl(request: Request): QueryRequest {
  const parameters = parametersOf(request, ['q', ...OPTION_PARAMETERS]);
  const text =
    parameters.get('q') ?? refuse(400, 'invalid-request', 'The request has no question.', 'Give it as ?q=….');
  return { text, ...optionsOf(parameters) };
}

/** A JSON body, or plain text whose options are in the query string. */
export function readQueryRequest(request: Request, field: keyof typeof BODIES): QueryRequest {
  const body: unknown = request.body;
  if (Buffer.isBuffer(body))
    return {
      text: decodeSource(`<${field}>`, body).text,
      ...optionsOf(parametersOf(request, OPTION_PARAMETERS)),
    };
  if (body === undefined) {
    const hint = `Send {"${field}": "…"} as application/json, or the ${field} as text/plain.`;
    if (request.is('*/*') === null || request.headers['content-length'] === '0')
      refuse(400, 'invalid-request', 'The request has no body.', hint);
    refuse(415, 'invalid-request', 'The body is neither JSON nor plain text.', hint);
  }
  parametersOf(request, []);
  const { data, error } = BODIES[field].safeParse(body, { reportInput: true });
  if (data) return data;
  const misfits = plainIssues(error.issues).flatMap(describeIssue);
  const usage = `Send {"${field}": "…"}, perhaps with "now", "limit", "offset", "explain" and "store".`;
  throw new LoriError(
    misfits.map(({ code, message, hint }) => ({
      code,
      message: message.replace('The file', 'The body'),
      hint: code === 'unknown-key' ? hint : usage,
    })),
  );
}

export const readPage = (request: Request): Page => pageOf(parametersOf(request, PAGE_PARAMETERS));

export const MOST_COMPLETIONS = 100;

/** `GET /v1/complete?q=…` */
export function readCompletionRequest(request: Request): {
  text: string;
  options: { now?: string; limit?: number };
} {
  const parameters = parametersOf(request, ['q', 'now', 'limit']);
  const { limit } = pageOf(parameters);
  if (limit !== undefined && limit > MOST_COMPLETIONS)
    refuse(400, 'invalid-value', `limit must be at most ${MOST_COMPLETIONS}.`, 'Type more of the name.');
  return { text: parameters.get('q') ?? '', options: { now: parameters.get('now'), limit } };
}
