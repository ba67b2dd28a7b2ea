import express, { type Request, type RequestHandler, type Response, type Router } from 'express';
import { LoriError } from '../../core/index.js';
import type { Job } from '../workers/jobs.js';
import type { Service, Version } from '../workers/service.js';
import { requireOwner, roleOf } from './access.js';
import { refuseResultTags } from './entity-tags.js';
import { addFileRoutes } from './file-routes.js';
import { predicateRequest, withoutScriptPlaces } from './predicate-route.js';
import { allow, HttpError, sendProblem } from './problem.js';
import {
  parametersOf,
  readCompletionRequest,
  readPage,
  readQueryRequest,
  readQuestionInUrl,
  readShapesRequest,
  readStoreRequest,
  readView,
  readWalkingRequest,
  type QueryRequest,
} from './requests.js';
import { formatFor, respond } from './respond.js';
import { refuseParts } from './uploads.js';
import { watchRoute } from './watch-route.js';

/** The routes of `/v1`, to mount under any path. Other paths pass on to the app's next handler. */
export function routesOf(service: Service, closing?: AbortSignal): Router {
  const parseBody = bodyParser(service);
  const router = express.Router();
  router
    .route('/query')
    .post(parseBody, (request, response) =>
      answer(request, response, service.current, 'query', readQueryRequest(request, 'script')),
    )
    .all(allow('POST'));
  router
    .route('/ask')
    .get((request, response) => answer(request, response, service.current, 'ask', readQuestionInUrl(request)))
    .post(parseBody, (request, response) =>
      answer(request, response, service.current, 'ask', readQueryRequest(request, 'question')),
    )
    .all(allow('GET, POST'));
  router.route('/watch').get(watchRoute(service, closing)).all(allow('GET'));
  router
    .route('/complete')
    .get((request, response) =>
      respond(response, service.current, { kind: 'complete', ...readCompletionRequest(request) }),
    )
    .all(allow('GET'));
  router
    .route('/predicates')
    .get((_request, response) => void response.json(service.current.catalogue))
    .all(allow('GET'));
  router
    .route('/predicates/:name')
    .get((request, response) => {
      const version = service.current;
      const query = predicateRequest(request, request.params.name, version);
      return answer(request, response, version, 'query', query).catch(withoutScriptPlaces);
    })
    .all(allow('GET'));
  router
    .route('/results')
    .get((request, response) => respond(response, service.current, { kind: 'list', page: readPage(request) }))
    .all(allow('GET'));
  router
    .route('/results/:name')
    .get((request, response) =>
      respond(response, service.current, {
        kind: 'show',
        name: request.params.name,
        view: readView(request),
        type: formatFor(request, response),
      }).catch(asNotFound),
    )
    .put(requireOwner, refuseParts, refuseResultTags, parseBody, (request, response) =>
      respond(response, service.current, {
        kind: 'store',
        name: request.params.name,
        mayReplace: request.headers['if-none-match']?.trim() !== '*',
        mayCreate: request.headers['if-match'] === undefined,
        ...readStoreRequest(request),
      }),
    )
    .delete(requireOwner, refuseResultTags, (request, response) =>
      respond(response, service.current, { kind: 'delete', name: request.params.name }).catch(asNotFound),
    )
    .all(allow('GET, PUT, DELETE'));
  addDescribingRoutes(router, service);
  if (service.editor) {
    addFileRoutes(router, service, service.editor, parseBody);
    addDefiningRoutes(router, service, parseBody);
  }
  return router.use(sendProblem);
}

function addDescribingRoutes(router: Router, service: Service): void {
  const get = (path: string, jobOf: (request: Request) => Job): void =>
    void router
      .route(`/describe${path}`)
      .get((request, response) => respond(response, service.current, jobOf(request)).catch(asNotFound))
      .all(allow('GET'));
  const nameIn = (request: Request): string => (parametersOf(request, []), String(request.params.name));
  get('', (request) => (parametersOf(request, []), { kind: 'contents' }));
  get('/tables/:name', (request) => ({ kind: 'profileTable', name: nameIn(request) }));
  get('/predicates/:name', (request) => ({ kind: 'profilePredicate', name: nameIn(request) }));
  get('/nodes', (request) => ({ kind: 'neighbours', ...readWalkingRequest(request) }));
}

/** These routes help to write files, so they are useful only where files can be saved. */
function addDefiningRoutes(router: Router, service: Service, parseBody: RequestHandler): void {
  router
    .route('/draft')
    .get((request, response) =>
      respond(response, service.current, {
        kind: 'draft',
        file: parametersOf(request, ['file']).get('file'),
      }),
    )
    .all(allow('GET'));
  router
    .route('/shapes')
    .post(parseBody, (request, response) =>
      respond(response, service.current, { kind: 'shapes', ...readShapesRequest(request) }),
    )
    .all(allow('POST'));
}

function answer(
  request: Request,
  response: Response,
  version: Version,
  kind: 'query' | 'ask',
  { text, ...options }: QueryRequest,
): Promise<void> {
  const type = formatFor(request, response);
  if (options.files) requireOwner(request, response, () => undefined);
  return respond(response, version, { kind, text, options, type, isReadOnly: roleOf(response) !== 'owner' });
}

/** Follows `limits.scriptBytes`, which a reload may change. A body that the app has read already is left alone. */
export function bodyParser(service: Service): RequestHandler {
  let parsers: { limit: number; json: RequestHandler; text: RequestHandler } | undefined;
  return (request, response, next) => {
    const limit = service.current.limits.scriptBytes;
    if (parsers?.limit !== limit) {
      // A JSON escape takes up to six bytes for one byte of script. The script's own limit is checked once it is read.
      const json = express.json({ limit: limit * 6 + 1024 });
      parsers = { limit, json, text: express.raw({ type: 'text/plain', limit }) };
    }
    const isText = /^text\//i.test(request.headers['content-type'] ?? '');
    void (isText ? parsers.text : parsers.json)(request, response, next);
  };
}

function asNotFound(error: unknown): never {
  const isUnknown =
    error instanceof LoriError &&
    /^unknown-(?:result|table|predicate|node)$/.test(error.diagnostics[0]!.code);
  throw isUnknown ? new HttpError(404, ...error.diagnostics) : error;
}
