import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Scale } from '../../../authoring/scales.js';
import type { Distribution } from '../../../results/overview/distribution.js';
import { seriesColour, useWidth } from '../../ui/figure.js';
import { compact, counted, formatFor } from '../../wording.js';
import { HEIGHTS, moved, type Term } from './terms.js';

const [HEIGHT, TOP, BOTTOM, SIDE] = [240, 34, 212, 24];
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};

interface TermPlotProps {
  numbers: Distribution;
  terms: readonly Term[];
  chosen: Term;
  /** The curves, as the server has sampled them. */
  sets: Scale['sets'];
  onChange: (term: Term) => void;
}

/** A variable's curves over the histogram of the real values, with handles on one of them. */
export function TermPlot({ numbers, terms, chosen, sets, onChange }: TermPlotProps): VNode {
  const [element, width] = useWidth();
  const { from, step, counts, below, above } = numbers;
  const to = from + step * counts.length;
  // The axis stays put under a handle that is being dragged.
  const [isDragging, range] = [useRef(false), useRef([0, 0])];
  const ends = [from, to, ...chosen.points];
  if (!isDragging.current) range.current = [Math.min(...ends), Math.max(...ends)];
  const [least, most] = range.current as [number, number];
  const xOf = (value: number): number => SIDE + ((value - least) / (most - least)) * (width - 2 * SIDE);
  const yOf = (share: number): number => BOTTOM - share * (BOTTOM - TOP);
  const grain = 10 ** Math.floor(Math.log10((most - least) / 60));
  const snapped = (value: number): number => Number((Math.round(value / grain) * grain).toPrecision(12));
  const tick =
    [1, 2, 5, 10, 20, 50, 100, 200, 500]
      .map((each) => each * grain)
      .find((each) => xOf(least + each) - SIDE > 64) ?? most - least;
  const ticks = Array.from(
    { length: Math.floor(most / tick) - Math.ceil(least / tick) + 1 },
    (_, index) => (Math.ceil(least / tick) + index) * tick,
  );

  const curveOf = ({ points }: Scale['sets'][number]): string => {
    // Beyond its samples a curve is flat.
    const all = [
      [Math.min(least, points[0]![0]), points[0]![1]],
      ...points,
      [Math.max(most, points.at(-1)![0]), points.at(-1)![1]],
    ];
    return `M${all.map(([x, degree]) => `${xOf(x).toFixed(1)} ${yOf(degree).toFixed(1)}`).join('L')}`;
  };
  /** Where the axis reaches beyond the bars, it must not look as if no value lay there. */
  const undrawn = (count: number, start: number, end: number, side: string): VNode | false => {
    const [x, room] = [xOf(start), xOf(end) - xOf(start)];
    return (
      count > 0 &&
      room > 0 && (
        <g class="undrawn">
          <rect x={x} y={TOP} width={room} height={BOTTOM - TOP} />
          {room > 130 && (
            <text class="quiet" x={x + room / 2} y={BOTTOM - 28}>
              <tspan>{counted(count, 'value')} here</tspan>
              <tspan x={x + room / 2} dy={16}>
                or {side}, not drawn
              </tspan>
            </text>
          )}
        </g>
      )
    );
  };
  const colourOf = (name: string): string => seriesColour(terms.findIndex((term) => term.name === name));
  const handle = (point: number, index: number): VNode => {
    const drag = ({ clientX }: PointerEvent): void => {
      const share = (clientX - element.current!.getBoundingClientRect().left - SIDE) / (width - 2 * SIDE);
      if (isDragging.current)
        onChange(
          moved(chosen, index, snapped(least + Math.min(Math.max(share, -0.05), 1.05) * (most - least))),
        );
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      if (!KEY_STEPS[event.key]) return;
      event.preventDefault();
      onChange(moved(chosen, index, snapped(point + KEY_STEPS[event.key]! * grain)));
    };
    return (
      <g
        class="handle"
        transform={`translate(${xOf(point)} ${yOf(HEIGHTS[chosen.shape]![index]!)})`}
        role="slider"
        tabindex={0}
        aria-label={`Point ${index + 1} of ${chosen.name}`}
        aria-valuenow={point}
        aria-valuemin={least}
        aria-valuemax={most}
        onPointerDown={({ currentTarget, pointerId }) => (
          (isDragging.current = true),
          currentTarget.setPointerCapture(pointerId)
        )}
        onPointerMove={drag}
        onLostPointerCapture={() => ((isDragging.current = false), onChange(chosen))}
        onKeyDown={onKeyDown}
      >
        <circle class="target" r={20} />
        <circle r={8} stroke={colourOf(chosen.name)} />
        <text y={-16}>{formatFor(ends)(point)}</text>
      </g>
    );
  };
  return (
    <div ref={element} class="drawing">
      {width > 0 && (
        <svg
          class="term-plot"
          width={width}
          height={HEIGHT}
          role="group"
          aria-label="Curves over the histogram"
        >
          {counts.map((count, index) => {
            const [x, y] = [
              xOf(from + index * step),
              Math.min(yOf((0.9 * count) / Math.max(...counts)), BOTTOM - Math.min(count, 1)),
            ];
            return (
              <rect
                class="bin"
                x={x}
                y={y}
                width={Math.max(1, xOf(least + step) - SIDE - 1)}
                height={BOTTOM - y}
              />
            );
          })}
          {undrawn(below, least, from, 'below')}
          {undrawn(above, to, most, 'above')}
          {ticks.map((value) => (
            <text class="quiet" x={xOf(value)} y={HEIGHT - 6}>
              {compact(value)}
            </text>
          ))}
          <svg
            x={SIDE}
            width={width - 2 * SIDE}
            height={HEIGHT}
            viewBox={`${SIDE} 0 ${width - 2 * SIDE} ${HEIGHT}`}
          >
            {sets.map((set) => (
              <path
                class={set.name === chosen.name ? 'chosen' : undefined}
                d={curveOf(set)}
                stroke={colourOf(set.name)}
              />
            ))}
          </svg>
          {chosen.points.map(handle)}
        </svg>
      )}
    </div>
  );
}
