import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { AnswerRow, AnswerTerm } from '../../results/answer.js';
import { hasStatus } from '../api.js';
import { Picture } from '../charts/picture.js';
import { amend, currentRoute, linkToAsk, placeIn, placeParam } from '../route.js';
import { measuredIn } from '../script-text.js';
import { Choice } from '../ui/forms.js';
import { Empty, Failure, Spinner, Warnings } from '../ui/notices.js';
import { counted, number } from '../wording.js';
import { DownloadButton, LinkButton, SaveButton } from './actions.js';
import { CutSlider } from './cut-slider.js';
import { rowsBehind } from './drill-down.js';
import { scriptOf, type Survey } from './inquiry.js';
import { Pager } from './pager.js';
import { RowDetails } from './row-details.js';
import { RowTable } from './row-table.js';
import { tableColumns } from './table-columns.js';
import { PAGE_ROWS, useRows } from './use-rows.js';

interface AnswerProps {
  answer: Survey;
  /** More buttons. */
  children?: ComponentChildren;
  onOutdated: () => void;
}

/** Give each question a key of its own: the cut, the order and the page belong to one. */
export function AnswerView(props: AnswerProps): VNode {
  const { results, warnings } = props.answer;
  const [index, setIndex] = useState(() => Math.min(placeIn('result'), results.length - 1));
  const choose = (chosen: number): void => {
    if (chosen !== index) amend({ result: placeParam(chosen), page: undefined, sort: undefined });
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

function ResultView({ answer, index, level, onLevel, onOutdated, children }: ResultProps): VNode {
  const result = answer.results[index]!;
  const { total, overview } = result;
  const { cut, total: kept } = overview.cuts[level]!;
  const [sort, setSort] = useState(() => currentRoute().params.sort);
  const [wantedPage, setPage] = useState(() => placeIn('page'));
  const turnTo = (wanted: number, order = sort): void => {
    amend({ page: placeParam(wanted), sort: order });
    setPage(wanted);
    setSort(order);
  };
  const pages = Math.max(1, Math.ceil(kept / PAGE_ROWS));
  const page = Math.min(wantedPage, pages - 1);
  const [start, end] = [page * PAGE_ROWS, Math.min(kept, (page + 1) * PAGE_ROWS)];
  const selection = { cut: kept < total ? cut : undefined, sort };
  const { value, error, reload } = useRows(answer, index, selection, [start, end]);
  // The rows before stay until the next come, so that the headings keep the focus and the page its length.
  const last = useRef<{ rows: readonly AnswerRow[]; start: number }>(undefined);
  const shown = (last.current = value ? { rows: value, start } : last.current);
  const retryAfter = (failure: unknown, retry: () => void): (() => void) =>
    hasStatus(failure, 409) ? onOutdated : retry;

  const columns = useMemo(() => tableColumns(result, currentRoute().params.measured), [result]);
  const linkTo = (terms: readonly AnswerTerm[], column?: string): string | undefined => {
    const behind = overview.keys && rowsBehind(overview, terms, column);
    const aggregate = overview.aggregates?.find(({ name }) => name === column) ?? overview.aggregates?.[0];
    const measured = aggregate && measuredIn(scriptOf(answer), aggregate);
    return behind && linkToAsk({ ...behind, measured, previous: answer.interpretation?.paraphrase });
  };
  const { sortedBy, keys } = overview;
  const isFigure = keys?.length === 0;
  const picture = useRef<HTMLDivElement>(null);
  const range = `${number(start + 1)}–${number(end)} of ${number(kept)}`;
  return (
    <section class="card result" aria-label="Answer">
      <header>
        <h2 aria-live="polite">
          {cut > 0 && `${number(kept)} of `}
          {isFigure && total === 1 ? 'In all' : counted(total, 'row')}
        </h2>
        <div class="buttons">
          {children}
          {answer.inquiry.kind !== 'stored' && <SaveButton {...{ answer, index, cut, kept }} />}
          <DownloadButton
            {...{ answer, level, picture }}
            selection={{ cut, sort: answer.results.length > 1 ? undefined : sort }}
          />
          <LinkButton />
        </div>
      </header>
      <div class="picture" ref={picture}>
        <Picture
          {...{ result, cut, linkTo }}
          rows={shown?.rows}
          scope={pages > 1 ? `rows ${range}` : undefined}
        >
          {(overview.cuts.at(-1)!.total < total || cut > 0) && (
            <CutSlider
              cuts={overview.cuts}
              level={level}
              onInput={onLevel}
              onSettled={(chosen) => amend({ cut: chosen > 0 ? String(chosen) : undefined })}
            />
          )}
        </Picture>
      </div>
      {total === 0 ? (
        <Empty title="Nothing matches">
          <p>{overview.kind === 'trace' ? NO_CHAIN : overview.kind === 'path' ? NO_PATH : NO_ROW}</p>
        </Empty>
      ) : kept === 0 ? (
        <Empty title={`No row reaches ${cut}`}>
          <p>Lower the cut to see them.</p>
        </Empty>
      ) : error || !shown ? (
        <div class="awaited">
          {error ? (
            <Failure error={error} onRetry={retryAfter(error, reload)} />
          ) : (
            <Spinner text="Fetching rows…" />
          )}
        </div>
      ) : (
        !isFigure && (
          <RowTable
            {...{ ...shown, columns }}
            isBusy={!value}
            sort={sort ?? (sortedBy && `${sortedBy.isDescending ? '-' : ''}values.${sortedBy.field}`)}
            onSort={total > 1 ? (order) => turnTo(0, order) : undefined}
            linkOf={({ subject, objects }) => linkTo([subject, ...objects])}
            details={(row, offset) => (
              <RowDetails inquiry={answer.inquiry} {...{ index, offset, row, selection, retryAfter }} />
            )}
          />
        )
      )}
      {pages > 1 && <Pager {...{ page, pages }} text={`Rows ${range}`} onPage={turnTo} />}
    </section>
  );
}

const NO_ROW = 'No row fits to any degree. Try a wider time, or fewer conditions.';
const NO_PATH = 'No chain of links joins the two.';
const NO_CHAIN =
  'No chain of moves was found. Try the other direction: forward finds all that the start reaches, and backward all that reaches it.';
