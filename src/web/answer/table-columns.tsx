import type { ComponentChildren } from 'preact';
import type { AnswerColumn, AnswerResult, AnswerRow } from '../../results/answer.js';
import type { Overview } from '../../results/overview/overview.js';
import { linkToAsk } from '../route.js';
import { formatFor, number, percent, spoken, titleOf } from '../wording.js';
import { DegreeBar, Term, Times, Values } from './cells.js';

export interface TableColumn {
  readonly title: string;
  /** What the server knows it by, to sort. */
  readonly sort: string;
  readonly kind: 'term' | 'number' | 'time' | 'grade';
  readonly cell: (row: AnswerRow) => ComponentChildren;
}

/** A preview has no overview. */
export type ShownResult = AnswerResult & { readonly overview?: Overview };

const LONGEST_PATH = 8;

/** A column's numbers look alike in the table and in the picture. */
export function formatOf(
  { name, unit }: AnswerColumn,
  { rows, overview }: ShownResult,
): (value: number) => string {
  const kind = overview?.aggregates?.find((each) => each.name === name)?.kind;
  if (kind === 'share' || (overview?.kind === 'sentences' && name === 'share')) return percent;
  // A count is no year, and a graded one is too rough for fixed places.
  if (kind === 'count' || kind === 'distinct') return formatFor([0]);
  const drawn = overview?.charts.find(({ column }) => column === name)?.points ?? [];
  const sample = [...rows.flatMap(({ values }) => values[name]), ...drawn.map(({ value }) => value)];
  return formatFor(
    sample.filter((value) => typeof value === 'number'),
    unit,
  );
}

function valueColumn(column: AnswerColumn, result: ShownResult): TableColumn {
  const [{ name, type }, { overview }] = [column, result];
  const [showNumber, isPath] = [formatOf(column, result), overview?.kind === 'trace' && name === 'path'];
  const cell = ({ values, bounds, subject }: AnswerRow): ComponentChildren => {
    const value = values[name];
    if (
      overview?.kind === 'sentences' &&
      name === 'script' &&
      value &&
      typeof value === 'object' &&
      'label' in value
    )
      return <a href={linkToAsk({ script: value.label, title: subject.label })}>Its events</a>;
    return (
      <Values
        {...{ value, showNumber }}
        bounds={bounds?.[name]}
        {...(isPath && { separator: ' → ', most: LONGEST_PATH })}
      />
    );
  };
  return { title: titleOf(column), sort: `values.${name}`, kind: type, cell };
}

/** The first is the one by which a row is known. The field that was measured, or that ranks them, comes next, where it is in sight. */
export function tableColumns(
  result: ShownResult,
  measured = result.overview?.keys ? undefined : result.overview?.sortedBy?.field,
): TableColumn[] {
  const { columns, rows, overview } = result;
  const { keys, subject = 'subject', objects = [], cuts } = overview ?? {};
  const isGraded = cuts ? cuts.at(-1)!.total < cuts[0]!.total : rows.some(({ degree }) => degree < 1);
  const own: (TableColumn | false)[] = keys?.length
    ? keys.map(({ name, type }, index) => ({
        title: spoken(name),
        sort: `values.${name}`,
        kind: type === 'time' ? type : 'term',
        cell: (row) => <Term term={row.objects[index - 1] ?? row.subject} />,
      }))
    : [
        { title: spoken(subject), sort: 'subject', kind: 'term', cell: (row) => <Term term={row.subject} /> },
        (objects.length > 0 || rows.some((row) => row.objects.length > 0)) && {
          title: objects.map(spoken).join(', ') || 'objects',
          sort: 'objects',
          kind: 'term',
          cell: (row) => <Values value={row.objects} />,
        },
        rows.some(({ count }) => count !== undefined) && {
          title: overview?.kind === 'trace' ? 'moves' : 'count',
          sort: 'count',
          kind: 'number',
          cell: ({ count }) => count !== undefined && <span>{number(count)}</span>,
        },
        (overview?.timeline !== undefined || rows.some(({ times }) => times.length > 0)) && {
          title: 'when',
          sort: 'times',
          kind: 'time',
          cell: ({ times }) => <Times times={times} />,
        },
      ];
  const isRepeat = ({ name }: AnswerColumn): boolean =>
    !keys &&
    overview?.kind === undefined &&
    (name === subject || (objects.length === 1 && name === objects[0]));
  const values = columns.filter((column) => !isRepeat(column)).map((column) => valueColumn(column, result));
  const isMeasured = ({ sort }: TableColumn): boolean => sort === `values.${measured}`;
  const degree: TableColumn = {
    title: 'degree',
    sort: 'degree',
    kind: 'grade',
    cell: (row) => <DegreeBar degree={row.degree} />,
  };
  // In a wide table the degree must not be out of sight.
  const named = own.filter((column) => column !== false);
  return [...named, ...values.filter((column) => !isMeasured(column))].toSpliced(
    keys?.length || 1,
    0,
    ...(isGraded ? [degree] : []),
    ...values.filter(isMeasured),
  );
}
