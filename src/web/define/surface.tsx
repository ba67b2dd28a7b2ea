import { line, plot, rect } from '@observablehq/plot';
import type { VNode } from 'preact';
import type { Scale } from '../../authoring/scales.js';
import { Plots } from '../ui/figure.js';
import { compact, figure } from '../wording.js';

/** A fuzzy system's output: a line over one input, or a heat map over two. */
export function SurfaceFigure({
  name,
  surface,
}: {
  name: string;
  surface: NonNullable<Scale['surface']>;
}): VNode {
  const { inputs, output, values } = surface;
  const [first, second, ...fixed] = inputs;
  const known = values.filter((value) => value !== null);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const axis = (label: string, pixels: number): object => ({
    label,
    ticks: Math.max(2, pixels / 70),
    tickSize: 4,
    tickFormat: compact,
    labelArrow: false,
  });
  const depth = second?.values.length ?? 1;
  const points = values.map((value, index) => ({
    x: first!.values[Math.floor(index / depth)]!,
    y: second?.values[index % depth] ?? 0,
    value,
  }));
  type Point = (typeof points)[number];
  const [dx, dy] = [first!, second].map((input) =>
    input ? (input.values[1]! - input.values[0]!) / 2 : 0,
  ) as [number, number];
  const cells = rect(
    points.filter(({ value }) => value !== null),
    {
      x1: ({ x }: Point) => x - dx,
      x2: ({ x }: Point) => x + dx,
      y1: ({ y }: Point) => y - dy,
      y2: ({ y }: Point) => y + dy,
      fill: 'var(--accent)',
      fillOpacity: ({ value }: Point) => 0.1 + (0.9 * (value! - least)) / (most - least || 1),
      shapeRendering: 'crispEdges',
      title: ({ x, y, value }: Point) =>
        `${first!.name} ${figure(x)}, ${second?.name} ${figure(y)}: ${figure(value!)}`,
    },
  );
  const draw = (width: number): Element[] => [
    plot({
      width,
      height: second ? 260 : 180,
      marginTop: 24,
      marginBottom: 38,
      x: axis(first!.name, width),
      y: { ...axis(second?.name ?? output, 260), grid: !second },
      opacity: { type: 'identity' },
      marks: [
        second ? cells : line(points, { x: 'x', y: 'value', stroke: 'var(--series-1)', strokeWidth: 2 }),
      ],
    }),
  ];
  const notes = [
    second && known.length > 0 && `The colour runs from ${figure(least)}, the faintest, to ${figure(most)}.`,
    known.length < values.length && 'Where it is blank, no rule fires.',
    ...fixed.map((input) => `${input.name} is ${figure(input.values[0]!)}.`),
  ];
  const title = `${output} by ${[first, second].flatMap((input) => input?.name ?? []).join(' and ')}`;
  return (
    <figure class="card scale">
      <figcaption>
        <h3>
          {name} <span class="quiet">{title}</span>
        </h3>
        <p class="quiet">{notes.filter(Boolean).join(' ')}</p>
      </figcaption>
      <Plots label={`Plot of ${title}`} inputs={[surface]} draw={draw} />
    </figure>
  );
}
