import {
  areaY,
  axisX,
  axisY,
  dot,
  gridY,
  lineY,
  link,
  plot,
  rectY,
  ruleY,
  type Markish,
} from '@observablehq/plot';
import type { VNode } from 'preact';
import type { Curve, Mark, Timeline } from '../../results/overview/timeline.js';
import { Plots, seriesColour, Swatch } from '../ui/figure.js';
import { compact, counted, degreeText } from '../wording.js';
import { CHARACTER_PIXELS, timeLabel } from './plot-parts.js';

// x is the index of a bin, so the browser needs neither the project's calendar nor its zone.

const MARGINS = { marginLeft: 40, marginRight: 12 };

export function TimelineFigure({ timeline, cut }: { timeline: Timeline; cut: number }): VNode {
  const { step, bins, marks, untimed } = timeline;
  // A crisp window only says where the times lie, which the axis shows.
  const curves = timeline.curves.filter(({ degrees }) => degrees?.some((degree) => degree % 1 > 0) ?? true);
  const drawn = curves.filter(({ degrees }) => degrees);
  const total = marks.reduce((sum, { count }) => sum + count, 0);
  const unit = step.count === 1 ? step.granule : counted(step.count, step.granule);
  const hasBars = total > marks.length;
  // Where every degree is 1 and no curve is drawn, the counts say it all.
  const hasDegrees = !hasBars || drawn.length > 0 || marks.some(({ degree }) => degree < 1);
  const caption = [
    total > 0 &&
      `${['The one time', 'Both times'][total - 1] ?? `All ${counted(total, 'time')}`} in the result, by ${unit}${hasDegrees ? `, at the degree of ${total === 1 ? 'its' : 'their'} row` : ''}.`,
    hasBars && hasDegrees && 'The bars count them.',
    cut > 0 && total > 0 && 'Grey is below the cut.',
    untimed > 0 && `${counted(untimed, 'row has', 'rows have')} no time.`,
  ];
  return (
    <figure>
      <Plots
        label={`Timeline of ${counted(total, 'time')} from ${bins[0]} to ${bins.at(-1)}`}
        inputs={[timeline, cut]}
        draw={(width) => [
          ...(hasDegrees ? [degreePlot(timeline, drawn, cut, width, !hasBars)] : []),
          ...(hasBars ? [countPlot(timeline, cut, width, hasDegrees ? 76 : 160)] : []),
        ]}
      />
      <figcaption>
        <ul class="legend">
          {curves.map((curve) => (
            <li>
              {curve.degrees ? <Swatch index={drawn.indexOf(curve)} /> : 'No single curve for '}
              <code>{curve.condition}</code>
              {curves.length > 1 && curve.predicate && ` in ${curve.predicate}`}
            </li>
          ))}
        </ul>
        <p>{caption.filter(Boolean).join(' ')}</p>
      </figcaption>
    </figure>
  );
}

export const timeScale = ({ bins }: Timeline): object => ({ domain: [-0.5, bins.length - 0.5], axis: null });

export function timeAxis({ bins, step }: Timeline, width: number, marginLeft = MARGINS.marginLeft): Markish {
  const labelPixels = timeLabel(bins.at(-1)!).length * CHARACTER_PIXELS;
  const binPixels = (width - marginLeft - MARGINS.marginRight) / bins.length;
  const least = (labelPixels + 28) / binPixels;
  const strides =
    step.granule === 'year' || step.granule === 'day' ? [1, 2, 5, 10, 20, 30] : [1, 2, 4, 12, 24, 36];
  const stride = strides.find((each) => each >= least) ?? Math.ceil(least);
  const round = Math.max(
    0,
    bins.findIndex((bin) => /^-?\d+0$|-01$|T00(?::00)*$|:00$/.test(bin)),
  );
  const ticks = [...bins.keys()].filter(
    (index) =>
      (index - round) % stride === 0 &&
      (index + 0.5) * binPixels + marginLeft >= labelPixels / 2 &&
      (bins.length - index - 0.5) * binPixels + MARGINS.marginRight >= labelPixels / 2,
  );
  // One tick would give no scale.
  const inset = Math.floor(bins.length / 6);
  return axisX(ticks.length > 1 ? ticks : [inset, bins.length - 1 - inset], {
    tickSize: 4,
    label: null,
    tickFormat: (index: number) => timeLabel(bins[index]!),
  });
}

export const markColour =
  (cut: number) =>
  ({ degree }: Mark): string =>
    degree >= cut ? 'var(--mark)' : 'var(--mark-cut)';

export const markTitle =
  ({ bins }: Timeline) =>
  ({ first, last, degree, count }: Mark): string =>
    `${bins[first]}${last > first ? ` to ${bins[last]}` : ''}: ${counted(count, 'time')}, degree ${count > 1 ? 'from ' : ''}${degreeText(degree)}`;

function degreePlot(
  timeline: Timeline,
  curves: readonly Curve[],
  cut: number,
  width: number,
  hasAxis: boolean,
): Element {
  const { bins, marks } = timeline;
  const [colour, title] = [markColour(cut), markTitle(timeline)];
  const most = marks.reduce((best, { count }) => Math.max(best, count), 1);
  // Where they crowd, dots may be no taller than a step of the cut.
  const largest = Math.min(marks.length > 2 * bins.length ? 3.5 : 8, Math.max(3, width / bins.length / 2));
  const radius = ({ count }: Mark): number =>
    largest * (0.6 + 0.4 * Math.sqrt((count - 1) / Math.max(most - 1, 4)));
  return plot({
    ...MARGINS,
    width,
    height: hasAxis ? 176 : 152,
    marginTop: 12,
    marginBottom: hasAxis ? 28 : 8,
    x: timeScale(timeline),
    y: { domain: [0, 1] },
    r: { type: 'identity' },
    color: { type: 'identity' },
    marks: [
      gridY([0, 0.5, 1], { stroke: 'var(--line)', strokeOpacity: 1 }),
      axisY([0, 0.5, 1], { tickSize: 0, label: null, tickFormat: String }),
      hasAxis ? timeAxis(timeline, width) : null,
      curves.map(({ degrees }, index) => [
        areaY(degrees, { fill: seriesColour(index), fillOpacity: 0.1 }),
        lineY(degrees, { stroke: seriesColour(index), strokeWidth: 2 }),
      ]),

      link(
        marks.filter(({ first, last }) => last > first),
        {
          x1: 'first',
          x2: 'last',
          y: 'degree',
          stroke: colour,
          strokeWidth: 4,
          strokeOpacity: 0.6,
          strokeLinecap: 'round',
          title,
        },
      ),
      dot(
        marks.filter(({ first, last }) => last === first),
        { x: 'first', y: 'degree', r: radius, fill: colour, stroke: 'var(--surface)', strokeWidth: 1, title },
      ),
      cut > 0
        ? ruleY([cut], {
            stroke: 'var(--cut)',
            strokeWidth: 1.5,
            strokeDasharray: '5 4',
            pointerEvents: 'none',
          })
        : null,
    ],
  });
}

function countPlot(timeline: Timeline, cut: number, width: number, height: number): Element {
  const bars = timeline.bins.map((bin, index) => ({
    bin,
    from: index - 0.4,
    to: index + 0.4,
    all: 0,
    kept: 0,
  }));
  for (const { first, last, degree, count } of timeline.marks) {
    for (const bar of bars.slice(first, last + 1)) {
      bar.all += count;
      if (degree >= cut) bar.kept += count;
    }
  }
  const most = Math.max(...bars.map(({ all }) => all));
  const title = ({ bin, all, kept }: (typeof bars)[number]): string =>
    `${bin}: ${kept < all ? `${kept} of ` : ''}${counted(all, 'time')}`;
  const shared = { x1: 'from', x2: 'to', y1: 0, title };
  return plot({
    ...MARGINS,
    width,
    height,
    marginTop: 12,
    marginBottom: 28,
    x: timeScale(timeline),
    y: { domain: [0, most] },
    marks: [
      axisY([most], {
        tickSize: 0,
        label: null,
        tickFormat: () => compact(most < 1e4 ? most : Number(most.toPrecision(2))),
      }),
      timeAxis(timeline, width),
      rectY(bars, { ...shared, y2: 'all', fill: 'var(--mark-cut)' }),
      rectY(bars, { ...shared, y2: 'kept', fill: 'var(--bar)' }),
      ruleY([0], { stroke: 'var(--line-strong)' }),
    ],
  });
}
