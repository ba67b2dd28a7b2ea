import { axisX, plot, pointer, pointerX, tip, type Markish, type PlotOptions } from '@observablehq/plot';
import { go } from '../route.js';
import type { Datum } from './datum.js';

export const CHARACTER_PIXELS = 7.5;

/** An hour alone would not read as a time. */
export const timeLabel = (text: string): string =>
  text.replace(/(?<=^\d{4}-\d\d-\d\d)T(\d\d)(:\d\d)?/, (_, hour, rest = ':00') => ` ${hour}${rest}`);

const WEEKDAY_OR_MONTH = /^(?:[A-Z][a-z]+day|[A-Z][a-z]+(?:uary|ber)|March|April|May|June|July|August)$/;

/** An axis of as many of the labels as have room. `places` are theirs on the scale. */
export function labelAxis(
  labels: readonly string[],
  places: readonly number[],
  width: number,
  anchor: 'top' | 'bottom' = 'bottom',
): Markish {
  const widest = (texts: readonly string[]): number =>
    Math.max(...texts.map(({ length }) => length)) * CHARACTER_PIXELS + 8;
  const isShortened =
    widest(labels) * labels.length > width && labels.every((label) => WEEKDAY_OR_MONTH.test(label));
  const texts = labels.map((label) => (isShortened ? label.slice(0, 3) : timeLabel(label)));
  const least = (widest(texts) * labels.length) / width;
  const stride = [1, 2, 3, 4, 6, 12].find((each) => each >= least) ?? Math.ceil(least);
  // A wide label at either end would be cut off.
  const inset = Math.max(0, Math.ceil(least / 2) - 1);
  const ticks = places.filter(
    (_, index) => (index - inset) % stride === 0 && index >= inset && index < places.length - inset,
  );
  return axisX(ticks, {
    anchor,
    tickSize: 4,
    label: null,
    tickFormat: (place: number) => texts[places.indexOf(place)],
  });
}

/** A plot that names the datum under the pointer, and opens it on a click. */
export function pointablePlot(
  options: PlotOptions,
  data: readonly Datum[],
  position: Record<'x' | 'y', (datum: Datum) => unknown>,
  isByColumn = false,
): Element {
  const title = ({ labels, text }: Datum): string => `${labels.map(timeLabel).join(' · ')}\n${text}`;
  const tips = tip(
    data,
    (isByColumn ? pointerX : pointer)({
      ...position,
      title,
      fontSize: 12,
      stroke: 'var(--line-strong)',
      fill: 'var(--surface)',
    }),
  );
  const figure = plot({ ...options, marks: [...options.marks!, tips] });
  const pointed = (): Datum | undefined => (figure.value as Datum | null) ?? undefined;
  figure.addEventListener('input', () => (figure.style.cursor = pointed()?.href ? 'pointer' : ''));
  figure.addEventListener('click', () => pointed()?.href && go(pointed()!.href!));
  return figure;
}
