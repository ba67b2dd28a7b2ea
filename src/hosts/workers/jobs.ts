import {
  askable,
  contentsOf,
  draftingIfNeeded,
  localDataOf,
  neighboursOf,
  profilePredicate,
  profileTable,
  runText,
  scalesIn,
  type Walking,
} from '../../authoring/index.js';
import { sourceOf } from '../../core/index.js';
import { catalogueOf, type Project, type QueryOptions } from '../../project/index.js';
import {
  overviewOf,
  sortResult,
  writeCsv,
  writeJson,
  writeResults,
  writeXlsx,
  type Outcome,
  type Overview,
  type Page,
} from '../../results/index.js';
import { observe, type Watched } from './observe.js';
import { inParts, type Output, type Part, type Pieces } from './parts.js';
import { cutResult, readForPaging, storeResult, type Storing } from './stored-results.js';
import type { Summary } from './summary.js';

const JSON_ROWS = 1000;

export const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const WRITERS = {
  'application/json': (outcome, { limit = JSON_ROWS, offset }, overviews?) =>
    writeJson(outcome, { limit, offset }, overviews),
  'text/csv': ({ results }, page) => writeCsv(results, page),
  'application/trig': ({ results }, page) => writeResults(results, 'TriG', page).map(String),
  'text/turtle': ({ results }, page) => writeResults(results, 'Turtle', page).map(String),
  'application/n-quads': ({ results }, page) => writeResults(results, 'N-Quads', page).map(String),
  [XLSX]: ({ results }, page) => writeXlsx(results, page),
} satisfies Record<string, (outcome: Outcome, page: Page, overviews?: readonly Overview[]) => Pieces>;

export type MediaType = keyof typeof WRITERS;
export const MEDIA_TYPES = Object.keys(WRITERS) as MediaType[];

/** Which rows of an answer to give, and what to say of the whole. */
export interface View extends Page {
  readonly cut?: number;
  readonly sort?: string;
  readonly overview?: boolean;
}

interface Asking {
  readonly text: string;
  /** `files` are unsaved definitions, by name. */
  readonly options: QueryOptions & View & { readonly files?: Readonly<Record<string, string>> };
  readonly type: MediaType;
  /** For a caller who may not store: a script that would is refused with `read-only`. */
  readonly isReadOnly?: boolean;
}

/** A piece of work, as plain data that can cross to another thread. Those without a `type` give JSON. */
export type Job =
  | ({ readonly kind: 'query' | 'ask' } & Asking)
  | {
      readonly kind: 'complete';
      readonly text: string;
      readonly options: Pick<QueryOptions, 'now' | 'limit'>;
    }
  | { readonly kind: 'show'; readonly name: string; readonly view: View; readonly type: MediaType }
  | { readonly kind: 'list'; readonly page: Page }
  | ({ readonly kind: 'store' } & Storing)
  | ({ readonly kind: 'watch' } & Watched)
  | { readonly kind: 'names'; readonly text: string; readonly limit: number }
  | { readonly kind: 'draft'; readonly file?: string }
  | { readonly kind: 'contents' }
  | { readonly kind: 'profileTable' | 'profilePredicate'; readonly name: string }
  | ({ readonly kind: 'neighbours' } & Walking)
  | { readonly kind: 'shapes'; readonly text: string }
  | { readonly kind: 'delete'; readonly name: string };

/** Runs a job, and gives its answer in parts. */
export async function perform(
  project: Project,
  job: Job,
  isCancelled: () => boolean,
): Promise<AsyncGenerator<Part, never>> {
  return inParts(await outputOf(project, job, isCancelled));
}

function write(project: Project, whole: Outcome, type: MediaType, view: View): Output {
  const { cut, sort, overview } = view;
  const kept = whole.results.map((each) => cutResult(each, cut));
  const outcome = { ...whole, results: sort ? kept.map((each) => sortResult(each, sort)) : kept };
  if (type !== 'application/json') {
    const totals = kept.map(({ total }) => total);
    const warnings = [...new Set(outcome.warnings.map(({ code }) => code))];
    return { pieces: WRITERS[type](outcome, view), head: { totals, warnings } };
  }
  const { calendar } = project.settings;
  const overviews = overview
    ? kept.map(({ table, outline }) => overviewOf(table, outline(), calendar))
    : undefined;
  return { pieces: WRITERS[type](outcome, view, overviews) };
}

const asJson = (value: object): Output => ({ pieces: [JSON.stringify(value)] });

async function outputOf(project: Project, job: Job, isCancelled: () => boolean): Promise<Output> {
  switch (job.kind) {
    case 'query':
    case 'ask': {
      const { files, ...given } = job.options;
      const sources = files && Object.entries(files).map(([name, text]) => sourceOf(name, text));
      const options = { ...given, isCancelled, isReadOnly: job.isReadOnly, ...(files && { store: false }) };
      const asked = sources ? await project.withDefinitions(sources) : project;
      return write(project, await runText(asked, job.text, job.kind === 'query', options), job.type, options);
    }
    case 'contents':
      return asJson(await contentsOf(await askable(project)));
    case 'profileTable':
      return asJson(await profileTable(await askable(project), job.name));
    case 'profilePredicate':
      return asJson(await profilePredicate(await askable(project), job.name, isCancelled));
    case 'neighbours':
      return asJson(neighboursOf((await localDataOf(project, 'Walking the graph')).asserted, job));
    case 'complete':
      return asJson({ completions: await (await askable(project)).complete(job.text, job.options) });
    case 'names': {
      const questions = await (await askable(project)).questions({ isCancelled });
      return asJson({ names: await questions.names(job.text, job.limit) });
    }
    case 'watch':
      return asJson(await observe(project, job, isCancelled));
    case 'show': {
      const result = await readForPaging(project.results, job.name);
      return write(project, { results: [result], warnings: result.warnings }, job.type, job.view);
    }
    case 'store': {
      const { header, isNew } = await draftingIfNeeded(project, (each) =>
        storeResult(each, job, isCancelled),
      );
      return { ...asJson(header), head: { isNew } };
    }
    case 'draft': {
      const { draftMapping } = await import('../../authoring/draft/draft-mapping.js');
      const { text, warnings } = await draftMapping(project, job.file);
      return asJson({ text, warnings });
    }
    case 'shapes': {
      const { budget } = project.contextAt(new Date(), isCancelled);
      return asJson({ scales: scalesIn(sourceOf('<membership>', job.text), budget) });
    }
    case 'list':
      return asJson(await project.results.list(job.page));
    case 'delete':
      await project.results.delete(job.name);
      return { pieces: [] };
  }
}

export async function summaryOf(project: Project): Promise<Summary> {
  // Data that cannot be drafted is still served. A question gets the reason.
  const served = await askable(project).catch(() => project);
  const { triples, warnings, definitions } = await served.data();
  const { engine } = definitions;
  const prefixes = [...engine.mappings.prefixes.keys()];
  const { limits, endpoint } = project.settings;
  const source = endpoint ? 'endpoint' : 'files';
  return { limits, source, catalogue: catalogueOf(engine), prefixes, triples, warnings };
}
