import { areaY, axisY, gridY, line, plot } from '@observablehq/plot';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Scale } from '../../authoring/scales.js';
import { hasStatus, request } from '../api.js';
import { Legend, Plots, seriesColour } from '../ui/figure.js';
import { Failure, Spinner } from '../ui/notices.js';
import { useLoad } from '../use-load.js';
import { compact } from '../wording.js';
import { SurfaceFigure } from './surface.js';

const TYPING_MS = 150;
const KINDS: Record<Scale['kind'], string> = {
  approximate: 'distance in ',
  variable: '',
  quantifier: 'quantifier of ',
  system: '',
};

/** A plot of every fuzzy set in a membership file's text. */
export function Shapes({ text }: { text: string }): VNode {
  const { value, error, reload } = useLoad(
    (signal) => request<{ scales: Scale[] }>('v1/shapes', { json: { text }, signal }),
    [text],
    TYPING_MS,
  );
  // Most keystrokes pass through a broken text, and the plots should not flicker with each.
  const lastGood = useRef<Scale[] | undefined>(undefined);
  const scales = (lastGood.current = value?.scales ?? lastGood.current);
  const isBroken = hasStatus(error, 400);
  return (
    <section class="stack tight" aria-label="Fuzzy sets">
      <h2 class="label">Fuzzy sets{!value && scales && ', as of the last text without errors'}</h2>
      {!isBroken && <Failure error={error} onRetry={reload} />}
      {!scales &&
        (error ? (
          isBroken && <p class="quiet">They will show once the errors are mended.</p>
        ) : (
          <Spinner text="Plotting…" />
        ))}
      {scales?.length === 0 && <p class="quiet">This file defines none yet.</p>}
      {scales?.map((scale) =>
        scale.surface ? (
          <SurfaceFigure name={scale.name} surface={scale.surface} />
        ) : (
          <ScaleFigure scale={scale} />
        ),
      )}
    </section>
  );
}

function ScaleFigure({ scale }: { scale: Scale }): VNode {
  const { kind, name, unit, sets } = scale;
  const draw = (width: number): Element[] => [
    plot({
      width,
      height: 132,
      marginTop: 10,
      marginLeft: 32,
      marginRight: 20,
      marginBottom: 24,
      x: { label: null, ticks: Math.max(2, width / 90), tickSize: 4, tickFormat: compact },
      y: { domain: [0, 1] },
      marks: [
        gridY([0, 0.5, 1], { stroke: 'var(--line)', strokeOpacity: 1 }),
        axisY([0, 0.5, 1], { tickSize: 0, label: null, tickFormat: String }),
        sets.map(({ points }, index) => [
          areaY(points, { x: '0', y1: 0, y2: '1', fill: seriesColour(index), fillOpacity: 0.1 }),
          line(points, { stroke: seriesColour(index), strokeWidth: 2 }),
        ]),
      ],
    }),
  ];
  return (
    <figure class="card scale">
      <figcaption>
        <h3>
          {kind === 'approximate' ? `around, by ${name}` : name}{' '}
          {unit && <span class="quiet">{KINDS[kind] + unit}</span>}
        </h3>
        {kind === 'variable' && <Legend names={sets.map((set) => set.name)} />}
      </figcaption>
      {sets.length > 0 && (
        <Plots label={`Plot of ${sets.map((set) => set.name).join(', ')}`} inputs={[scale]} draw={draw} />
      )}
    </figure>
  );
}
