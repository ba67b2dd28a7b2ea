import type { RequestHandler } from 'express';
import { destination, levels, pino, type Logger } from 'pino';
import { fail, suggest } from '../../core/index.js';
import type { Service } from '../workers/service.js';
import type { Environment } from './access.js';
import type { Failure } from './problem.js';

const LEVELS = [...Object.keys(levels.values), 'silent'];

// Past this backlog lines are dropped, so that a log that no one reads cannot fill the memory.
const BACKLOG_BYTES = 2 ** 24;

// A write for each line would cost a busy server a tenth of its time.
const BATCH_BYTES = 4096;
const BATCH_MS = 100;

/** Lines of JSON on standard error, at the level that `LORI_LOG` names. */
export function loggerFor(env: Environment): Logger {
  const level = env.LORI_LOG?.trim().toLowerCase() || 'info';
  if (LEVELS.includes(level))
    return pino(
      { level, base: undefined },
      destination({
        dest: 2,
        sync: false,
        minLength: BATCH_BYTES,
        periodicFlush: BATCH_MS,
        maxLength: BACKLOG_BYTES,
      }),
    );
  return fail('invalid-value', `LORI_LOG cannot be "${level}".`, undefined, suggest(level, LEVELS, ''));
}

export function logReload(log: Logger, { current, problems }: Service): void {
  if (problems.length > 0) log.error({ version: current.number, problems }, 'stale');
  else
    log.info({ version: current.number, triples: current.triples, warnings: current.warnings }, 'reloaded');
}

/** One line for each request. Headers, query strings and bodies stay out of it. */
export function logRequests(log: Logger): RequestHandler {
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
