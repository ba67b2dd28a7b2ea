import {
  ANSWERS,
  json,
  problem,
  queryParameters,
  replies,
  ROWS,
  TEXT,
  textParameter,
  gives,
  under,
  type Details,
  type Parameter,
  type Paths,
} from './api-operation.js';
import type { SchemaName } from './api-schemas.js';
import { ASK_OPTIONS, COMPLETION_OPTIONS, OPTIONS, VIEW_OPTIONS, WATCH_OPTIONS } from './request-schemas.js';

// The routes that do not depend on the project's mappings.

const [asking, results, server] = [under('Asking'), under('Results'), under('Server')];

const pageParameters = (): Parameter[] => queryParameters({ limit: OPTIONS.limit, offset: OPTIONS.offset });

const posted = (name: SchemaName, options = OPTIONS): Details => ({
  description:
    'Send JSON, or the text alone as text/plain. The query string is only for the options of plain text.',
  parameters: queryParameters(options),
  requestBody: { required: true, content: json(name), 'x-other-content': { 'text/plain': TEXT } },
  responses: replies(ANSWERS),
});

export const askingPaths = (): Paths => ({
  '/v1/query': { post: asking('query', 'Run a script', posted('QueryRequest')) },
  '/v1/ask': {
    post: asking('ask', 'Ask in English', posted('AskRequest', ASK_OPTIONS)),
    get: asking('askInUrl', 'Ask in English, as a link', {
      parameters: [textParameter('query', 'q', 'The question.', true), ...queryParameters(ASK_OPTIONS)],
      responses: replies(ANSWERS),
    }),
  },
  '/v1/watch': {
    get: asking('watch', 'Follow an answer as the data changes', {
      description:
        'Server-sent events: first answer, with an Answer; then change, with an AnswerChange; or problem, with errors, after which answer comes again.',
      parameters: [
        textParameter('query', 'q', 'A question in English.'),
        textParameter('query', 'script', 'A script with one result, in place of q.'),
        ...queryParameters(WATCH_OPTIONS),
      ],
      responses: replies({
        ...ANSWERS,
        200: { description: 'The events.', content: { 'text/event-stream': TEXT } },
        503: problem('Too many clients watch, or too many requests wait.'),
      }),
    }),
  },
  '/v1/complete': {
    get: asking('complete', 'What may come next in a question', {
      parameters: [
        textParameter('query', 'q', 'The question so far.'),
        ...queryParameters(COMPLETION_OPTIONS),
      ],
      responses: gives('Completions', 'Words, times and names from the data.'),
    }),
  },
  '/v1/predicates': {
    get: asking('listPredicates', 'What can be asked', {
      responses: gives('Catalogue', 'The predicates, operators and quantifiers.'),
    }),
  },
});

export function describingPaths(): Paths {
  const data = under('Data');
  const profile = (operationId: string, summary: string, name: string): Paths[string] => ({
    get: data(operationId, summary, {
      parameters: [textParameter('path', 'name', name)],
      responses: {
        ...gives('Profile', 'Its rows, and what each column holds.'),
        404: problem('There is none.'),
      },
    }),
  });
  return {
    '/v1/describe': {
      get: data('describe', 'What the data has', {
        responses: gives('Contents', 'Tables, predicates, classes and properties.'),
      }),
    },
    '/v1/describe/tables/{name}': profile(
      'describeTable',
      'What a table holds',
      'The prefix of its columns.',
    ),
    '/v1/describe/predicates/{name}': profile(
      'describePredicate',
      "What a predicate's rows hold",
      'The predicate.',
    ),
    '/v1/describe/nodes': {
      get: data('describeNode', "A node's neighbours", {
        parameters: [
          textParameter('query', 'node', 'An IRI in angle brackets, _:label, or a name.', true),
          ...pageParameters().map((each) => ({ ...each, description: 'Pages the terms of each link.' })),
        ],
        responses: { ...gives('Neighbourhood', 'By property.'), 404: problem('There is no such node.') },
      }),
    },
  };
}

export function resultPaths(): Paths {
  const name = textParameter('path', 'name', 'The name that StoreResult was given.');
  const ifMatch = textParameter('header', 'If-Match', '* requires that the result exists. It has no ETag.');
  const unknown = problem('There is no such result.');
  const changed = problem('The result is not as the headers require.');
  return {
    '/v1/results': {
      get: results('listResults', 'List the stored results', {
        parameters: pageParameters().map((each) => ({ ...each, description: 'Pages the list.' })),
        responses: gives('ResultList', 'Each with the script that made it.'),
      }),
    },
    '/v1/results/{name}': {
      get: results('getResult', 'Read a stored result', {
        parameters: [name, ...queryParameters(VIEW_OPTIONS)],
        responses: replies({ 200: ROWS, 404: unknown }),
      }),
      put: results('putResult', "Store a script's result under this name", {
        parameters: [
          name,
          ifMatch,
          textParameter('header', 'If-None-Match', '* refuses to replace a result.'),
        ],
        requestBody: { required: true, content: json('StoreRequest') },
        responses: replies({
          ...ANSWERS,
          200: { description: 'Replaced.', content: json('ResultHeader') },
          201: { description: 'Created.', content: json('ResultHeader') },
          412: changed,
        }),
      }),
      delete: results('deleteResult', 'Delete a stored result', {
        parameters: [name, ifMatch],
        responses: replies({ 204: { description: 'Deleted.' }, 404: unknown, 412: changed }),
      }),
    },
  };
}

export const serverPaths = (): Paths => ({
  '/health': {
    get: server('health', 'Whether the files on disk are being served', {
      security: [],
      responses: gives('Health', 'The server answers.'),
    }),
  },
  '/metrics': {
    get: server('metrics', 'Requests and workload', {
      responses: replies({
        200: { description: "In Prometheus's text format.", content: { 'text/plain': TEXT } },
      }),
    }),
  },
  '/mcp': {
    post: server('mcp', 'The Model Context Protocol', {
      description:
        'Its Streamable HTTP transport, without sessions. The tools are catalogue, names, ask and query.',
      requestBody: { required: true, content: { 'application/json': { schema: { type: 'object' } } } },
      responses: replies({
        200: {
          description: 'A message of JSON-RPC.',
          content: { 'application/json': {}, 'text/event-stream': {} },
        },
        202: { description: 'A notification was taken.' },
      }),
    }),
  },
  '/openapi.json': {
    get: server('openApi', 'These routes, as OpenAPI 3.1', {
      security: [],
      responses: replies({
        200: {
          description: 'The document.',
          content: { 'application/json': { schema: { type: 'object' } } },
        },
      }),
    }),
  },
  '/docs': {
    get: server('docs', 'These routes, as a page', {
      security: [],
      responses: replies({ 200: { description: 'The page.', content: { 'text/html': TEXT } } }),
    }),
  },
});
