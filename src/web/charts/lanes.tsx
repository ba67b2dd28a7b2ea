import { axisY, dot, gridY, link, plot, rectY, ruleY } from '@observablehq/plot';
import type { VNode } from 'preact';
import type { Distribution } from '../../results/overview/distribution.js';
import type { Lane } from '../../results/overview/sequences.js';
import type { Mark, Timeline } from '../../results/overview/timeline.js';
import { Plots } from '../ui/figure.js';
import { fitted, rulerOf } from '../ui/text-fit.js';
import { compact, counted, figure } from '../wording.js';
import { markColour, markTitle, timeAxis, timeScale } from './timeline.js';

const LANE_PIXELS = 24;

interface LanesProps {
  timeline: Timeline;
  lanes: readonly Lane[];
  gaps?: Distribution;
  /** What the subjects are. */
  name: string;
  /** Whether the rows have their own gaps. */
  hasGap: boolean;
  cut: number;
}

export function LanesFigure({ timeline, lanes, gaps, name, hasGap, cut }: LanesProps): VNode {
  const marks = lanes.flatMap((lane, y) => lane.marks.map((mark) => ({ ...mark, y })));
  const isAll =
    [marks, timeline.marks]
      .map((own) => own.reduce((sum, { count }) => sum + count, 0))
      .reduce((a, b) => a - b) === 0;
  const draw = (width: number, element: Element): Element[] => {
    const ruler = rulerOf(element);
    const marginLeft = Math.min(
      Math.max(28, ...lanes.map(({ subject }) => ruler(subject.label))) + 12,
      width * 0.32,
    );
    const shared = { y: 'y', title: markTitle(timeline) };
    const labelOf = (y: number): string => fitted(lanes[y]!.subject.label, marginLeft - 11, ruler);
    return [
      plot({
        width,
        height: lanes.length * LANE_PIXELS + 32,
        marginLeft,
        marginRight: 12,
        marginTop: 4,
        marginBottom: 28,
        x: timeScale(timeline),
        y: { type: 'point', domain: [...lanes.keys()], axis: null },
        r: { type: 'identity' },
        color: { type: 'identity' },
        marks: [
          gridY({ stroke: 'var(--line)', strokeOpacity: 1 }),
          axisY({ tickSize: 0, label: null, tickFormat: labelOf }),
          timeAxis(timeline, width, marginLeft),
          link(
            marks.filter(({ first, last }) => last > first),
            {
              ...shared,
              x1: 'first',
              x2: 'last',
              stroke: markColour(cut),
              strokeWidth: 7,
              strokeOpacity: 0.7,
              strokeLinecap: 'round',
            },
          ),
          dot(
            marks.filter(({ first, last }) => last === first),
            {
              ...shared,
              x: 'first',
              r: ({ count }: Mark) => Math.min(6, 2.5 + Math.sqrt(count)),
              fill: markColour(cut),
              stroke: 'var(--surface)',
              strokeWidth: 1,
            },
          ),
        ],
      }),
    ];
  };
  return (
    <>
      <figure>
        <h3>times of each {name}</h3>
        <Plots
          label={`Lanes of ${counted(lanes.length, 'subject')} over time`}
          draw={draw}
          inputs={[lanes, cut]}
        />
        <figcaption>{!isAll && `These ${lanes.length} have the most rows.`}</figcaption>
      </figure>
      {gaps && (
        <GapsFigure
          gaps={gaps}
          title={hasGap ? 'days between the two events' : `days from each time to the same ${name}’s next`}
        />
      )}
    </>
  );
}

function GapsFigure({ gaps, title }: { gaps: Distribution; title: string }): VNode {
  const { from, step, counts, below, above, quartiles } = gaps;
  const bins = counts.map((count, index) => ({
    count,
    x1: from + index * step,
    x2: from + (index + 1) * step,
  }));
  const most = Math.max(...counts);
  const draw = (width: number): Element[] => [
    plot({
      width,
      height: 128,
      marginTop: 10,
      marginRight: 16,
      marginBottom: 24,
      x: { label: null, ticks: Math.min(counts.length, width / 60), tickFormat: compact, tickSize: 4 },
      y: { label: null, ticks: [0, most], tickSize: 0, tickFormat: compact },
      marks: [
        rectY(bins, {
          x1: 'x1',
          x2: 'x2',
          y: 'count',
          fill: 'var(--bar)',
          insetRight: 1,
          title: ({ x1, x2, count }: (typeof bins)[number]) =>
            `From ${figure(x1)}, below ${figure(x2)}: ${count}`,
        }),
        ruleY([0], { stroke: 'var(--line-strong)' }),
      ],
    }),
  ];
  return (
    <figure>
      <h3>{title}</h3>
      <Plots label={`Histogram of the ${title}`} draw={draw} inputs={[gaps]} />
      <figcaption>
        The median is {figure(quartiles[2])}.
        {below + above > 0 && ` ${counted(below + above, 'gap lies', 'gaps lie')} further out.`}
      </figcaption>
    </figure>
  );
}
