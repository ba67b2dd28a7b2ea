import { axisX, axisY, cell, text } from '@observablehq/plot';
import type { VNode } from 'preact';
import { Plots } from '../ui/figure.js';
import { fitted, rulerOf } from '../ui/text-fit.js';
import type { Datum } from './datum.js';
import { CHARACTER_PIXELS, labelAxis, pointablePlot } from './plot-parts.js';

const LINE_PIXELS = 26;
const SLANTED_PIXELS = 110;
const PALEST = 0.08;

interface HeatMapProps {
  data: readonly Datum[];
  /** The labels of the columns, and of the lines. */
  across: readonly string[];
  down: readonly string[];
  /** Whether the columns have an order, so that some labels can stand for the rest. */
  isOrdered: boolean;
  label: string;
}

export function HeatMap({ data, across, down, isOrdered, label }: HeatMapProps): VNode {
  const known = data.filter(({ value }) => value !== null);
  const values = known.map(({ value }) => value!);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const strength = ({ value }: Datum): number =>
    PALEST + ((1 - PALEST) * (value! - least)) / (most - least || 1);
  const position = { x: ({ at }: Datum) => at[0], y: ({ at }: Datum) => at[1] };
  const draw = (width: number, element: Element): Element[] => {
    const ruler = rulerOf(element);
    const marginLeft = Math.min(Math.max(...down.map(ruler)) + 12, width * 0.36);
    const cellWidth = (width - marginLeft) / across.length;
    const widest = Math.max(...across.map(ruler));
    const isSlanted = !isOrdered && widest > cellWidth - 8;
    // A slanted label reaches beyond its column.
    const marginRight = isSlanted
      ? Math.max(0, Math.min(ruler(across.at(-1)!), SLANTED_PIXELS) * 0.72 - cellWidth / 2)
      : 0;
    const marginTop = isSlanted ? Math.min(widest, SLANTED_PIXELS) * 0.72 + 24 : 28;
    const hasRoom = known.every((datum) => datum.text.length * CHARACTER_PIXELS < cellWidth - 4);
    const options = {
      width,
      height: down.length * LINE_PIXELS + marginTop,
      margin: 0,
      marginLeft,
      marginTop,
      marginRight,
      x: { type: 'band' as const, domain: [...across.keys()], axis: null, padding: 0, round: false },
      y: { type: 'band' as const, domain: [...down.keys()], axis: null, padding: 0 },
      opacity: { type: 'identity' as const },
      color: { type: 'identity' as const },
      marks: [
        axisY({
          tickSize: 0,
          label: null,
          tickFormat: (index: number) => fitted(down[index]!, marginLeft - 11, ruler),
        }),
        isOrdered
          ? labelAxis(across, [...across.keys()], width - marginLeft, 'top')
          : axisX({
              anchor: 'top',
              tickSize: 4,
              label: null,
              tickRotate: isSlanted ? -45 : 0,
              tickFormat: (index: number) =>
                isSlanted ? fitted(across[index]!, SLANTED_PIXELS, ruler) : across[index],
            }),
        cell(known, { ...position, fill: 'var(--accent)', fillOpacity: strength, inset: 0.5 }),
        hasRoom
          ? text(known, {
              ...position,
              text: 'text',
              fill: (datum: Datum) => (strength(datum) > 0.65 ? 'var(--on-accent)' : 'var(--text)'),
            })
          : null,
      ],
    };
    return [pointablePlot(options, known, position)];
  };
  return <Plots {...{ label, draw }} inputs={[data]} />;
}
