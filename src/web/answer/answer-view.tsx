import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hasStatus } from '../api.js';
import { amend, currentRoute, placeIn, placeParam } from '../route.js';
import { combines, traces } from '../script-text.js';
import { Choice } from '../ui/forms.js';
import { Empty, Failure, Spinner, Warnings } from '../ui/notices.js';
import { counted, number } from '../wording.js';
import { DownloadButton, LinkButton, SaveButton } from './actions.js';
import { CutSlider } from './cut-slider.js';
import { Graph } from './graph.js';
import type { Survey } from './inquiry.js';
import { Pager } from './pager.js';
import { RowDetails } from './row-details.js';
import { RowTable } from './row-table.js';
import { TimelineFigure } from './timeline.js';
import { PAGE_ROWS, useRows } from './use-rows.js';

interface AnswerProps {
  answer: Survey;
  /** What gave it, unless that was a question. */
  script?: string;
  /** More buttons. */
  children?: ComponentChildren;
  onOutdated: () => void;
}

/** Give each answer a key of its own: the cut, the page and the fetched rows belong to one. */
export function AnswerView(props: AnswerProps): VNode {
  const { results, warnings } = props.answer;
  const [index, setIndex] = useState(() => Math.min(placeIn('result'), results.length - 1));
  const choose = (chosen: number): void => {
    if (chosen !== index) amend({ result: placeParam(chosen), page: undefined });
    setIndex(chosen);
  };
  const [level, setLevel] = useState(() => {
    const wanted = Number(currentRoute().params.cut);
    return Math.max(
      0,
      results[0]!.overview.cuts.findLastIndex(({ cut }) => cut <= wanted),
    );
  });
  const options = results.map(
    ({ name, total }, each) => [each, `${name ?? `Result ${each + 1}`} (${number(total)})`] as const,
  );
  return (
    <>
      <Warnings diagnostics={warnings} />
      {results.length > 1 && (
        <Choice label="The script's results" {...{ options }} value={index} onChange={choose} />
      )}
      <ResultView key={index} {...props} index={index} level={level} onLevel={setLevel} />
    </>
  );
}

interface ResultProps extends AnswerProps {
  index: number;
  /** The cut, as an index into the overview's. */
  level: number;
  onLevel: (level: number) => void;
}

function ResultView({
  answer,
  index,
  level,
  onLevel,
  script = '',
  onOutdated,
  children,
}: ResultProps): VNode {
  const { total, columns, truth, overview } = answer.results[index]!;
  // Rows are ranked, so a cut keeps the first so many.
  const { cut, total: kept } = overview.cuts[level]!;
  const [wantedPage, setPage] = useState(() => placeIn('page'));
  const turnTo = (wanted: number): void => {
    amend({ page: placeParam(wanted) });
    setPage(wanted);
  };
  const pages = Math.max(1, Math.ceil(kept / PAGE_ROWS));
  const page = Math.min(wantedPage, pages - 1);
  const [start, end] = [page * PAGE_ROWS, Math.min(kept, (page + 1) * PAGE_ROWS)];
  const { value: rows, error, reload } = useRows(answer, index, start, end);
  const retryAfter = (failure: unknown, retry: () => void): (() => void) =>
    hasStatus(failure, 409) ? onOutdated : retry;

  const hasGraph = answer.results[index]!.rows.some(({ objects }) => objects.length > 0);
  const [isGraph, setGraph] = useState(hasGraph && (combines(script) || !overview.timeline));
  const range = `${number(start + 1)}–${number(end)} of ${number(kept)}`;
  return (
    <section class="card result" aria-label="Answer">
      <header>
        <h2 aria-live="polite">
          {cut > 0 && `${number(kept)} of `}
          {truth !== undefined && (truth === 1 ? 'Yes: ' : truth === 0 ? 'No: ' : `Partly (${truth}): `)}
          {counted(total, 'row')}
        </h2>
        <div class="buttons">
          {children}
          {answer.inquiry.kind !== 'stored' && <SaveButton {...{ answer, index, cut, kept }} />}
          <DownloadButton {...{ answer, cut, level }} />
          <LinkButton />
        </div>
      </header>
      {(total > 0 || overview.timeline) && (
        <div class="picture">
          {total > 0 && (
            <div class="controls">
              <CutSlider
                cuts={overview.cuts}
                level={level}
                onInput={onLevel}
                onSettled={(value) => amend({ cut: value > 0 ? String(value) : undefined })}
              />
              {hasGraph && overview.timeline && (
                <Choice label="Picture" options={PICTURES} value={isGraph} onChange={setGraph} />
              )}
            </div>
          )}
          {isGraph
            ? rows && kept > 0 && <Graph rows={rows} scope={pages > 1 ? `rows ${range}` : undefined} />
            : overview.timeline && <TimelineFigure timeline={overview.timeline} cut={cut} />}
        </div>
      )}
      {total === 0 ? (
        <Empty title="Nothing matches">
          <p>{answer.results.length === 1 && traces(script) ? NO_CHAIN : NO_ROW}</p>
        </Empty>
      ) : kept === 0 ? (
        <Empty title={`No row reaches ${cut}`}>
          <p>Lower the cut to see them.</p>
        </Empty>
      ) : rows ? (
        <RowTable
          fields={columns}
          key={start}
          rows={rows}
          start={start}
          details={(row, offset) => (
            <RowDetails inquiry={answer.inquiry} {...{ index, offset, row, retryAfter }} />
          )}
        />
      ) : (
        <div class="awaited">
          {error ? (
            <Failure error={error} onRetry={retryAfter(error, reload)} />
          ) : (
            <Spinner text="Fetching rows…" />
          )}
        </div>
      )}
      {pages > 1 && <Pager {...{ page, pages }} text={`Rows ${range}`} onPage={turnTo} />}
    </section>
  );
}

const NO_ROW = 'No row fits to any degree. Try a wider time, or fewer conditions.';
const NO_CHAIN =
  'No chain of moves was found. Try the other direction: forward finds all that the start reaches, and backward all that reaches it.';

const PICTURES = [
  [false, 'Timeline'],
  [true, 'Graph'],
] as const;
