import type { VNode } from 'preact';
import { go } from '../route.js';
import { useWidth } from '../ui/figure.js';
import { fitted, rulerOf } from '../ui/text-fit.js';
import type { Datum } from './datum.js';

const GAP = 10;
const BAR_PIXELS = 16;
/** Of the width, what the labels may take beside their bars. */
const LABEL_SHARE = 0.38;

/** In their order. Where the labels have no room beside the bars, each stands above its own. */
export function Bars({ data, label }: { data: readonly Datum[]; label: string }): VNode {
  const [element, width] = useWidth();
  const ruler = rulerOf(element.current ?? document.body);
  const nameOf = ({ labels }: Datum): string => labels.join(' · ');
  const wanted = Math.max(...data.map((each) => ruler(nameOf(each)))) + GAP;
  const isStacked = width < 560 && wanted > width * LABEL_SHARE;
  const [left, line] = isStacked ? [0, 42] : [Math.min(wanted + 1, width * LABEL_SHARE), 26];
  const right = width - Math.max(...data.map(({ text }) => ruler(text))) - GAP;
  const ends = data.flatMap(({ value, bounds = [] }) => [value ?? 0, ...bounds]);
  const [least, most] = [Math.min(0, ...ends), Math.max(0, ...ends)];
  const xOf = (value: number): number => left + ((value - least) / (most - least || 1)) * (right - left);
  const middle = isStacked ? 28 : line / 2;
  const span = (from: number, to: number): object => ({
    x: xOf(Math.min(from, to)),
    width: Math.max(Math.abs(xOf(to) - xOf(from)), to === from ? 0 : 1),
    y: middle - BAR_PIXELS / 2,
    height: BAR_PIXELS,
  });
  return (
    <div ref={element} class="drawing">
      {width > 0 && (
        <svg class="bars" width={width} height={data.length * line} role="img" aria-label={label}>
          {data.map((datum, index) => {
            const { value, bounds, text, href } = datum;
            return (
              <g
                class={href && 'opens'}
                transform={`translate(0 ${index * line})`}
                onClick={() => href && go(href)}
              >
                <title>{`${nameOf(datum)}: ${text}`}</title>
                <rect class="target" width={width} height={line} />
                <text
                  x={isStacked ? 0 : left - GAP}
                  y={isStacked ? 10 : middle}
                  text-anchor={isStacked ? 'start' : 'end'}
                >
                  {fitted(nameOf(datum), isStacked ? width : left - GAP, ruler)}
                </text>
                {bounds && <rect class="at-most" {...span(0, bounds[1])} />}
                <rect class="amount" {...span(0, value ?? 0)} />
                {bounds && <rect class="surely" {...span(0, bounds[0])} />}
                <text class="quiet" x={xOf(Math.max(0, value ?? 0, ...(bounds ?? []))) + GAP / 2} y={middle}>
                  {text}
                </text>
              </g>
            );
          })}
        </svg>
      )}
    </div>
  );
}
