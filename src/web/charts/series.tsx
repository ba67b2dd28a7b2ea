import { areaY, axisY, barY, dot, gridY, lineY, ruleX, ruleY, type Markish } from '@observablehq/plot';
import type { VNode } from 'preact';
import { Plots, seriesColour } from '../ui/figure.js';
import { compact, percent } from '../wording.js';
import type { Datum, Measure } from './datum.js';
import { labelAxis, pointablePlot, timeLabel } from './plot-parts.js';

const MOST_COLUMNS = 40;
const MOST_DOTS = 60;
const MARGINS = { marginTop: 14, marginRight: 16, marginLeft: 48 };

interface SeriesProps {
  /** Each in the order of its places. */
  lines: readonly (readonly Datum[])[];
  measure: Measure;
  isOfTime: boolean;
  label: string;
}

/** Columns for a few amounts, and else lines. A graded count lies in a band from "surely" to "at most". */
export function Series({ lines, measure, isOfTime, label }: SeriesProps): VNode {
  const all = lines.flat();
  const known = all.filter(({ value }) => value !== null);
  const byPlace = [...new Map(all.map(({ place, labels }) => [place!, labels[0]!]))].sort(
    ([a], [b]) => a - b,
  );
  const [places, labels] = [byPlace.map(([place]) => place), byPlace.map(([, text]) => text)];
  const steps = places.slice(1).map((place, index) => place - places[index]!);
  const isGraded = all.some(({ bounds }) => bounds);
  const isEven = Math.max(...steps) <= 1.2 * Math.min(...steps);
  const hasColumns =
    lines.length === 1 &&
    (all.length <= 2 ||
      (all.length <= MOST_COLUMNS && isEven && !isGraded && (measure.isAmount || !isOfTime)));
  const isDated = isOfTime && !hasColumns && places.length > 12;
  // The page knows no time zone, so a clock time is drawn where its label says.
  const x = ({ place, labels: [text] }: Datum): number | Date =>
    isDated
      ? new Date(
          Date.parse(/T/.test(text!) ? `${timeLabel(text!).slice(0, 16).replace(' ', 'T')}Z` : '') ||
            place! * 1000,
        )
      : place!;

  /** A line is broken where it has no value for a while. */
  const broken = (line: readonly Datum[]): Datum[] => {
    const longest = Math.max(1.5 * Math.min(...steps), (places.at(-1)! - places[0]!) / 40);
    return line
      .filter(({ value }) => value !== null)
      .flatMap((datum, index, own) =>
        index > 0 && datum.place! - own[index - 1]!.place! > longest
          ? [{ ...datum, value: null }, datum]
          : [datum],
      );
  };
  const bound = (end: 0 | 1) => (datum: Datum) =>
    datum.value === null ? null : (datum.bounds?.[end] ?? datum.value);
  const lineMarks = lines.map(broken).map((line, index): Markish => {
    const colour = seriesColour(index);
    const isAlone = (datum: Datum, at: number): boolean =>
      datum.value !== null && (line[at - 1]?.value ?? line[at + 1]?.value ?? null) === null;
    return [
      isGraded ? areaY(line, { x, y1: bound(0), y2: bound(1), fill: colour, fillOpacity: 0.2 }) : null,
      lineY(line, { x, y: 'value', stroke: colour, strokeWidth: places.length > 200 ? 1.2 : 2 }),
      dot(all.length <= MOST_DOTS ? line : line.filter(isAlone), { x, y: 'value', r: 2.5, fill: colour }),
    ];
  });
  const columnMarks = [
    barY(known, { x, y: 'value', fill: 'var(--bar)' }),
    ruleX(
      known.filter(({ bounds }) => bounds),
      { x, y1: bound(0), y2: bound(1), stroke: 'var(--mark)', strokeWidth: 2 },
    ),
  ];
  const isWhole = known.every(({ value }) => Number.isInteger(value));
  const tickFormat = (value: number): string =>
    measure.format === percent ? percent(value) : isWhole && !Number.isInteger(value) ? '' : compact(value);
  const draw = (width: number): Element[] => [
    pointablePlot(
      {
        ...MARGINS,
        width,
        height: width < 560 ? 220 : 280,
        marginBottom: isDated ? 38 : 28,
        x: hasColumns
          ? {
              type: 'band',
              domain: places,
              padding: Math.max(0.15, 1 - (72 * places.length) / width),
              axis: null,
            }
          : { label: null, inset: 12, ticks: Math.max(2, width / 100), axis: isDated ? 'bottom' : null },
        y: { nice: true, zero: hasColumns || measure.isAmount },
        marks: [
          gridY({ stroke: 'var(--line)', strokeOpacity: 1, ticks: 5 }),
          axisY({ tickSize: 0, label: null, ticks: 5, tickFormat }),
          isDated ? null : labelAxis(labels, places, width - MARGINS.marginLeft - MARGINS.marginRight),
          hasColumns || measure.isAmount ? ruleY([0], { stroke: 'var(--line-strong)' }) : null,
          hasColumns ? columnMarks : lineMarks,
        ],
      },
      known,
      { x, y: ({ value }) => value },
      lines.length === 1,
    ),
  ];
  return <Plots {...{ label, draw }} inputs={[lines]} />;
}
