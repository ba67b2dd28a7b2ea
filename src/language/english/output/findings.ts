import { listOf } from '../../../core/index.js';

/** What a sentence needs of a result. */
export interface Findings {
  readonly total: number;
  readonly truth?: number;
  readonly columns: readonly { readonly name: string; readonly unit?: string }[];
  /** The first few, or all of a small summary. */
  readonly rows: readonly {
    readonly subject: { readonly label: string };
    readonly objects: readonly { readonly label: string }[];
    readonly degree: number;
    readonly times: readonly string[];
    readonly values: Readonly<Record<string, unknown>>;
    readonly bounds?: Readonly<Record<string, readonly [number, number]>>;
  }[];
  /** How many different subjects all the rows have. */
  readonly subjects: number;
  /** Whether partial matches count towards a sum or a mean by their degree. */
  readonly isWeighted?: boolean;
  /** For "least", how many values have no event at all. */
  readonly absent?: number;
  /** For "most" and its kin, the share of the events that meet the claim. */
  readonly share?: number;
}

export const MOST_NAMED = 5;

export function numeral(value: number): string {
  const [whole = '', fraction] = String(
    Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)),
  ).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export const percentage = (share: number): string => `${numeral(Math.round(share * 1000) / 10)}%`;

export const verdict = (truth: number): string =>
  truth === 1 ? 'Yes' : truth === 0 ? 'No' : `Partly (${numeral(truth)})`;

export function named(labels: readonly string[], total: number): string {
  const some = labels.slice(0, MOST_NAMED);
  return listOf(total > some.length ? [...some, `${numeral(total - some.length)} more`] : some, 'and');
}
