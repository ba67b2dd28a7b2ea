import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AnswerRow } from '../../results/answer.js';
import { go } from '../route.js';
import { Icon } from '../ui/icon.js';
import { number } from '../wording.js';
import type { TableColumn } from './table-columns.js';

const FEW_COLUMNS = 4;

interface TableProps {
  rows: readonly AnswerRow[];
  columns: readonly TableColumn[];
  /** How many rows rank above the first. */
  start?: number;
  /** The column that the rows are in the order of, after `-` if the greatest is first. */
  sort?: string;
  onSort?: (sort: string) => void;
  /** What a row opens to show. */
  details?: (row: AnswerRow, offset: number) => VNode;
  /** Where a row leads instead. */
  linkOf?: (row: AnswerRow) => string | undefined;
  /** Whether the rows are about to be replaced. */
  isBusy?: boolean;
}

export function RowTable({ rows, columns, start = 0, sort, onSort, isBusy, ...opening }: TableProps): VNode {
  // Unsorted rows come by degree. An order by name or by time is no ranking.
  const leading = columns.find((column) => column.sort === (sort?.replace(/^-/, '') ?? 'degree'));
  const isRanked = leading?.kind === 'number' || leading?.kind === 'grade';
  const heading = ({ title, kind, sort: own }: TableColumn): VNode => {
    const order = sort === own ? 'ascending' : sort === `-${own}` ? 'descending' : undefined;
    const wantsGreatest = order ? order === 'ascending' : kind === 'number' || kind === 'grade';
    return (
      <th key={own} class={kind} aria-sort={order}>
        {onSort ? (
          <button onClick={() => onSort(wantsGreatest ? `-${own}` : own)}>
            {title}
            <Icon name={order ?? 'sortable'} />
          </button>
        ) : (
          title
        )}
      </th>
    );
  };
  return (
    <div class="rows" tabIndex={0} role="group" aria-label="Rows" aria-busy={isBusy}>
      <table class={columns.length <= FEW_COLUMNS ? 'narrow' : undefined}>
        <thead>
          <tr>
            {isRanked && <th class="rank">#</th>}
            {columns.map(heading)}
          </tr>
        </thead>
        <tbody inert={isBusy}>
          {rows.map((row, index) => (
            <Row key={row} {...{ row, columns, isRanked, ...opening }} offset={start + index} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

type RowProps = Pick<TableProps, 'columns' | 'details' | 'linkOf'> & {
  row: AnswerRow;
  offset: number;
  isRanked: boolean;
};

function Row({ row, offset, isRanked, columns: [first, ...others], details, linkOf }: RowProps): VNode {
  const [isOpen, setOpen] = useState(false);
  const link = linkOf?.(row);
  // The button's click comes here too. One that ends a selection of text is not meant for the row.
  const onClick = ({ target }: MouseEvent): void => {
    const control = (target as Element).closest('a, button');
    if (control ? control.matches('a') : getSelection()?.isCollapsed === false) return;
    if (link) go(link);
    else setOpen(!isOpen);
  };
  const opens = link !== undefined || details !== undefined;
  return (
    <>
      <tr class={opens ? `row opens${isOpen ? ' open' : ''}` : 'row'} onClick={opens ? onClick : undefined}>
        {isRanked && <td class="rank">{number(offset + 1)}</td>}
        <th scope="row" class={first!.kind}>
          {link ? (
            <a href={link}>{first!.cell(row)}</a>
          ) : details ? (
            <button aria-expanded={isOpen}>
              <Icon name="next" />
              {first!.cell(row)}
            </button>
          ) : (
            first!.cell(row)
          )}
        </th>
        {others.map(({ kind, cell }) => (
          <td class={kind}>{cell(row)}</td>
        ))}
      </tr>
      {isOpen && (
        <tr class="details">
          <td colSpan={others.length + (isRanked ? 2 : 1)}>{details!(row, offset)}</td>
        </tr>
      )}
    </>
  );
}
