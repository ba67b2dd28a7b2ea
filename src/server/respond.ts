import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { listOf } from '../language/wording.js';
import type { Outcome } from '../results/answer.js';
import { writeCsv, writeJson, writeResults } from '../results/formats.js';
import type { Page } from '../results/result.js';
import { refuse } from './problem.js';

const JSON_ROWS = 1000;

type Write = (outcome: Outcome, page: Page) => Iterable<string> | AsyncIterable<string>;

const WRITERS: Readonly<Record<string, Write>> = {
  'application/json': (outcome, { limit = JSON_ROWS, offset }) => writeJson(outcome, { limit, offset }),
  'text/csv': ({ results }, page) => writeCsv(results, page),
  'application/trig': ({ results }, page) => writeResults(results, 'TriG', page),
  'text/turtle': ({ results }, page) => writeResults(results, 'Turtle', page),
  'application/n-quads': ({ results }, page) => writeResults(results, 'N-Quads', page),
};

/** Settles the format first, so that a request that cannot be answered stores nothing. */
export async function respond(
  request: Request,
  response: Response,
  page: Page,
  work: () => Promise<Outcome>,
): Promise<void> {
  const types = Object.keys(WRITERS);
  const type =
    request.accepts(types) ||
    refuse(406, 'not-acceptable', 'No format fits the Accept header.', `Accept ${listOf(types)}.`);
  const outcome = await work();
  response.vary('Accept').type(`${type}; charset=utf-8`);
  await pipeline(WRITERS[type]!(outcome, page), response);
}
