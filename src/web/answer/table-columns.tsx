import type { ComponentChildren } from 'preact';
import type { AnswerColumn, AnswerResult, AnswerRow } from '../../results/answer.js';
import type { Overview } from '../../results/overview/overview.js';
import { linkToAsk } from '../route.js';
import { figure, number, percent, spoken, titleOf } from '../wording.js';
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

export const formatOf = (name: string, overview?: Overview): ((value: number) => string) =>
  overview?.aggregates?.some((each) => each.name === name && each.kind === 'share') ||
  (overview?.kind === 'sentences' && name === 'share')
    ? percent
    : figure;

function valueColumn(column: AnswerColumn, overview?: Overview): TableColumn {
  const { name, type } = column;
  const [showNumber, isPath] = [formatOf(name, overview), overview?.kind === 'trace' && name === 'path'];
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

/** The first is the one by which a row is known. */
export function tableColumns({ columns, rows, overview }: ShownResult): TableColumn[] {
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
  const values = columns.filter((column) => !isRepeat(column)).map((column) => valueColumn(column, overview));
  const degree: TableColumn = {
    title: 'degree',
    sort: 'degree',
    kind: 'grade',
    cell: (row) => <DegreeBar degree={row.degree} />,
  };
  // In a wide table the degree must not be out of sight.
  const named = own.filter((column) => column !== false);
  return [...named, ...values].toSpliced(keys?.length || 1, 0, ...(isGraded ? [degree] : []));
}
