import express, {
  type Express,
  type Request,
  type RequestHandler,
  type Response,
  type Router,
} from 'express';
import helmet from 'helmet';
import { LoriError, sourceOf } from '../language/diagnostic.js';
import { catalogueOf } from '../project/catalogue.js';
import { INLINE_QUESTION, INLINE_SCRIPT, type Project } from '../project/project.js';
import { requireLocalCaller } from './loopback.js';
import { predicateRequest } from './predicate-route.js';
import { HttpError, refuse, sendProblem } from './problem.js';
import {
  PAGE_PARAMETERS,
  pageOf,
  parametersOf,
  readQueryRequest,
  readQuestionInUrl,
  type QueryRequest,
} from './requests.js';
import { respond } from './respond.js';

const ROUTES = [
  'POST /v1/query',
  'POST /v1/ask',
  'GET /v1/ask?q=',
  'GET /v1/complete?q=',
  'GET /v1/predicates',
  'GET /v1/predicates/NAME',
  'GET /v1/results',
  'GET /v1/results/NAME',
  'DELETE /v1/results/NAME',
  'GET /health',
];

const MOST_COMPLETIONS = 100;

export function createApp(project: Project): Express {
  const app = express();
  app.use(helmet({ strictTransportSecurity: false }), requireLocalCaller);
  app.get('/', (_request, response) => void response.json({ name: 'LORI', routes: ROUTES }));
  app.get('/health', async (_request, response) => {
    const { triples } = await project.data();
    response.json({ status: 'ok', triples, predicates: project.definitions.queries.length });
  });
  app.use('/v1', routesOf(project));
  app.use(({ method, path }) =>
    refuse(
      404,
      'unknown-route',
      `There is no route ${method} ${path}.`,
      `The routes are ${ROUTES.join(', ')}.`,
    ),
  );
  return app.use(sendProblem);
}

function routesOf(project: Project): Router {
  const { settings } = project;
  const { engine } = project.definitions;
  const run = (request: Request, response: Response, query: QueryRequest): Promise<void> =>
    respond(request, response, query, () => project.run(sourceOf(INLINE_SCRIPT, query.text), query));
  const ask = (request: Request, response: Response, query: QueryRequest): Promise<void> =>
    respond(request, response, query, () => project.answer(sourceOf(INLINE_QUESTION, query.text), query));
  // JSON may spell a script's byte with six. The script's own limit is checked once it is read.
  const bodyParsers = [
    express.json({ limit: settings.limits.scriptBytes * 6 + 1024 }),
    express.raw({ type: 'text/plain', limit: settings.limits.scriptBytes }),
  ];

  const router = express.Router();
  router
    .route('/query')
    .post(...bodyParsers, (request, response) => run(request, response, readQueryRequest(request, 'script')))
    .all(allow('POST'));
  router
    .route('/ask')
    .get((request, response) => ask(request, response, readQuestionInUrl(request)))
    .post(...bodyParsers, (request, response) =>
      ask(request, response, readQueryRequest(request, 'question')),
    )
    .all(allow('GET, POST'));
  router
    .route('/complete')
    .get(async (request, response) => {
      const parameters = parametersOf(request, ['q', 'now', 'limit']);
      const { limit } = pageOf(parameters);
      if (limit !== undefined && limit > MOST_COMPLETIONS)
        refuse(400, 'invalid-value', `limit must be at most ${MOST_COMPLETIONS}.`, 'Type more of the name.');
      const completions = await project.complete(parameters.get('q') ?? '', {
        now: parameters.get('now'),
        limit,
      });
      response.json({ completions });
    })
    .all(allow('GET'));
  router
    .route('/predicates')
    .get((_request, response) => void response.json(catalogueOf(engine)))
    .all(allow('GET'));
  router
    .route('/predicates/:name')
    .get((request, response) =>
      run(request, response, predicateRequest(request, request.params.name, engine.mappings)),
    )
    .all(allow('GET'));
  router
    .route('/results')
    .get(
      async (request, response) =>
        void response.json(await project.results.list(pageOf(parametersOf(request, PAGE_PARAMETERS)))),
    )
    .all(allow('GET'));
  router
    .route('/results/:name')
    .get((request, response) =>
      respond(request, response, pageOf(parametersOf(request, PAGE_PARAMETERS)), async () => {
        const result = await project.results.read(request.params.name).catch(asNotFound);
        return { results: [result], warnings: result.warnings };
      }),
    )
    .delete(async (request, response) => {
      await project.results.delete(request.params.name).catch(asNotFound);
      response.status(204).end();
    })
    .all(allow('GET, DELETE'));
  return router;
}

const allow =
  (methods: string): RequestHandler =>
  (request, response) => {
    response.set('Allow', methods);
    refuse(405, 'wrong-method', `This route does not take ${request.method}.`, `Use ${methods}.`);
  };

function asNotFound(error: unknown): never {
  const isUnknown = error instanceof LoriError && error.diagnostics[0]!.code === 'unknown-result';
  throw isUnknown ? new HttpError(404, ...error.diagnostics) : error;
}
