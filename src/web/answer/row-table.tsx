import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AnswerRow, AnswerTerm } from '../../results/answer.js';
import { Icon } from '../ui/icon.js';
import { clipped, degreeText, number } from '../wording.js';

export const MOST_IN_CELL = 3;
const LONGEST_LABEL = 160;

export const DegreeBar = ({ degree }: { degree: number }): VNode => (
  <span class="degree" title={String(degree)}>
    <span class="bar">
      <span style={{ width: `${degree * 100}%` }} />
    </span>
    {degreeText(degree)}
  </span>
);

/** Isolated, so that a right-to-left label cannot reorder its neighbours. */
export const Term = ({ term }: { term: AnswerTerm }): VNode => (
  <bdi title={term.type === 'uri' ? term.value : term.label}>{clipped(term.label, LONGEST_LABEL)}</bdi>
);

interface TableProps {
  rows: readonly AnswerRow[];
  /** How many rows rank above the first. */
  start?: number;
  /** What a row opens to show. */
  details?: (row: AnswerRow, offset: number) => VNode;
}

export function RowTable({ rows, start = 0, details }: TableProps): VNode {
  const columns = {
    objects: rows.some(({ objects }) => objects.length > 0),
    count: rows.some(({ count }) => count !== undefined),
    times: rows.some(({ times }) => times.length > 0),
  };
  return (
    <div class="rows">
      <table>
        <thead>
          <tr>
            <th class="rank">#</th>
            <th>Subject</th>
            {columns.objects && <th>Objects</th>}
            {columns.count && <th class="count">Count</th>}
            {columns.times && <th>When</th>}
            <th class="grade">Degree</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <Row {...{ row, columns, details }} offset={start + index} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface RowProps extends Pick<TableProps, 'details'> {
  row: AnswerRow;
  offset: number;
  columns: Record<'objects' | 'count' | 'times', boolean>;
}

function Row({ row, offset, columns, details }: RowProps): VNode {
  const [isOpen, setOpen] = useState(false);
  const { subject, objects, count, times, degree } = row;
  // The button's click comes here too. One that ends a selection of text is not meant for the row.
  const toggle = ({ target }: MouseEvent): void => {
    if ((target as Element).closest('button') || getSelection()?.isCollapsed !== false) setOpen(!isOpen);
  };
  return (
    <>
      <tr class={details ? `row opens${isOpen ? ' open' : ''}` : 'row'} onClick={details && toggle}>
        <td class="rank">{number(offset + 1)}</td>
        <th scope="row">
          {details ? (
            <button aria-expanded={isOpen}>
              <Icon name="next" />
              <Term term={subject} />
            </button>
          ) : (
            <Term term={subject} />
          )}
        </th>
        {columns.objects && (
          <td class="objects">
            {objects.slice(0, MOST_IN_CELL).map((term, index) => [index > 0 && ', ', <Term term={term} />])}
            {objects.length > MOST_IN_CELL && (
              <span class="quiet"> and {number(objects.length - MOST_IN_CELL)} more</span>
            )}
          </td>
        )}
        {columns.count && <td class="count">{count !== undefined && number(count)}</td>}
        {columns.times && (
          <td class="times">
            <Times times={times} />
          </td>
        )}
        <td class="grade">
          <DegreeBar degree={degree} />
        </td>
      </tr>
      {isOpen && (
        <tr class="details">
          <td colSpan={3 + Object.values(columns).filter(Boolean).length}>{details!(row, offset)}</td>
        </tr>
      )}
    </>
  );
}

function Times({ times }: Pick<AnswerRow, 'times'>): VNode {
  if (times.length <= MOST_IN_CELL)
    return <>{times.map((time, index) => [index > 0 && ', ', <span>{time}</span>])}</>;
  return (
    <>
      <span>{times[0]}</span> … <span>{times.at(-1)}</span> ({number(times.length)})
    </>
  );
}
