import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Chart } from '../../results/overview/charts.js';
import type { SurveyedResult } from '../answer/inquiry.js';
import { formatOf } from '../answer/table-columns.js';
import { Legend } from '../ui/figure.js';
import { counted, number, spoken, titleOf } from '../wording.js';
import { Bars } from './bars.js';
import { dataOf, type Linker, type Measure } from './datum.js';
import { HeatMap } from './heat-map.js';
import { Series } from './series.js';

export function measureOf(result: SurveyedResult, name: string): Measure {
  const column = result.columns.find((each) => each.name === name)!;
  const kind = result.overview.aggregates?.find((each) => each.name === name)?.kind ?? '';
  const isAmount = ['count', 'distinct', 'sum', 'share'].includes(kind);
  return { ...column, format: formatOf(column, result), isAmount };
}

interface ChartProps {
  result: SurveyedResult;
  /** Several are series of columns that are compared. */
  charts: readonly Chart[];
  cut: number;
  linkTo?: Linker;
}

/** A summary or a ranking, with a caption that says what is left out. */
export function ChartFigure({ result, charts, cut, linkTo }: ChartProps): VNode {
  const { kind, column, axes, points } = charts[0]!;
  const { keys, sortedBy } = result.overview;
  const measure = measureOf(result, column);
  const [across, other] = axes.map(({ terms }) => terms.map(({ label }) => label)) as [string[], string[]?];
  const { data, lines } = useMemo(() => {
    const each = charts.map((chart) => dataOf(chart, measureOf(result, chart.column), cut, linkTo));
    return {
      data: each[0]!,
      lines: other?.map((_, line) => each[0]!.filter(({ at }) => at[1] === line)) ?? each,
    };
  }, [result, column, cut]);
  const groups = keys ? `by ${keys.map(({ name }) => spoken(name)).join(' and ')}` : 'of each row';
  const title = `${charts.map((chart) => titleOf(measureOf(result, chart.column))).join(' and ')} ${groups}`;
  const rule =
    kind === 'bars'
      ? sortedBy && !keys?.some(({ name }) => name === sortedBy.field)
        ? 'the first'
        : 'the greatest'
      : kind === 'series' && !other && result.total > points.length + 1
        ? 'the peaks and troughs'
        : other
          ? 'those of the greatest groups'
          : 'all but (none)';
  const texts = data
    .filter(({ value }) => value !== null)
    .sort((a, b) => a.value! - b.value!)
    .map(({ text }) => text);
  const notes = [
    points.length < result.total &&
      `${number(points.length)} of the ${counted(result.total, 'row')} are drawn: ${rule}.`,
    kind === 'grid' &&
      texts.length > 0 &&
      `The colour runs from ${texts[0]}, the faintest, to ${texts.at(-1)}.`,
    data.some(({ bounds }) => bounds) && BOUNDS_NOTES[kind],
  ];
  return (
    <figure>
      <h3>{title}</h3>
      {kind === 'series' && lines.length > 1 && (
        <Legend names={other ?? charts.map((chart) => spoken(chart.column))} />
      )}
      {data.length === 0 ? null : kind === 'bars' ? (
        <Bars data={data} label={`Bars of ${title}`} />
      ) : kind === 'grid' ? (
        <HeatMap
          {...{ data, across }}
          down={other!}
          isOrdered={axes[0]!.places !== undefined}
          label={`Heat map of ${title}`}
        />
      ) : (
        <Series
          {...{ lines, measure }}
          isOfTime={keys![axes[0]!.key]!.type === 'time'}
          label={`Chart of ${title}`}
        />
      )}
      <figcaption>{notes.filter(Boolean).join(' ')}</figcaption>
    </figure>
  );
}

const BOUNDS_NOTES = {
  bars: 'The first shade of a bar shows how many there surely are, and its whole length how many at most.',
  series: 'The band runs from how many there surely are to how many at most.',
  grid: 'In brackets: how many there surely are, and how many at most.',
};
