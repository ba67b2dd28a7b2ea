import { is, isPlural, misfit, namesAmount, type Token } from '../tokens/token.js';
import { isIntensive, isLengthOfTime, isMoney, kindOf, says, type FieldEntry } from '../vocabulary/fields.js';
import { isPast } from '../vocabulary/stems.js';
import type { Comparison } from './comparison.js';
import { impliedField } from './implied-field.js';
import type { TokenList } from './token-list.js';
import { fieldsIn, inUnitOf, suitsUnit } from './units.js';

// Settles what each number is compared with: a field of each event, or the count or total of a group.

const AGGREGATES = ['sum', 'mean', 'median', 'count', 'distinct', 'periodic'] as const;
const BETWEEN = ['auxiliary', 'light', 'verb', 'preposition', 'first', 'last', 'not', 'any'] as const;

export function attachComparisons(list: TokenList): void {
  for (const token of list.each('number')) attachNumber(list, token);
  // In "demand over 250 kW", the unit names the field once more.
  for (const token of list.each('comparison')) {
    const [previous, next] = [list.beside(token, -1, ...BETWEEN), list.beside(token, 1)];
    if (namesAmount(next) && next.field === previous?.field && previous!.kind === 'field') list.remove(next);
  }
  let last: FieldEntry | undefined;
  for (const token of list.each('comparison'))
    last = attachToCount(list, token) ? undefined : attachToField(list, token, last);
}

/** "8 cylinder cars", "3 or 5 cylinders", "had 3 orders", but not "the top 3 costs" */
function attachNumber(list: TokenList, token: Token): void {
  const [previous, next] = [list.beside(token, -1), list.beside(token, 1, 'or', 'comma', 'number')];
  if (is(previous, 'top', 'first', 'last', 'extreme', 'which') && previous!.text !== 'what') return;
  const isHad =
    is(next, 'field', 'events') &&
    is(previous, 'auxiliary') &&
    previous!.end === token.start &&
    list.before(token).length > 2 &&
    !is(list.beside(previous!, -1), 'which');
  if (namesAmount(next) && is(list.beside(token, 1), 'or', 'comma')) {
    const others = list.between(token, next);
    const values = [token, ...others].flatMap(({ number }) => number ?? []);
    list.join(
      token,
      { kind: 'oneOf', field: next.field!, values },
      ...others,
      next,
      is(previous, 'either') ? previous : undefined,
    );
  } else if (namesAmount(next) || isHad)
    list.replace(token, {
      ...token,
      kind: 'comparison',
      comparison: { bounds: [{ comparator: '=', value: token.number! }] },
    });
}

/** The field that is named on either side of a comparison. */
function mentionBeside(list: TokenList, token: Token): Token | undefined {
  const { unit } = token.comparison!;
  const link = list.beside(token, 1);
  // "10 mm of rain", "$500 in fees"
  const following = list.beside(
    link?.text === 'in' || link?.text === 'for' || (link?.text === 'of' && unit) ? link : token,
    1,
    'sum',
  );
  const suits = (each: Token | undefined): each is Token =>
    namesAmount(each) &&
    (token.field ?? each.field) === each.field &&
    (suitsUnit(each.field!, unit) || fieldsIn(list.vocabulary, unit).length === 0);
  // "delayed by over an hour"
  const by = list.beside(token, -1);
  const verb = by?.text === 'by' && list.beside(by, -1)?.saidAs === 'verb' ? list.beside(by, -1) : undefined;
  // "under 5 that grossed"
  const isApart = following?.saidAs === 'verb' && following === link && following.start > token.end;
  // "did the pH of the effluent drop under 6"
  const subject = list.isYesOrNo ? list.beside(token, -1, ...BETWEEN, 'condition') : undefined;
  if (!suits(following) || isApart) return [verb ?? list.beside(token, -1, ...BETWEEN), subject].find(suits);
  // "More than 30 prices" counts them.
  const isCounted =
    isIntensive(following.field!) &&
    isPlural(following) &&
    !following.field!.spoken.endsWith('s') &&
    !/goals|points/.test(following.text);
  return isCounted ? misfit(following) : following;
}

/** "more than 10 orders", "at least twice", "whose number of orders is over 10" */
function attachToCount(list: TokenList, token: Token): boolean {
  const { bounds, unit } = token.comparison!;
  if (unit === 'times') {
    // "renewed twice", where a field counts the renewals
    const verb = list.beside(token, -1);
    const counter = verb?.field ?? (verb?.condition?.kind === 'some' ? verb.condition.field : undefined);
    if (
      counter &&
      isPast(verb!.text) &&
      kindOf(counter) === 'number' &&
      /s$|count|times|number/.test(counter.spoken) &&
      !counter.unit
    ) {
      list.join(token, { kind: 'compare', field: counter, comparison: { bounds } }, verb);
      return true;
    }
    list.replace(token, { ...token, kind: 'having', comparison: { bounds } }, { ...token, kind: 'times' });
    return true;
  }
  if (!unit && token.text.startsWith('within')) misfit(token);
  if (unit || token.field) return false;
  // "Longer than 90 days" and "took over 90 days" count no days.
  const isLength =
    /^(?!fewer|greater|higher|lower)\w+er than/.test(token.text) ||
    (/^(?:took|takes?|taken)$/.test(list.beside(token, -1)?.text ?? '') &&
      list.beside(token, 1)?.field?.part);
  if (isLength && !mentionBeside(list, token)) misfit(token);
  // "more than 6 of the years"
  const link = list.beside(token, 1);
  const owner = link?.text === 'of' ? list.beside(link, 1, 'their') : undefined;
  if (is(owner, 'events') || owner?.field?.part) list.remove(link);
  const isBeforeEvents = is(link, 'events') && isPlural(link!) && link!.start === token.end;
  if (!isBeforeEvents && mentionBeside(list, token)) return false;
  // In "3 or more no-shows", a name stands for the noun.
  const isBeforeNoun =
    is(list.beside(token, 1, 'condition', 'word', 'distinct'), 'events', 'times', 'field') ||
    link?.hasPluralNoun === true ||
    (link?.isBareName === true &&
      (token.text.endsWith(' one') ||
        [link, list.beside(link, 1)].some((each) => each?.isBareName && isPlural(each))));
  const events = list.beside(token, -1, ...BETWEEN);
  const count = is(events, 'events') ? list.beside(events!, -1) : events;
  const isAfterCount =
    is(count, 'count') && count!.text !== 'how many' && list.keyBefore(count!) !== undefined;
  if (isBeforeNoun || isAfterCount) testGroups(list, token, isBeforeNoun ? token : count!, { bounds });
  return isBeforeNoun || isAfterCount;
}

/** A condition on groups stands before what it is about. */
function testGroups(list: TokenList, token: Token, first: Token, comparison: Comparison): void {
  const having = { ...token, kind: 'having', comparison } as const;
  if (first === token) return list.replace(token, having);
  list.remove(token);
  list.replace(first, having, first);
}

function attachToField(list: TokenList, token: Token, last: FieldEntry | undefined): FieldEntry {
  const mention = mentionBeside(list, token);
  // "over 5 and under 10"
  const isContinued =
    last && is(list.beside(token, -1), 'and', 'or', 'but') && suitsUnit(last, token.comparison!.unit);
  const field = mention?.field ?? token.field ?? (isContinued ? last : impliedField(list, token));
  // "8 hours of downtime"
  const { bounds, unit = mention?.unit } = token.comparison!;
  const comparison = inUnitOf(field, { ...token, comparison: { bounds, unit } }, list);
  // "sites that average more than 7 nitrate"
  const average = list.beside(token, -1);
  if (mention && is(average, 'mean') && list.after(token).includes(mention)) {
    list.remove(average);
    list.replace(mention, average!, mention);
  }
  const opening = mention && firstAggregate(list, mention);
  const isAfter = mention !== undefined && list.before(token).includes(mention);
  const first = isAfter ? opening! : token;
  const isAggregated = opening !== mention;
  const isCounted = mention !== undefined && !isAfter;
  if (list.tokens.at(-1)!.text === 'each' && isMoney(field) && !isIntensive(field))
    misfit(list.tokens.at(-1)!, `${field.spoken} is no price for one`);
  const isOfGroups = isAggregated
    ? !is(list.beside(opening!, -1), 'extreme', 'most') &&
      (list.keyBefore(first) !== undefined || list.isYesOrNo)
    : isTotalMeant(list, first, field, !isAfter, isCounted);
  if (isOfGroups && !isAggregated && !isCounted && !list.isSummed && !/^\d+$/.test(token.text))
    list.warnings.push(
      `The total ${field.spoken} was compared, and not that of one ${list.vocabulary.noun}.`,
    );
  if (isOfGroups && !/^\d+$/.test(token.text)) {
    if (!mention) list.replace(token, token, { ...token, kind: 'field', field });
    testGroups(list, token, first, comparison);
  } else {
    // In "the highest cost under 100", the cost is also what is asked for.
    const isAsked =
      isAggregated ||
      (isAfter &&
        is(
          list.beside(mention, -1),
          'extreme',
          'most',
          'howMuch',
          ...(mention.saidAs ? [] : (['by'] as const)),
        ));
    list.join(token, { kind: 'compare', field, comparison }, isAsked ? undefined : mention);
  }
  return field;
}

function firstAggregate(list: TokenList, token: Token): Token {
  const previous = list.beside(token, -1);
  return is(previous, ...AGGREGATES) ? firstAggregate(list, previous!) : token;
}

/** "Counties that sent over 500 animals" is about totals, and "counties with a shipment of over 500" is not. */
function isTotalMeant(
  list: TokenList,
  first: Token,
  field: FieldEntry,
  isNumberFirst: boolean,
  isCounted: boolean,
): boolean {
  const key = list.keyBefore(first);
  const between = key ? list.between(key, first) : list.before(first);
  // "inspections at places with over 100 seats"
  if (
    key &&
    is(list.beside(key, -1), 'preposition') &&
    list.before(key).some(({ kind }) => kind === 'events')
  )
    return false;
  if (key && list.isSummed && !isIntensive(field)) return true;
  if (
    isIntensive(field) ||
    // "Over 100 hours of overtime" add up, and a wait of over an hour does not.
    (isLengthOfTime(field) &&
      !(!isCounted && list.beside(first, 1)?.text === 'of') &&
      !(isCounted && /overtime|\bot\b|downtime|labou?r|work/.test(field.spoken)) &&
      !says(field, 'worked')) ||
    /\b(?:delay|pop|population|stock|inventory|balance)\b/.test(field.spoken)
  )
    return false;
  // "over 25 ml in one record"
  if (list.after(first).some((each) => is(each, 'events') && is(list.beside(each, -1), 'any'))) return false;
  // "over 5000 in a year"
  const isInPeriod = list.after(first).some((each) => each.field?.part && is(list.beside(each, -1), 'any'));
  if (isInPeriod && (key || list.isYesOrNo) && !between.some((each) => is(each, 'not', 'no'))) return true;
  if (between.some((each) => is(each, 'events', 'any', 'first', 'last', 'most', 'extreme', 'not', 'no')))
    return false;
  if (!key) return list.isYesOrNo && isNumberFirst && between.some(({ kind }) => kind === 'verb');
  if (is(list.beside(key, -1, 'any'), 'by', 'per', 'each') || is(list.beside(first, 1, 'field'), 'any'))
    return false;
  // A day's sales are those of all its rows.
  const isOfPeriod =
    key.field!.part !== undefined && !(isMoney(field) && between.some(({ text }) => text === 'did'));
  return isNumberFirst || !(isOfPeriod || list.vocabulary.isOfReadings);
}
