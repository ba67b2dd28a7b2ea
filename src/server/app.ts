import express, { type Express } from 'express';
import helmet from 'helmet';
import type { Service } from '../service/service.js';
import { identifyCaller, requireToken, type Tokens } from './access.js';
import { refuse, sendProblem } from './problem.js';
import { routesOf } from './routes.js';

export function createApp(service: Service, tokens: Tokens): Express {
  const app = express();
  app.use(helmet({ strictTransportSecurity: false }), identifyCaller(tokens));
  app.use('/v1', requireToken, routesOf(service));
  app.get('/', (_request, response) => void response.json({ name: 'LORI' }));
  app.get('/health', (_request, response) => {
    const { triples, catalogue } = service.current;
    response.json({ status: 'ok', triples, predicates: catalogue.predicates.length });
  });
  app.use(({ method, path }) =>
    refuse(404, 'unknown-route', `There is no route ${method} ${path}.`, 'GET /docs lists the routes.'),
  );
  return app.use(sendProblem);
}
