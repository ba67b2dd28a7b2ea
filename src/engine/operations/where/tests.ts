import {
  foldName,
  meetsCut,
  numberLiteral,
  ownName,
  secondsIn,
  type Duration,
  type FuzzySet,
  type Span,
  type Window,
} from '../../../core/index.js';
import { isSpeltExactly, type ValueError } from '../../../data/index.js';
import {
  Column,
  isCode,
  labelOfCode,
  Terms,
  TIME_RELATIONS,
  unitOfTime,
  type Comparand,
  type Comparator,
  type Constant,
  type FieldUse,
  type FieldFilter,
  type Name,
  type OperationContext,
  type RunContext,
} from '../../../plan/index.js';
import { defaultTerm } from './default-terms.js';
import { isExactlyInData, warnOfName } from './unknown-names.js';

/** The degree of a value that is not missing, or why it has none. */
export type ValueTest = (value: number, other: number) => number | ValueError;

export const unfit = (id: number, wanted: string): ValueError => ({ code: 'unfit-value', id, wanted });

const ORDERS: Readonly<Record<Comparator, (a: number, b: number) => boolean>> = {
  '>=': (a, b) => a >= b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '<': (a, b) => a < b,
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

const NO_SPANS: readonly Span[] = [];

/** Reads the values of one column. */
class Reader {
  constructor(
    readonly column: Column,
    readonly terms: Terms,
  ) {}

  number(value: number): number {
    return this.column.kind === 'numbers' ? value : this.terms.number(value);
  }

  /** NaN for a code too, which is equal only to its own text. */
  amount(value: number): number {
    const number = this.number(value);
    return Number.isNaN(number) || (this.column.kind === 'terms' && isCode(value, this.terms)) ? NaN : number;
  }

  spans(value: number): readonly Span[] {
    return this.column.kind === 'numbers' ? NO_SPANS : this.terms.spans(value);
  }

  /** Whether it is a literal that spells a time and no number. */
  isTime(value: number): boolean {
    return this.column.kind === 'terms' && this.terms.value(value) instanceof Object;
  }

  id(value: number): number {
    return this.column.kind === 'terms' ? value : this.terms.add(numberLiteral(value));
  }
}

const bestIn = (window: Window, spans: readonly Span[]): number =>
  spans.reduce((best, span) => Math.max(best, window.degree(span)), 0);

const windowFor = (comparator: Comparator, span: Span, { time }: RunContext): Window =>
  TIME_RELATIONS[comparator].window({ times: [span], durations: [] }, time);

/** `columns` hold the field's values, and those of the field that it is compared with. */
export async function testFor(
  filter: FieldFilter,
  columns: readonly Column[],
  terms: Terms,
  context: OperationContext,
): Promise<ValueTest> {
  const [own, other] = columns.map((column) => new Reader(column, terms)) as [Reader, Reader];
  const cutAt = (degree: number, cut: number): number => (meetsCut(degree, cut) ? degree : 0);
  const membership =
    (set: FuzzySet, cut: number): ValueTest =>
    (value) =>
      Number.isNaN(own.number(value)) ? unfit(value, 'a number') : cutAt(set.at(own.number(value)), cut);
  switch (filter.kind) {
    case 'has':
    case 'lacks':
      return () => Number(filter.kind === 'has');
    case 'mentions': {
      const wanted = foldName(filter.text);
      const labelOf = (id: number): string => labelOfCode(id, filter.field, terms) ?? terms.label(id);
      return (value) => Number(foldName(labelOf(own.id(value))).includes(wanted));
    }
    case 'membership':
      return membership(filter.set, filter.cut);
    case 'defaultTerm': {
      const set = await defaultTerm(filter, filter.term, context);
      return membership({ ...set, at: (x) => filter.hedge(set.at(x)) }, filter.cut);
    }
    case 'window':
      return (value) =>
        own.spans(value).length === 0
          ? unfit(own.id(value), 'a time')
          : cutAt(bestIn(filter.window, own.spans(value)), filter.temporal.cut);
    case 'compareFields':
      return fieldComparison(filter, own, other, context);
    case 'compare':
      return filter.comparator === '=' || filter.comparator === '!='
        ? equality(filter, own, context)
        : ordering(filter.comparator, filter.comparands[0]!, own, context);
  }
}

function ordering(
  comparator: Comparator,
  { number, span }: Comparand,
  own: Reader,
  context: RunContext,
): ValueTest {
  const window = span && windowFor(comparator, span, context);
  return (value) => {
    if (number !== undefined && !Number.isNaN(own.number(value)))
      return Number(ORDERS[comparator](own.number(value), number));
    const spans = window ? own.spans(value) : NO_SPANS;
    return spans.length > 0
      ? bestIn(window!, spans)
      : unfit(own.id(value), number === undefined ? 'a time' : 'a number');
  };
}

async function equality(
  filter: FieldFilter & { kind: 'compare' },
  own: Reader,
  context: OperationContext,
): Promise<ValueTest> {
  const { column, terms } = own;
  const tests: ((value: number) => boolean)[] = [];
  for (const { number, span, name } of filter.comparands) {
    const window = span && windowFor('=', span, context);
    const isNamed =
      name && column.kind === 'terms' ? await nameTest(name, filter, own, context) : () => false;
    // A node that has a date is not the number of that year.
    const isThen = (value: number): boolean =>
      window !== undefined &&
      (number === undefined || own.isTime(value)) &&
      bestIn(window, own.spans(value)) > 0;
    tests.push(
      (value) =>
        (own.number(value) === number && own.amount(value) === number) || isThen(value) || isNamed(value),
    );
    const isFound = (): boolean =>
      column.encoding.distinct.some((value) => !column.isMissing(value) && isNamed(value));
    if (name?.kind === 'name' && number === undefined && !span && !isFound())
      await warnOfName(name, filter, column, terms, context);
  }
  return (value) => Number(tests.some((test) => test(value)) === (filter.comparator === '='));
}

async function nameTest(
  name: Name | Constant,
  use: FieldUse,
  { column, terms }: Reader,
  context: OperationContext,
): Promise<(id: number) => boolean> {
  if (name.kind === 'constant') {
    const wanted = terms.add(name.term);
    const canonical = terms.source?.canonical(wanted);
    return (id) => id === wanted || id === canonical;
  }
  const [isCalled, folded] = [terms.called(name.text), foldName(name.text)];
  const labelsOf = (id: number): string[] => [labelOfCode(id, use.field, terms) ?? terms.label(id)];
  const fits = (id: number): boolean =>
    isCalled(id) ||
    (use.field.labels !== undefined && foldName(labelOfCode(id, use.field, terms) ?? '\0') === folded);
  const found = Array.from(column.encoding.distinct.filter((id) => id !== 0 && fits(id)));
  // A term that fits by a label that is not shown counts as exact.
  const isExact = (id: number): boolean =>
    ![...labelsOf(id), ownName(terms.term(id))].some((each) => foldName(each) === folded) ||
    isSpeltExactly(name.text, labelsOf(id), ownName(terms.term(id)));
  const exact = found.filter(isExact);
  const isStrict = exact.length > 0 || (found.length > 0 && (await isExactlyInData(name, use, context)));
  const wanted = new Set(isStrict ? exact : found);
  return (id) => wanted.has(id);
}

function fieldComparison(
  { field, other: otherField, comparator }: FieldFilter & { kind: 'compareFields' },
  own: Reader,
  other: Reader,
  context: RunContext,
): ValueTest {
  const [unit, otherUnit] = [unitOfTime(field), unitOfTime(otherField)];
  const inSeconds = (number: number, size: Duration | undefined): number =>
    unit && otherUnit ? secondsIn({ ...size!, count: size!.count * number }) : number;
  const isEquality = comparator === '=' || comparator === '!=';
  return (a, b) => {
    const [x, y] = isEquality ? [own.amount(a), other.amount(b)] : [own.number(a), other.number(b)];
    if (!Number.isNaN(x) && !Number.isNaN(y))
      return Number(ORDERS[comparator](inSeconds(x, unit), inSeconds(y, otherUnit)));
    const holds = (): boolean =>
      other.spans(b).some((span) => bestIn(windowFor(comparator, span, context), own.spans(a)) > 0);
    if (isEquality)
      return Number(
        (own.id(a) === other.id(b) || ((own.isTime(a) || other.isTime(b)) && holds())) ===
          (comparator === '='),
      );
    if (own.spans(a).length > 0 && other.spans(b).length > 0) return Number(holds());
    const isOwnUnfit = Number.isNaN(x) && own.spans(a).length === 0;
    const isTimeWanted = isOwnUnfit ? other.isTime(b) : Number.isNaN(x);
    return unfit(isOwnUnfit ? own.id(a) : other.id(b), isTimeWanted ? 'a time' : 'a number');
  };
}
