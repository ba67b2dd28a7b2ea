import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AnswerResult, AnswerRow, AnswerTerm } from '../../results/answer.js';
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
  /** The result's own columns. */
  fields: AnswerResult['columns'];
  /** How many rows rank above the first. */
  start?: number;
  /** What a row opens to show. */
  details?: (row: AnswerRow, offset: number) => VNode;
}

export function RowTable({ rows, fields, start = 0, details }: TableProps): VNode {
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
            {fields.map(({ name, type, unit }) => (
              <th class={`value ${type}`}>{unit ? `${name} (${unit})` : name}</th>
            ))}
            <th class="grade">Degree</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <Row {...{ row, columns, fields, details }} offset={start + index} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface RowProps extends Pick<TableProps, 'fields' | 'details'> {
  row: AnswerRow;
  offset: number;
  columns: Record<'objects' | 'count' | 'times', boolean>;
}

function Row({ row, offset, columns, fields, details }: RowProps): VNode {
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
        {fields.map(({ name, type }) => (
          <td class={`value ${type}`} data-name={name}>
            <Value value={row.values[name] ?? []} bounds={row.bounds?.[name]} />
          </td>
        ))}
        <td class="grade">
          <DegreeBar degree={degree} />
        </td>
      </tr>
      {isOpen && (
        <tr class="details">
          <td colSpan={3 + fields.length + Object.values(columns).filter(Boolean).length}>
            {details!(row, offset)}
          </td>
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

const FIGURES = new Intl.NumberFormat('en', { maximumFractionDigits: 4 });

function Value({ value, bounds }: { value: AnswerRow['values'][string]; bounds?: readonly number[] }): VNode {
  const values = [value ?? []].flat();
  return (
    <>
      {values
        .slice(0, MOST_IN_CELL)
        .map((each, index) => [
          index > 0 && ', ',
          typeof each === 'object' ? (
            <Term term={each} />
          ) : typeof each === 'number' ? (
            FIGURES.format(each)
          ) : (
            each
          ),
        ])}
      {values.length > MOST_IN_CELL && (
        <span class="quiet"> and {number(values.length - MOST_IN_CELL)} more</span>
      )}
      {bounds && bounds[0] !== bounds[1] && <span class="quiet"> ({bounds.map(number).join(' to ')})</span>}
    </>
  );
}
