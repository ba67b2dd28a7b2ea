import type { Calendar } from '../../core/index.js';
import { isPeriod, typeOf, valuesOf, type Table, type ValueType } from '../../plan/index.js';
import type { Outline } from '../outline.js';
import { chartsOf, type Chart } from './charts.js';
import type { Distribution } from './distribution.js';
import { gapsIn, lanesOf, type Lane } from './sequences.js';
import { levelOf, LEVELS, timelineOf, type Timeline } from './timeline.js';

/** A field by which a summary groups. */
export interface Key {
  readonly name: string;
  readonly type: ValueType;
  /** Whether its values are shown by labels of the mapping, or of the calendar, in place of their own. */
  readonly isLabelled: boolean;
  /** Whether the group `(none)` has the rows that lack it. */
  readonly hasGaps: boolean;
}

/** All of a result, in a size that does not grow with its rows. */
export interface Overview extends Omit<Outline, 'conditions'> {
  /** How many rows each cut keeps, from 0 to 1 in steps of 0.05. */
  readonly cuts: readonly { readonly cut: number; readonly total: number }[];
  readonly timeline?: Timeline;
  /** Present for a summary. */
  readonly keys?: readonly Key[];
  /** The field that the rows are in the order of, unless that is their degree. */
  readonly sortedBy?: { readonly field: string; readonly isDescending: boolean };
  /** One for each column that can be drawn. */
  readonly charts: readonly Chart[];
  readonly lanes?: readonly Lane[];
  /** In days. */
  readonly gaps?: Distribution;
}

export function overviewOf(table: Table, { conditions, ...headings }: Outline, calendar: Calendar): Overview {
  const totals = new Array<number>(LEVELS + 1).fill(0);
  for (const degree of table.column('degree').values) totals[levelOf(degree)]!++;
  for (let level = LEVELS; level > 0; level--) totals[level - 1]! += totals[level]!;
  const { timeline, marksOf } = timelineOf(table, conditions, calendar) ?? {};
  const [leading] = table.info.order?.fields ?? [];
  return {
    ...headings,
    cuts: totals.map((total, level) => ({ cut: level / LEVELS, total })),
    timeline,
    keys: table.info.keys?.map((field): Key => {
      const column = valuesOf(table, field);
      return {
        name: field.name,
        type: typeOf(column, field, table.terms),
        isLabelled: field.labels !== undefined || (field.part !== undefined && !isPeriod(field.part)),
        hasGaps: column.encoding.distinct.some((value) => column.isMissing(value)),
      };
    }),
    sortedBy: leading && { field: leading.name, isDescending: leading.isDescending ?? false },
    charts: chartsOf(table),
    ...(headings.kind === 'sequence' && marksOf && { lanes: lanesOf(table, marksOf), gaps: gapsIn(table) }),
  };
}
