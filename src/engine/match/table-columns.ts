import { counted, quoted, type Diagnostic } from '../../core/index.js';
import type { ColumnFacts } from '../../data/index.js';
import {
  flatten,
  isPattern,
  isSameVariable,
  isVariable,
  type Condition,
  type Field,
  type Pattern,
  type Query,
  type QueryField,
} from '../../plan/index.js';

const isOn = (condition: Condition, property: string): condition is Pattern =>
  isPattern(condition) && !isVariable(condition.terms[1]) && condition.terms[1].term.value === property;

/** Counts the rows that a query cannot find, since it requires a column in which they are marked as missing. */
export function missingCells(
  { conditions, predicate }: Query,
  columns: readonly ColumnFacts[] = [],
): Diagnostic[] {
  return columns.flatMap(({ property, file, title, missing }) => {
    if (!missing || !conditions.some((each) => isOn(each, property))) return [];
    const rows = counted(missing.count, 'row is', 'rows are');
    return {
      code: 'missing-cells',
      message: `${rows} left out${predicate ? ` of ${predicate}` : ''}, since column ${quoted(title)} says ${quoted(missing.text)} or the like there.`,
      file,
      line: missing.line,
      hint: `To keep them, make its pattern optional. If that is a value, give the table's marks under missing in lori.yaml.`,
    };
  });
}

/** The field, with the unit that its column's cells spell if the mapping gives it none. */
export function withCellUnit(
  { field, value }: QueryField,
  { conditions }: Query,
  columns: readonly ColumnFacts[] = [],
): Field {
  const gives = ({ property }: ColumnFacts): boolean =>
    flatten(conditions, 'not').some((each) => isOn(each, property) && isSameVariable(each.terms[2], value));
  const unit = field.unit ?? columns.find((column) => column.unit !== undefined && gives(column))?.unit;
  return unit === field.unit ? field : { ...field, unit };
}
