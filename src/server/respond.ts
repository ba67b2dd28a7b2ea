import type { Request, Response } from 'express';
import { listOf } from '../language/wording.js';
import { MEDIA_TYPES, type Job, type MediaType } from '../service/jobs.js';
import type { Version } from '../service/service.js';
import { refuse } from './problem.js';

// Small enough that a slow reader shows progress well before it is taken for a stalled one.
const SLICE_BYTES = 2 ** 16;

/** Settle the format before the work, so that a request that cannot be answered stores nothing. */
export function formatFor(request: Request, response: Response): MediaType {
  response.vary('Accept');
  const { accept = '*/*' } = request.headers;
  if (accept === '*/*' || accept === 'application/json') return 'application/json';
  return (
    (request.accepts(MEDIA_TYPES) as MediaType | false) ||
    refuse(406, 'not-acceptable', 'No format fits the Accept header.', `Accept ${listOf(MEDIA_TYPES)}.`)
  );
}

/** Aborts if the connection ends before the answer does. */
export function signalOf(response: Response): AbortSignal {
  const controller = new AbortController();
  if (response.destroyed) controller.abort();
  else response.on('close', () => response.writableFinished || controller.abort());
  return controller.signal;
}

/** Runs a job and sends what it gives. */
export async function respond(response: Response, version: Version, job: Job): Promise<void> {
  const body = await version.run(job, signalOf(response));
  if (job.kind === 'delete') response.statusCode = 204;
  else response.setHeader('Content-Type', `${'type' in job ? job.type : 'application/json'}; charset=utf-8`);
  if (body instanceof Uint8Array) response.end(body);
  else await sendParts(response, body, version.limits.seconds);
}

export async function sendParts(
  response: Response,
  parts: AsyncIterable<Uint8Array>,
  stallSeconds: number,
): Promise<void> {
  for await (const part of parts) {
    for (let start = 0; start < part.length; start += SLICE_BYTES) {
      if (response.destroyed) return;
      if (!response.write(part.subarray(start, start + SLICE_BYTES))) await drained(response, stallSeconds);
    }
  }
  response.end();
}

/** A download holds a worker, so a client that stops reading is dropped. */
function drained(response: Response, seconds: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => response.destroy(), Math.min(seconds * 1000, 2 ** 31 - 1));
    const settle = (): void => {
      clearTimeout(timer);
      response.off('drain', settle).off('close', settle);
      resolve();
    };
    response.on('drain', settle).on('close', settle);
  });
}
