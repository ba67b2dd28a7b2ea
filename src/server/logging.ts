import type { RequestHandler } from 'express';
import { destination, levels, pino } from 'pino';
import { fail } from '../language/diagnostic.js';
import { suggest } from '../language/wording.js';
import type { Environment } from './access.js';
import type { Failure } from './problem.js';

const LEVELS = [...Object.keys(levels.values), 'silent'];

// Past this backlog lines are dropped, so that a log that no one reads cannot fill the memory.
const BACKLOG_BYTES = 2 ** 24;

export function logLevelIn(env: Environment): string {
  const level = env.LORI_LOG?.trim().toLowerCase() || 'info';
  if (LEVELS.includes(level)) return level;
  return fail('invalid-value', `LORI_LOG cannot be "${level}".`, undefined, suggest(level, LEVELS, ''));
}

/** One line of JSON for each request, on standard error. Headers, query strings and bodies stay out of it. */
export function logRequests(level: string): RequestHandler {
  const log = pino(
    { level, base: undefined },
    destination({ dest: 2, sync: false, maxLength: BACKLOG_BYTES }),
  );
  return (request, response, next) => {
    const start = performance.now();
    const failure: Failure = (response.locals.loriFailure = {});
    response.on('close', () => {
      const severity = failure.bug !== undefined || response.statusCode >= 500 ? 'error' : 'info';
      if (!log.isLevelEnabled(severity)) return;
      log[severity](
        {
          method: request.method,
          path: request.originalUrl.split('?', 1)[0],
          status: response.headersSent ? response.statusCode : undefined,
          ms: Math.round((performance.now() - start) * 10) / 10,
          code: failure.code,
          stack: failure.bug,
        },
        response.writableFinished ? 'answered' : 'abandoned',
      );
    });
    next();
  };
}
