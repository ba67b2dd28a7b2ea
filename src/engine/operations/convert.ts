import { secondsIn } from '../../core/index.js';
import {
  defineOperation,
  fieldKey,
  unitOfTime,
  valuesOf,
  type Field,
  type MutableColumns,
} from '../../plan/index.js';

const isLength = (field: Field): boolean =>
  !field.isKey && !field.isImplicit && unitOfTime(field) !== undefined;

/** Its fuzzy terms are in the unit that it had. */
const inUnit = (field: Field, unit: string): Field =>
  isLength(field) ? { ...field, unit, variable: undefined, isBuiltIn: undefined } : field;

export const CONVERT = defineOperation({
  name: 'Convert',
  inputs: ['R'],
  parameters: {
    unit: { type: 'choice', choices: ['seconds', 'minutes', 'hours', 'days', 'weeks', 'months', 'years'] },
  },
  fields: ([input], { unit }) => input!.fields.map((field) => inUnit(field, unit)),
  run([input], { unit }) {
    const { terms, info } = input!;
    const size = secondsIn(unitOfTime({ name: unit, unit })!);
    const columns: MutableColumns = {};
    for (const field of info.shown.filter(isLength)) {
      const [column, own] = [valuesOf(input!, field), secondsIn(unitOfTime(field)!)];
      const numberOf = (value: number): number => (column.kind === 'terms' ? terms.number(value) : value);
      columns[fieldKey(field)] = column.map('numbers', (value) =>
        Number(((numberOf(value) * own) / size).toPrecision(14)),
      );
    }
    return input!.with(columns, { shown: info.shown.map((field) => inUnit(field, unit)) });
  },
});
