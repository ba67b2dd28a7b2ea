import { axisX, axisY, cell, text } from '@observablehq/plot';
import type { VNode } from 'preact';
import { Plots } from '../ui/figure.js';
import { fitted, rulerOf, wrapped } from '../ui/text-fit.js';
import type { Datum } from './datum.js';
import { labelAxis, pointablePlot } from './plot-parts.js';

const LINE_PIXELS = 26;
const SLANTED_PIXELS = 110;
const PHONE_PIXELS = 560;
const MOST_PANELS = 4;
const MOST_LABEL_LINES = 5;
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
    const marginLeft = Math.min(Math.max(...down.map(ruler)) + 12, width * 0.33);
    const valuePixels = Math.max(0, ...known.map((datum) => ruler(datum.text))) + 6;
    const wordPixels = isOrdered ? 0 : Math.max(...across.flatMap((each) => each.split(' ')).map(ruler)) + 4;
    // A phone has no pointer to show a value with, so its columns go in several panels that have room for them.
    const fitting = Math.floor((width - marginLeft) / Math.max(valuePixels, wordPixels));
    const wanted = Math.ceil(across.length / fitting);
    const perPanel = Math.ceil(across.length / (width < PHONE_PIXELS && wanted <= MOST_PANELS ? wanted : 1));
    const cellWidth = (width - marginLeft) / perPanel;
    const isSlanted = wordPixels > cellWidth;
    const headings = across.map((each) =>
      isSlanted
        ? [fitted(each, SLANTED_PIXELS, ruler)]
        : wrapped(each, cellWidth - 4, ruler, MOST_LABEL_LINES),
    );
    // A slanted label reaches beyond its column.
    const reachOf = ([heading]: string[]): number => ruler(heading!) * 0.72;
    const marginRight = isSlanted ? Math.max(0, reachOf(headings.at(-1)!) - cellWidth / 2) : 0;
    const panel = (columns: number[]): Element => {
      const cells = known.filter(({ at }) => columns.includes(at[0]!));
      const own = columns.map((column) => headings[column]!);
      const marginTop = isOrdered
        ? 28
        : 24 + Math.max(...own.map((lines) => (isSlanted ? reachOf(lines) : lines.length * 12)));
      const ownWidth = marginLeft + columns.length * cellWidth;
      const options = {
        width: ownWidth,
        height: down.length * LINE_PIXELS + marginTop,
        margin: 0,
        marginLeft,
        marginTop,
        marginRight,
        x: { type: 'band' as const, domain: columns, axis: null, padding: 0, round: false },
        y: { type: 'band' as const, domain: [...down.keys()], axis: null, padding: 0 },
        opacity: { type: 'identity' as const },
        color: { type: 'identity' as const },
        marks: [
          axisY({
            tickSize: 0,
            label: null,
            tickFormat: (index: number) => wrapped(down[index]!, marginLeft - 11, ruler, 2).join('\n'),
          }),
          isOrdered
            ? labelAxis(
                columns.map((column) => across[column]!),
                columns,
                ownWidth - marginLeft,
                'top',
              )
            : axisX({
                anchor: 'top',
                tickSize: 4,
                label: null,
                tickRotate: isSlanted ? -45 : 0,
                tickFormat: (index: number) => headings[index]!.join('\n'),
              }),
          cell(cells, { ...position, fill: 'var(--accent)', fillOpacity: strength, inset: 0.5 }),
          valuePixels <= cellWidth
            ? text(cells, {
                ...position,
                text: 'text',
                fill: (datum: Datum) => (strength(datum) > 0.65 ? 'var(--on-accent)' : 'var(--text)'),
              })
            : null,
        ],
      };
      return pointablePlot(options, cells, position);
    };
    const panels = Map.groupBy(across.keys(), (column) => Math.floor(column / perPanel));
    return [...panels.values()].map(panel);
  };
  return <Plots {...{ label, draw }} inputs={[data]} />;
}
