import type { AnswerColumn, AnswerTerm } from '../../results/answer.js';
import type { Chart } from '../../results/overview/charts.js';
import { boundsText } from '../wording.js';

/** One row's value, ready to draw. */
export interface Datum {
  /** For each axis. */
  readonly labels: readonly string[];
  readonly at: readonly number[];
  /** On the first axis, if that has an order. */
  readonly place?: number;
  readonly value: number | null;
  readonly bounds?: readonly [number, number];
  /** The value in words. */
  readonly text: string;
  readonly href?: string;
}

/** The link to the rows behind a group, and one of its columns. */
export type Linker = (terms: readonly AnswerTerm[], column?: string) => string | undefined;

export interface Measure extends AnswerColumn {
  readonly format: (value: number) => string;
  /** Whether it adds up, and so is measured from 0. */
  readonly isAmount: boolean;
}

export function valueText(value: number | null, bounds: Datum['bounds'], { format }: Measure): string {
  if (value === null) return 'none';
  return boundsText(bounds)
    ? `${format(Number(value.toFixed(value < 10 ? 2 : 1)))} (${boundsText(bounds)})`
    : format(value);
}

export function dataOf({ axes, points }: Chart, measure: Measure, cut: number, linkTo?: Linker): Datum[] {
  return points
    .filter(({ degree }) => degree >= cut)
    .map(({ at, value, bounds, time }) => {
      const terms = axes.map((axis, index) => axis.terms[at[index]!]!);
      const byKey = axes.map((_, key) => terms[axes.findIndex((axis) => axis.key === key)]!);
      return {
        labels: [...terms.map(({ label }) => label), ...(time ? [time] : [])],
        at,
        place: axes[0]!.places?.[at[0]!],
        value,
        bounds: boundsText(bounds) ? bounds : undefined,
        text: valueText(value, bounds, measure),
        href: linkTo?.(byKey, measure.name),
      };
    });
}
