import type { Request, RequestHandler } from 'express';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Service } from '../workers/service.js';

const BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

/** By convention, the status of a request whose client left. */
const ABANDONED = 499;

const GAUGES: readonly (readonly [name: string, help: string, read: (service: Service) => number])[] = [
  ['lori_workers', 'Worker threads.', ({ workload }) => workload.workers],
  ['lori_jobs_running', 'Jobs that hold a worker.', ({ workload }) => workload.running],
  ['lori_jobs_waiting', 'Jobs that wait for a worker.', ({ workload }) => workload.waiting],
  ['lori_triples', 'Triples being served.', ({ current }) => current.triples],
  ['lori_predicates', 'Predicates being served.', ({ current }) => current.catalogue.predicates.length],
  ['lori_project_version', 'Goes up with each reload.', ({ current }) => current.number],
  [
    'lori_project_problems',
    'Errors that keep the files on disk from being served.',
    ({ problems }) => problems.length,
  ],
  ['process_resident_memory_bytes', 'Resident memory.', () => process.memoryUsage.rss()],
  [
    'process_start_time_seconds',
    'When the process started.',
    () => Math.round(performance.timeOrigin / 1000),
  ],
];

/** The route's pattern, never the path, so that no caller can add series. */
function routeOf(request: Request): string {
  const path = (request.route as { path: string } | undefined)?.path;
  return path === undefined ? 'other' : request.baseUrl ? `/v1${path}` : path;
}

/** With a registry of its own, so that a process can hold several servers. */
export function metricsOf(service: Service): { measure: RequestHandler; report: RequestHandler } {
  const registry = new Registry();
  const registers = [registry];
  const requests = new Counter({
    name: 'lori_http_requests_total',
    help: 'Requests that have ended.',
    labelNames: ['method', 'route', 'status'],
    registers,
  });
  const durations = new Histogram({
    name: 'lori_http_request_duration_seconds',
    help: 'From the headers of a request to the end of its answer.',
    labelNames: ['route'],
    buckets: BUCKETS,
    registers,
  });
  for (const [name, help, read] of GAUGES) {
    const gauge: Gauge = new Gauge({ name, help, registers, collect: () => gauge.set(read(service)) });
  }
  return {
    measure(request, response, next) {
      const start = performance.now();
      response.on('close', () => {
        const route = routeOf(request);
        const status = response.writableFinished ? response.statusCode : ABANDONED;
        requests.inc({ method: request.method, route, status });
        durations.observe({ route }, (performance.now() - start) / 1000);
      });
      next();
    },
    async report(_request, response) {
      response.setHeader('Content-Type', registry.contentType).end(await registry.metrics());
    },
  };
}
