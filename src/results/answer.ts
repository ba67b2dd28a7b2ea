import type { Interpretation } from '../language/index.js';
import { roundDegree, type Diagnostic, type LabelledTerm, type Span } from '../core/index.js';
import type { Degrees, Entity, Explanation, Row, Why } from '../plan/index.js';
import type { TimeCondition } from './overview.js';
import { rowsOn, type Page, type Result } from './result.js';

/** A term of SPARQL JSON results, with a label. */
export type AnswerTerm = LabelledTerm;

export interface AnswerRow {
  readonly subject: AnswerTerm;
  readonly objects: readonly AnswerTerm[];
  /** Above 0 and at most 1, rounded to six places. */
  readonly degree: number;
  readonly degrees: Degrees;
  readonly count?: number;
  /** ISO 8601 values or intervals, earliest first. */
  readonly times: readonly string[];
  readonly events: readonly AnswerTerm[];
  readonly trust?: number;
  /** Alternatives, each the sorted sources that together suffice. */
  readonly sources?: readonly (readonly string[])[];
  /** With `explain`. A row that was read from a stored result has none. */
  readonly why?: Why;
  /** The value in a program's own annotation domain. */
  readonly [domain: string]: unknown;
}

export interface AnswerResult {
  /** Null for a result that was not stored. */
  readonly name: string | null;
  /** All rows, whatever `limit` shows. */
  readonly total: number;
  readonly rows: readonly AnswerRow[];
}

export interface Answer {
  readonly results: readonly AnswerResult[];
  readonly warnings: readonly Diagnostic[];
  /** With `explain`: one for each predicate or statement of patterns that was asked. */
  readonly explain?: readonly Explanation[];
  /** How a question in English was understood. */
  readonly interpretation?: Interpretation;
}

/** What a script gave, before it is put in any format. */
export interface Outcome {
  readonly results: readonly Result[];
  readonly warnings: readonly Diagnostic[];
  readonly explain?: readonly Explanation[];
  readonly interpretation?: Interpretation;
  /** Whether its rows follow from the data and definitions alone, and it stored nothing. */
  readonly isRepeatable?: boolean;
  /** Works out the temporal conditions behind each result. */
  readonly timeConditions?: () => readonly (readonly TimeCondition[])[];
}

const showTerm = ({ shown }: Entity): AnswerTerm => shown;

function showDegrees({ time, value, data, quantifier }: Degrees): Degrees {
  const degrees: { -readonly [kind in keyof Degrees]: number } = {};
  if (time !== undefined) degrees.time = roundDegree(time);
  if (value !== undefined) degrees.value = roundDegree(value);
  if (data !== undefined) degrees.data = roundDegree(data);
  if (quantifier !== undefined) degrees.quantifier = roundDegree(quantifier);
  return degrees;
}

const textOf = ({ text }: Span): string => text;

export function whyOf({ reasons = [] }: Row): Why {
  const all = reasons.map((reason) => reason());
  const withoutRepeats = <T>(items: T[]): T[] =>
    all.length > 1 ? [...new Map(items.map((item) => [JSON.stringify(item), item])).values()] : items;
  return {
    facts: withoutRepeats(all.flatMap(({ facts }) => facts)),
    conditions: withoutRepeats(all.flatMap(({ conditions }) => conditions)),
  };
}

/** Mapping a list of one, as most are, costs several times as much. */
const mapped = <T, U>(items: readonly T[], show: (item: T) => U): U[] =>
  items.length === 1 ? [show(items[0]!)] : items.map(show);

export function showRow(row: Row): AnswerRow {
  const shown: { -readonly [key in keyof AnswerRow]: AnswerRow[key] } = {
    subject: showTerm(row.subject),
    objects: mapped(row.objects, showTerm),
    degree: roundDegree(row.degree),
    degrees: showDegrees(row.degrees),
    times: mapped(row.times, textOf),
    events: mapped(row.events, showTerm),
  };
  if (row.count !== undefined) shown.count = row.count;
  if (row.annotations) Object.assign(shown, row.annotations);
  if (row.reasons) shown.why = whyOf(row);
  return shown;
}

export function toAnswer({ results, warnings, explain, interpretation }: Outcome, page: Page): Answer {
  return {
    results: results.map((result) => ({
      name: result.name,
      total: result.total,
      rows: rowsOn(result, page).map(showRow),
    })),
    warnings,
    ...(explain && { explain }),
    ...(interpretation && { interpretation }),
  };
}
