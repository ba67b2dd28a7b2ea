import { sourceOf } from '../language/diagnostic.js';
import { catalogueOf } from '../project/catalogue.js';
import { INLINE_QUESTION, INLINE_SCRIPT, type Project, type QueryOptions } from '../project/project.js';
import type { Outcome } from '../results/answer.js';
import { writeCsv, writeJson, writeResults } from '../results/formats.js';
import type { Page } from '../results/result.js';
import type { Summary } from './service.js';

type Pieces = Iterable<string> | AsyncIterable<string>;

const JSON_ROWS = 1000;

const WRITERS = {
  'application/json': (outcome, { limit = JSON_ROWS, offset }) => writeJson(outcome, { limit, offset }),
  'text/csv': ({ results }, page) => writeCsv(results, page),
  'application/trig': ({ results }, page) => writeResults(results, 'TriG', page),
  'text/turtle': ({ results }, page) => writeResults(results, 'Turtle', page),
  'application/n-quads': ({ results }, page) => writeResults(results, 'N-Quads', page),
} satisfies Record<string, (outcome: Outcome, page: Page) => Pieces>;

export type MediaType = keyof typeof WRITERS;
export const MEDIA_TYPES = Object.keys(WRITERS) as MediaType[];

/** A piece of work, as plain data that can cross to another thread. Those without a `type` give JSON. */
export type Job =
  | {
      readonly kind: 'query' | 'ask';
      readonly text: string;
      readonly options: QueryOptions;
      readonly type: MediaType;
      /** For a caller who may not store: a script that would is refused with `read-only`. */
      readonly isReadOnly?: boolean;
    }
  | {
      readonly kind: 'complete';
      readonly text: string;
      readonly options: Pick<QueryOptions, 'now' | 'limit'>;
    }
  | { readonly kind: 'show'; readonly name: string; readonly page: Page; readonly type: MediaType }
  | { readonly kind: 'list'; readonly page: Page }
  | { readonly kind: 'delete'; readonly name: string };

export async function perform(project: Project, job: Job, isCancelled: () => boolean): Promise<Pieces> {
  switch (job.kind) {
    case 'query': {
      const options = { ...job.options, isCancelled, isReadOnly: job.isReadOnly };
      return WRITERS[job.type](await project.run(sourceOf(INLINE_SCRIPT, job.text), options), options);
    }
    case 'ask': {
      const options = { ...job.options, isCancelled };
      return WRITERS[job.type](await project.answer(sourceOf(INLINE_QUESTION, job.text), options), options);
    }
    case 'complete':
      return [JSON.stringify({ completions: await project.complete(job.text, job.options) })];
    case 'show': {
      const result = await project.results.read(job.name);
      return WRITERS[job.type]({ results: [result], warnings: result.warnings }, job.page);
    }
    case 'list':
      return [JSON.stringify(await project.results.list(job.page))];
    case 'delete':
      await project.results.delete(job.name);
      return [];
  }
}

export interface Part {
  readonly bytes: Uint8Array;
  readonly isLast: boolean;
}

const PART_LENGTH = 2 ** 20;

/** An answer in parts of about a megabyte, so that most answers have one. */
export async function* partsOf(pieces: Pieces): AsyncGenerator<Part, never> {
  const encoder = new TextEncoder();
  let text = '';
  for await (const piece of pieces) {
    if ((text += piece).length < PART_LENGTH) continue;
    yield { bytes: encoder.encode(text), isLast: false };
    text = '';
  }
  for (;;) yield { bytes: encoder.encode(text), isLast: true };
}

export async function summaryOf(project: Project): Promise<Summary> {
  const { triples, warnings, definitions } = await project.data();
  const { engine } = definitions;
  const prefixes = [...engine.mappings.prefixes.keys()];
  return { limits: project.settings.limits, catalogue: catalogueOf(engine), prefixes, triples, warnings };
}

/** The bytes of an answer whose parts come one by one. */
export async function bodyOf(next: () => Promise<Part>): Promise<Uint8Array | AsyncIterable<Uint8Array>> {
  let part = await next();
  if (part.isLast) return part.bytes;
  return (async function* () {
    for (yield part.bytes; !part.isLast; yield part.bytes) part = await next();
  })();
}
