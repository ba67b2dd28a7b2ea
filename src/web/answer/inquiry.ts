import { quote } from '../../core/text/quote.js';
import type { Why } from '../../plan/explanation.js';
import type { Answer, AnswerResult, AnswerRow, Reading } from '../../results/answer.js';
import type { Overview } from '../../results/overview/overview.js';
import type { View } from '../../hosts/workers/jobs.js';
import { Refusal, request, resultPath, send, type Call } from '../api.js';
import { comparable, plainWhy } from './blank-nodes.js';

/** What was asked. Every later request for it repeats its clock, so that all are about the same rows. */
export interface Inquiry {
  readonly kind: 'question' | 'script' | 'stored';
  /** Of a stored result, its name. */
  readonly text: string;
  readonly now: string;
  /** The question that it may follow up. */
  readonly previous?: string;
  /** Unsaved definitions to answer with, by file. */
  readonly files?: Readonly<Record<string, string>>;
}

export interface SurveyedResult extends AnswerResult {
  readonly overview: Overview;
}

/** An answer's first rows, and an overview of all. */
export interface Survey extends Answer {
  readonly inquiry: Inquiry;
  readonly results: readonly SurveyedResult[];
  readonly reading?: Reading;
}

/** Which of an answer's rows, and in what order. */
export type Selection = Pick<View, 'cut' | 'sort'>;

/** Rows are fetched in blocks of several pages. */
export const BLOCK_ROWS = 200;

function callFor({ kind, text, ...options }: Inquiry, view: View & { explain?: boolean }): [string, Call] {
  if (kind === 'stored') return [resultPath(text), { query: { ...view } }];
  return [
    kind === 'script' ? 'v1/query' : 'v1/ask',
    { json: { [kind]: text, ...options, store: false, ...view } },
  ];
}

export async function survey(inquiry: Inquiry, signal?: AbortSignal, view?: View): Promise<Survey> {
  const [path, call] = callFor(inquiry, { limit: BLOCK_ROWS, overview: true, ...view });
  return { ...(await request<Survey>(path, { ...call, signal })), inquiry };
}

/** Rows of two versions of an answer must not be shown as one. */
function requireSame(now: unknown, before: unknown): void {
  if (comparable(now) === comparable(before)) return;
  const message = 'The answer has changed since it was fetched, with the data or a definition.';
  throw new Refusal([{ code: 'outdated', message }], 409);
}

export async function blockOf(
  { inquiry, results }: Survey,
  index: number,
  view: Selection & { offset: number },
  signal: AbortSignal,
): Promise<readonly AnswerRow[]> {
  const result = (await survey(inquiry, signal, view)).results[index];
  // Under a cut, only the counts above it can be the same.
  const checked = (overview?: Overview): unknown =>
    view.cut ? overview?.cuts.filter(({ cut }) => cut >= view.cut!) : overview;
  requireSame(checked(result?.overview), checked(results[index]!.overview));
  return result!.rows;
}

/** The reasons of one row alone. A stored result keeps none. */
export async function whyOf(
  inquiry: Inquiry,
  place: { index: number; offset: number; row: AnswerRow; selection: Selection },
  signal: AbortSignal,
): Promise<Why | undefined> {
  if (inquiry.kind === 'stored') return undefined;
  const [path, call] = callFor(inquiry, {
    ...place.selection,
    offset: place.offset,
    limit: 1,
    explain: true,
  });
  const row = (await request<Answer>(path, { ...call, signal })).results[place.index]?.rows[0];
  requireSame({ ...row, why: undefined }, place.row);
  return row!.why && plainWhy(row!.why, row!, place.row);
}

export async function download(inquiry: Inquiry, type: string, selection: Selection): Promise<Blob> {
  // JSON has a limit unless it is given one.
  const limit = type === 'application/json' ? Number.MAX_SAFE_INTEGER : undefined;
  const [path, call] = callFor(inquiry, { ...selection, limit });
  return (await send(path, { ...call, headers: { Accept: type } })).body;
}

export const scriptOf = ({ inquiry: { kind, text }, interpretation }: Survey): string =>
  interpretation?.script ?? (kind === 'stored' ? `ShowResult(${quote(text)})` : text);
