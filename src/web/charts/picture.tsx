import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AnswerRow } from '../../results/answer.js';
import type { SurveyedResult } from '../answer/inquiry.js';
import { Choice } from '../ui/forms.js';
import { spoken } from '../wording.js';
import { ChartFigure } from './chart-figure.js';
import type { Linker } from './datum.js';
import { Figures, isComparison, Truth } from './figures.js';
import { Graph } from './graph.js';
import { LanesFigure } from './lanes.js';
import { TimelineFigure } from './timeline.js';
import { pathChains, tracedChains } from './tree-layout.js';
import { Tree } from './tree.js';

interface PictureProps {
  result: SurveyedResult;
  cut: number;
  /** Those of the page, and which they are unless they are all. */
  rows?: readonly AnswerRow[];
  scope?: string;
  linkTo?: Linker;
  /** More controls. */
  children?: ComponentChildren;
}

type Pictures = (readonly [name: string, picture: ComponentChildren])[];

/** The picture that suits a result's shape, and a choice of any others that do. */
export function Picture({ children, ...props }: PictureProps): VNode {
  const { truth, overview } = props.result;
  const pictures = overview.keys ? ofSummary(props) : ofEvents(props);
  const [wanted, choose] = useState<string>();
  const [name, picture] = pictures.find(([each]) => each === wanted) ?? pictures[0] ?? [];
  return (
    <>
      {truth !== undefined && overview.kind !== 'path' && <Truth truth={truth} />}
      {(children || pictures.length > 1) && (
        <div class="controls">
          {children}
          {pictures.length > 1 && (
            <Choice
              label="Picture"
              options={pictures.map(([each]) => [each, each])}
              value={name!}
              onChange={choose}
            />
          )}
        </div>
      )}
      {picture}
    </>
  );
}

function ofSummary({ result, cut, linkTo }: PictureProps): Pictures {
  const { charts } = result.overview;
  if (result.total === 1) return [['Figure', <Figures {...{ result, linkTo }} />]];
  const isOneChart =
    isComparison(result) && charts.every(({ kind, axes }) => kind === 'series' && axes.length === 1);
  return (isOneChart && charts.length > 0 ? [charts] : charts.map((chart) => [chart])).map((own) => [
    spoken(own[0]!.column),
    <ChartFigure {...{ result, cut, linkTo }} charts={own} />,
  ]);
}

function ofEvents({ result, cut, rows = [], scope }: PictureProps): Pictures {
  const { charts, timeline, lanes, gaps, kind, subject = 'subject' } = result.overview;
  const hasLinks = result.rows.some(({ objects }) => objects.length > 0);
  // Release 0.2 did not store the kind, and of its operations only Trace counts without a quantifier.
  const isTrace =
    kind === 'trace' ||
    (!kind &&
      rows.every(({ count, degrees, objects }) => count && !degrees.quantifier && objects.length === 1));
  const chains =
    rows.length === 0 || !hasLinks
      ? undefined
      : isTrace
        ? tracedChains(rows)
        : kind === 'path'
          ? pathChains(rows)
          : undefined;
  const graph =
    hasLinks &&
    ([
      'Graph',
      rows.length > 0 && (chains ? <Tree {...{ chains, scope }} /> : <Graph {...{ rows, scope }} />),
    ] as const);
  const isOfLinks = chains !== undefined || (kind !== undefined && kind !== 'sequence');
  const hasGap = result.columns.some(({ name }) => name === 'gap');
  const pictures: (Pictures[number] | false | undefined)[] = [
    charts.length > 0 && result.total > 1 && ['Ranking', <ChartFigure {...{ result, charts, cut }} />],
    timeline &&
      lanes &&
      lanes.length > 0 && [
        'Lanes',
        <LanesFigure {...{ timeline, lanes, gaps, hasGap, cut }} name={spoken(subject)} />,
      ],
    isOfLinks && graph,
    timeline && ['Timeline', <TimelineFigure {...{ timeline, cut }} />],
    !isOfLinks && graph,
  ];
  return pictures.filter((each) => !!each);
}
