// `lori-rdf/express`, apart so that the main entry does not load Express.
import express, { type Router } from 'express';
import { routesOf } from '../server/routes.js';
import { localService } from '../workers/local-service.js';
import { engineOf, type Project } from './project.js';

/** The REST routes of `/v1`, to mount under any path. They run in the caller's thread, and authenticate nobody. */
export function createRouter(project: Project): Router {
  const engine = engineOf(project);
  let routes: Promise<Router> | undefined;
  return express.Router().use((request, response, next) => {
    routes ??= localService(engine).then(routesOf);
    routes.then((router) => router(request, response, next)).catch(next);
  });
}
