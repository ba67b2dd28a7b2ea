import { parseUnit, secondsIn } from '../../../core/index.js';
import { GAP_FIELD } from '../tokens/read-fields.js';
import { is, misfit, type Comparison, type Token } from '../tokens/token.js';
import {
  isIntensive,
  isLengthOfTime,
  isMoney,
  isNumeric,
  kindOf,
  says,
  unitOf,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { singularOf } from '../vocabulary/stems.js';
import { mainAmount } from '../vocabulary/vocabulary.js';
import type { TokenList } from './token-list.js';

// Settles what each number is compared with: a field of each event, or the count or total of a group.

const AGGREGATES = ['sum', 'mean', 'median', 'count', 'distinct', 'periodic'] as const;
const BETWEEN = ['auxiliary', 'light', 'verb', 'preposition', 'first', 'last', 'not', 'any'] as const;

const isAmount = (token: Token | undefined): token is Token =>
  token?.kind === 'field' &&
  token.field !== GAP_FIELD &&
  (isNumeric(token.field!) || token.field!.type === 'number');

export function attachComparisons(list: TokenList): void {
  for (const token of list.each('more')) compareFields(list, token);
  // "returned after their due date"
  for (const token of list.each('later')) {
    const [own, other] = [list.beside(token, -1, 'auxiliary'), list.beside(token, 1, 'their')];
    if (
      ![own, other].every((each) => each?.field && kindOf(each.field) === 'time') ||
      own!.field === other!.field
    )
      misfit(token);
    const comparator = token.direction === 'high' ? '>' : '<';
    list.join(
      token,
      { kind: 'compareFields', field: own!.field!, comparator, other: other!.field! },
      own,
      ...list.between(token, other!),
      other,
    );
  }
  for (const token of list.each('same')) {
    const [own, other] = [list.beside(token, -1, 'auxiliary'), list.beside(token, 1, 'preposition', 'their')];
    if (own?.field && other?.field && own.field !== other.field && list.beside(token, 1)!.text === 'as')
      list.join(
        token,
        { kind: 'compareFields', field: own.field, comparator: '=', other: other.field },
        own,
        other,
      );
  }
  for (const token of list.each('number')) {
    // "8 cylinder cars", "3 or 5 cylinders", "had 3 orders", but not "the top 3 costs"
    const next = list.beside(token, 1, 'or', 'comma', 'number');
    const previous = list.beside(token, -1);
    if (is(previous, 'top', 'first', 'last', 'extreme', 'which') && previous!.text !== 'what') continue;
    if (isAmount(next) && is(list.beside(token, 1), 'or', 'comma')) {
      const others = list.between(token, next);
      list.join(
        token,
        {
          kind: 'oneOf',
          field: next.field!,
          values: [token, ...others].flatMap(({ number }) => number ?? []),
        },
        ...others,
        next,
        is(previous, 'either') ? previous : undefined,
      );
    } else if (
      isAmount(next) ||
      (is(next, 'field', 'events') &&
        is(previous, 'auxiliary') &&
        list.tokens.indexOf(token) > 2 &&
        !is(list.beside(previous!, -1), 'which'))
    )
      list.tokens[list.tokens.indexOf(token)] = {
        ...token,
        kind: 'comparison',
        comparison: { bounds: [{ comparator: '=', value: token.number! }] },
      };
  }
  let last: FieldEntry | undefined;
  for (const token of list.each('comparison')) last = attach(list, token, last);
}

/** "more home goals than away goals", "cost higher than budget" */
function compareFields(list: TokenList, more: Token): void {
  const than = list.after(more).find(({ kind }) => kind === 'than');
  const other = than && list.beside(than, 1, 'their');
  const own = than && [list.beside(than, -1), list.beside(more, -1, ...BETWEEN)].find(isAmount);
  if (!own || !isAmount(other) || own.field === other.field) return;
  const comparator = more.direction === 'high' ? '>' : '<';
  list.join(
    more,
    { kind: 'compareFields', field: own.field!, comparator, other: other.field! },
    own,
    than,
    other,
  );
}

function attach(list: TokenList, token: Token, last: FieldEntry | undefined): FieldEntry | undefined {
  const comparison = token.comparison!;
  const { unit } = comparison;
  const directly = list.beside(token, 1, ...(unit ? [] : (['condition', 'word', 'distinct'] as const)));
  // "more than 6 of the years"
  const owner = directly?.text === 'of' && !unit ? list.beside(directly, 1, 'their') : undefined;
  if (is(owner, 'events') || owner?.field?.part) {
    list.remove(directly);
    return attach(list, token, last);
  }
  const following =
    /^(?:of|in)$/.test(directly?.text ?? '') && (unit || directly!.text === 'in')
      ? list.beside(directly!, 1, 'sum')
      : list.beside(token, 1, 'sum');
  const preceding = list.beside(token, -1, ...BETWEEN);
  const suits = (each: Token | undefined): each is Token =>
    isAmount(each) &&
    (!token.field || token.field === each.field) &&
    (suitsUnit(each.field!, unit) || byUnit(list, unit).length === 0);
  const mention = unit === 'times' ? undefined : [following, preceding].find(suits);
  if (!unit && token.text.startsWith('within')) misfit(token);
  if (
    !mention &&
    !token.field &&
    (unit === 'times' || (!unit && (is(directly, 'events', 'times', 'field') || isCountBefore(list, token))))
  ) {
    asHaving(
      list,
      token,
      is(directly, 'events', 'times', 'field') || unit
        ? token
        : list.before(token).findLast(({ kind }) => kind === 'count')!,
      { bounds: comparison.bounds },
    );
    return undefined;
  }
  // "More than 30 prices" counts them.
  if (
    mention &&
    mention === following &&
    isIntensive(mention.field!) &&
    singularOf(mention.text) !== mention.text &&
    !mention.field!.spoken.endsWith('s') &&
    !/goals|points/.test(mention.text)
  )
    misfit(mention);
  const isContinued = is(list.beside(token, -1), 'and', 'or', 'but') && last && suitsUnit(last, unit);
  const field =
    mention?.field ?? token.field ?? (isContinued ? last : undefined) ?? soleField(list, token, unit);
  const inOwnUnit = converted(list, token, field);
  const opening =
    mention && (is(list.beside(mention, -1), ...AGGREGATES) ? firstAggregate(list, mention) : undefined);
  const first = list.before(token).includes(opening ?? mention!) ? (opening ?? mention!) : token;
  const isOfGroup = /^\d+$/.test(token.text)
    ? false
    : (opening && !is(list.beside(opening, -1), 'extreme', 'most') && hasGroup(list, first)) ||
      (!opening && isTotalMeant(list, first, field, first === token));
  if (isOfGroup) {
    if (!mention) list.tokens.splice(list.tokens.indexOf(token) + 1, 0, { ...token, kind: 'field', field });
    asHaving(list, token, first, inOwnUnit);
  } else {
    const isAsked =
      opening ??
      (mention && mention === preceding && is(list.beside(mention, -1), 'extreme', 'most', 'howMuch', 'by'));
    list.join(token, { kind: 'compare', field, comparison: inOwnUnit }, isAsked ? undefined : mention);
  }
  return field;
}

/** A condition on groups stands before what it is about. */
function asHaving(list: TokenList, token: Token, first: Token, comparison: Comparison): void {
  const index = list.tokens.indexOf(first);
  const isOfTimes = token.comparison!.unit === 'times';
  list.remove(token);
  list.tokens.splice(
    index,
    0,
    { ...token, kind: 'having', comparison },
    ...(isOfTimes ? [{ ...token, kind: 'times' } as const] : []),
  );
}

const firstAggregate = (list: TokenList, token: Token): Token => {
  const previous = list.beside(token, -1);
  return is(previous, ...AGGREGATES) ? firstAggregate(list, previous!) : token;
};

/** "whose number of orders is over 10" */
function isCountBefore(list: TokenList, token: Token): boolean {
  const events = list.beside(token, -1, ...BETWEEN);
  const count = is(events, 'events') ? list.beside(events!, -1) : events;
  return is(count, 'count') && count!.text !== 'how many' && keyBefore(list, count!) !== undefined;
}

/** The field whose values the question is about, if it comes before the token. */
export const keyBefore = (list: TokenList, token: Token): Token | undefined =>
  list
    .before(token)
    .find(
      (each) =>
        each.kind === 'field' &&
        each.field !== GAP_FIELD &&
        (!isNumeric(each.field!) || is(list.beside(each, -1), 'which')) &&
        kindOf(each.field!) !== 'time',
    );

const isYesOrNo = (list: TokenList): boolean =>
  is(list.tokens[0], 'auxiliary') || list.tokens[0]!.text === 'any';

const hasGroup = (list: TokenList, token: Token): boolean =>
  keyBefore(list, token) !== undefined || isYesOrNo(list);

/** "counties that sent over 500 animals" is about totals, and "counties with a shipment of over 500" is not. */
function isTotalMeant(list: TokenList, first: Token, field: FieldEntry, isNumberFirst: boolean): boolean {
  const key = keyBefore(list, first);
  const between = key ? list.between(key, first) : list.before(first);
  if (
    isIntensive(field) ||
    isLengthOfTime(field) ||
    says(field, 'delay') ||
    between.some((each) => is(each, 'events', 'any', 'first', 'last', 'most', 'extreme', 'not', 'no'))
  )
    return false;
  if (!key) return isYesOrNo(list) && isNumberFirst && between.some(({ kind }) => kind === 'verb');
  if (is(list.beside(key, -1, 'any'), 'by', 'per', 'each') || is(list.beside(first, 1, 'field'), 'any'))
    return false;
  return isNumberFirst || !(key.field!.part || list.vocabulary.isOfReadings);
}

const isOfTime = (unit: string | undefined): boolean => unit !== undefined && parseUnit(unit) !== undefined;

function suitsUnit(field: FieldEntry, unit: string | undefined): boolean {
  if (unit === undefined || unitOf(field) === unit) return true;
  if (isOfTime(unit))
    return isLengthOfTime(field) || (!unitOf(field) && /delay|wait|time|duration|length/.test(field.spoken));
  return /^[$€£]$/.test(unit) && !field.unit && isMoney(field);
}

function byUnit(list: TokenList, unit: string | undefined): FieldEntry[] {
  const all = unit
    ? list.vocabulary.fields.filter((field) => isNumeric(field) && suitsUnit(field, unit))
    : [];
  const isLikely = (field: FieldEntry): boolean =>
    says(field, 'total') || (unit === 'year' ? says(field, 'age') : field.name === 'duration');
  const possible = all.filter((field) => unit === 'year' || !says(field, 'age'));
  return possible.some(isLikely) ? possible.filter(isLikely) : possible;
}

/** The field that a comparison is about, where no word beside it says. */
function soleField(list: TokenList, token: Token, unit: string | undefined): FieldEntry {
  const mentioned = list
    .before(token)
    .filter(isAmount)
    .map(({ field }) => field!)
    .filter((field) => suitsUnit(field, unit));
  const fields = unit && mentioned.length === 0 ? byUnit(list, unit) : mentioned.slice(-1);
  if (fields.length === 1) return fields[0]!;
  const numbers = list.vocabulary.fields.filter((field) => kindOf(field) === 'number');
  if (!unit && numbers.length === 1) return numbers[0]!;
  // "patients over 65"
  const age =
    !unit &&
    token.comparison!.bounds.every(({ value }) => value <= 110) &&
    list.vocabulary.fields.filter((field) => says(field, 'age'));
  if (age && age.length === 1) return age[0]!;
  return (!unit && mainAmount(list.vocabulary)) || misfit(token, 'it does not say what is compared');
}

/** The comparison in the field's own unit. Scripts convert lengths of time themselves, where the mapping gives the unit. */
function converted(list: TokenList, token: Token, field: FieldEntry): Comparison {
  const { bounds, unit } = token.comparison!;
  const own = unitOf(field);
  if (unit === undefined || (own === unit && !isOfTime(unit))) return { bounds };
  if (own && !(isOfTime(unit) && isOfTime(own))) misfit(token, `${field.spoken} is in ${own}`);
  if (field.unit) return { bounds, unit };
  const assumed =
    own ??
    (isOfTime(unit) && /delay|wait/.test(field.spoken) && /^(?:minute|hour)$/.test(unit) ? 'minute' : unit);
  if (!own && !(isMoney(field) && /^[$€£]$/.test(unit)))
    list.warnings.push(`${field.spoken} has no unit, and was taken to be in ${assumed}s.`);
  const factor = assumed === unit ? 1 : secondsIn(parseUnit(unit)!) / secondsIn(parseUnit(assumed)!);
  return { bounds: bounds.map((bound) => ({ ...bound, value: bound.value * factor })) };
}
