import {
  fail,
  isNumeral,
  isReversed,
  mendTime,
  nameKey,
  parsePeriod,
  quoted,
  secondsIn,
  suggest,
} from '../../core/index.js';
import { cycleOf, unitOfTime, type Comparand, type Field, type FieldUse } from '../../plan/index.js';
import { asName, asNumber, asSpan, asUnit, resolveTerm, textOf } from '../mapping/constants.js';
import type { Expression, QuantitySyntax } from '../script/syntax.js';
import { refuseUnknownField, type CompileContext } from './context.js';

/** For a period, the field that has its place in the cycle, which is easily meant instead. */
const CYCLE_FIELDS: Partial<Record<string, string>> = {
  month: 'monthOfYear',
  day: 'weekday or dayOfMonth',
  hour: 'hourOfDay',
};

/** Each way to read a constant that the field could make use of. */
export function readComparand(
  expression: Expression,
  use: FieldUse,
  isOrdered: boolean,
  context: CompileContext,
): Comparand {
  const { field } = use;
  const { clock, engine } = context;
  if (expression.kind === 'quantity') return { number: amountOf(expression, field) };
  if (expression.kind !== 'text' && expression.kind !== 'iri' && expression.kind !== 'literal')
    fail(
      'invalid-argument',
      'This must be a number, a time or a name.',
      expression.at,
      "Write one such as 100, '2012-02' or Olds.",
    );
  const fixed = expression.kind === 'text' ? expression : resolveTerm(expression, engine.mappings);
  const isIri = expression.kind === 'iri';
  const text = textOf(fixed).trim();
  const isWord = expression.kind === 'text' && !expression.isQuoted;

  const names = cycleOf(field)?.names;
  if (names) {
    const isAbbreviation = (name: string): boolean =>
      text.length >= 3 && name.toLowerCase().startsWith(text.toLowerCase());
    const place = /^\d+$/.test(text) ? Number(text) : names.findIndex(isAbbreviation) + 1;
    if (names[place - 1]) return { number: place };
    fail(
      'invalid-argument',
      `${quoted(text)} is no value of ${field.name}.`,
      fixed.at,
      suggest(text, names, ''),
    );
  }
  const keyword = isWord || field.type === 'time' ? clock.resolve(text) : undefined;
  const parsed = isIri ? undefined : (keyword ?? parsePeriod(text, clock.calendar));
  const span = parsed && !isReversed(parsed) ? parsed : undefined;
  if (field.type === 'time') {
    const instead = field.part && CYCLE_FIELDS[field.part];
    if (!span && instead && /^(?:\d\d?|[a-z]+)$/i.test(text))
      fail(
        'invalid-time',
        `${quoted(text)} is not a time.`,
        fixed.at,
        `${field.name} is a period of the calendar. For its place in the cycle, use ${instead}.`,
      );
    return {
      span:
        span ??
        asSpan(fixed, clock) ??
        fail('invalid-time', 'This must be a time.', fixed.at, "Write one such as '2012-02-15'."),
    };
  }
  // Where the field may hold codes, 007 is one.
  const isCode = !isOrdered && field.type !== 'number' && /^0\d/.test(text);
  const number = !isIri && isNumeral(text) && !isCode ? Number(text) : undefined;
  if (field.type === 'number' && number !== undefined) return { number };
  const isUnusable = isOrdered
    ? number === undefined && (!span || field.type === 'number')
    : field.type === 'number' && isWord;
  if (isUnusable) {
    if (isWord && /^\D\w*$/.test(text)) refuseUnknownField(expression, use.of);
    const hint = /^\d+[-/.]\d+[-/.]/.test(text)
      ? mendTime(text)
      : 'Only numbers and times have an order. For names, use =, != or in.';
    fail(
      'invalid-argument',
      `${quoted(text)} is not a number${field.type === 'number' ? '' : ' or a time'}.`,
      fixed.at,
      hint,
    );
  }
  return { number, span, name: keyword ? undefined : asName(fixed) };
}

/** A quantity in the field's own unit. */
function amountOf({ amount, unit }: QuantitySyntax, field: Field): number {
  const count = asNumber(amount);
  if (field.unit !== undefined && nameKey(field.unit) === nameKey(unit.text)) return count;
  const own = unitOfTime(field);
  if (!own) {
    const message = field.unit
      ? `${field.name} is in ${field.unit}, not in ${unit.text}.`
      : `${field.name} has no unit.`;
    const hint = field.unit
      ? `Give the number in ${field.unit}.`
      : `Leave out ${unit.text}, or give the field a unit in its mapping. A name of several words needs quotes.`;
    fail('unknown-unit', message, unit.at, hint);
  }
  const given = unitOfTime({ ...field, unit: unit.text }) ?? asUnit(unit);
  return secondsIn({ ...given, count: given.count * count }) / secondsIn(own);
}
