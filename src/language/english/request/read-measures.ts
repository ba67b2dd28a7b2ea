import type { Direction } from '../conditions/comparison.js';
import type { TokenList } from '../conditions/token-list.js';
import { is, isPlural, misfit, PENALTY, type Token } from '../tokens/token.js';
import { KINDS } from '../vocabulary/event-words.js';
import {
  GAP_FIELD,
  holdsPeople,
  isAmount,
  isIdentifier,
  isIntensive,
  isMoney,
  isTally,
  isToll,
  kindOf,
  says,
  unitOf,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { mainAmount, paidAmount, soleAmount, subjectOf } from '../vocabulary/likely-fields.js';
import { PAYMENTS, TALLIES } from '../vocabulary/ordinary-english.js';
import { isPast, singularOf, stemOf, stemSet, stemsOf, unitNamed } from '../vocabulary/stems.js';
import type { Quantity } from './quantity.js';
import { shareOf } from './read-shares.js';
import { COUNT, type Aggregate, type Measure } from './request.js';

const PAYMENT_STEMS = stemSet(PAYMENTS);
const TALLY_STEMS = stemSet(`${TALLIES} total of item animal`);
const GOODS =
  /species|animal|breed|crop|product|item|sku|commodity|goods|title|description|^(?:class|kind|type)$/;

/** These are totals, even where the column is a price. */
const OF_INCOME = /^(?:revenue|sales|turnover|income|takings|money|dollars|spend(?:ing)?)$/;

/** What a numeric field means alone: its total, where that makes sense. */
export function usualAggregate(field: FieldEntry): Aggregate {
  if (says(field, 'maximum')) return 'max';
  if (says(field, 'minimum')) return 'min';
  return isIntensive(field) ? 'mean' : 'sum';
}

/** Of a highest and a lowest temperature, "the hottest" means the first. */
export function preferExtreme(list: TokenList, field: FieldEntry, direction: Direction | undefined): void {
  if ((says(field, 'maximum') && direction !== 'high') || (says(field, 'minimum') && direction !== 'low'))
    list.cost += PENALTY.tie;
}

/** What a quantity works out, apart from any "highest" before it. */
export function measureOf(list: TokenList, quantity: Quantity): Measure {
  const { field } = quantity;
  if (quantity.has('share', 'rate')) return shareOf(list, quantity);
  if (quantity.words.filter((word) => word === 'mean' || word === 'median').length > 1)
    misfit(quantity.token);
  // In "with a total under 20", the total is a field.
  if (
    !quantity.thing &&
    !quantity.comparison &&
    !quantity.rank &&
    list.beside(quantity.token, -1, 'any')?.text === 'with'
  )
    misfit(quantity.token);
  // "How many titles mention it" asks for the events that have such a title.
  const isSearched = list.conditions.some((each) => each.kind === 'mentions' && each.field === field);
  if (
    isSearched &&
    quantity.words.join() === 'count' &&
    (/title|description|note|comment|subject/.test(field!.spoken) || KINDS.has(field!.stems[0]!))
  )
    return COUNT;
  // "how many marks are between 40 and 44"
  const isTested = list.conditions.some((each) => each.kind === 'compare' && each.field === field);
  if (isTested && quantity.words.join() === 'count' && isIntensive(field!)) return COUNT;
  if (!field) return moneyOf(list, quantity) ?? countOf(list, quantity);
  return quantity.has('distinct') || !isAmount(field)
    ? distinctOf(list, quantity, field)
    : amountOf(list, quantity, field);
}

/** "the average gift", "the total for each fund", "how much was raised" */
function moneyOf(list: TokenList, quantity: Quantity): Measure | undefined {
  const { thing, average } = quantity;
  if (quantity.words.length === 0 || quantity.has('count', 'often', 'distinct') || is(thing, 'times'))
    return undefined;
  // "Total orders" and "average orders" are counts.
  const isOfMoney =
    !thing ||
    quantity.has('howMuch') ||
    (average ? !isPlural(thing) : stemsOf(thing.text).some((stem) => PAYMENT_STEMS.has(stem)));
  const isOfGoods = quantity.has('howMuch') && nameAfter(list, quantity) && soleAmount(list.vocabulary);
  // "How much was paid out" is about that column, and not about the claims that had some.
  const said = list.tokens.find(({ condition }) => condition?.kind === 'some' && isMoney(condition.field));
  if (said && !thing && isPast(said.text)) misfit(said);
  const isPaid = list.tokens.some(({ text }) => /^(?:paid|pays?|charged?|billed)$/.test(text));
  const field = isOfMoney && !isOfGoods ? (isPaid ? paidAmount : mainAmount)(list.vocabulary) : undefined;
  return field && { aggregate: average ?? 'sum', field };
}

/** The number of events, or the sum of what they count. */
function countOf(list: TokenList, quantity: Quantity): Measure {
  const { vocabulary } = list;
  const refuse = (): never => misfit(quantity.token, 'it does not say of what');
  const isOfOther = list.conditions.some(({ kind }) => kind === 'some') && quantity.has('count');
  // "the average for GOOG", where a row has one number
  if (quantity.average)
    return {
      aggregate: quantity.average,
      field: (!quantity.thing && !isOfOther && vocabulary.isOfReadings && soleAmount(vocabulary)) || refuse(),
    };
  const money =
    quantity.thing?.text === 'sales' &&
    !quantity.has('count') &&
    !is(quantity.rank, 'most', 'more') &&
    !quantity.comparison
      ? mainAmount(vocabulary)
      : undefined;
  if (money)
    list.warnings.push(`"Sales" was taken for ${money.spoken}. To count them, say "number of sales".`);
  if (quantity.thing) return money ? { aggregate: 'sum', field: money } : COUNT;
  const [name, amount] = [nameAfter(list, quantity), soleAmount(vocabulary)];
  if (quantity.has('howMuch')) return { aggregate: 'sum', field: amount ?? refuse() };
  if ((!name || name.hasPluralNoun) && quantity.has('distinct')) refuse();
  // The same dog may have several rows.
  const subject = subjectOf(vocabulary);
  if (quantity.has('distinct')) {
    if (!subject?.names || !isIdentifier(subject)) refuse();
    list.warnings.push(`The different values of ${subject!.spoken} were counted.`);
    return { aggregate: 'distinct', field: subject };
  }
  if (!name && quantity.words.join() === 'sum')
    return { aggregate: 'sum', field: (vocabulary.isOfReadings && amount) || refuse() };
  const isOfEvents =
    quantity.has('often') || is(quantity.rank, 'frequent') || (vocabulary.isSeries && !quantity.has('count'));
  if (
    isOfEvents ||
    !name ||
    !amount ||
    !countsGoods(amount) ||
    !(vocabulary.isOfReadings || GOODS.test(name.condition!.field!.spoken))
  )
    return COUNT;
  list.warnings.push(`"${name.text}" was counted by ${amount.spoken}, and not by ${vocabulary.noun}.`);
  return { aggregate: 'sum', field: amount };
}

/** A quantity or a head count does, and a count of mites does not. */
const countsGoods = ({ spoken }: FieldEntry): boolean =>
  spoken.split(' ').every((word) => TALLY_STEMS.has(stemOf(word)) || isPast(word));

/** "sheep" in "how many sheep", where a name stands for the noun. */
function nameAfter(list: TokenList, { token, rank }: Quantity): Token | undefined {
  // "when did the number of operators peak"
  const next = list.beside(rank ? (list.find('count') ?? token) : token, 1, 'count', 'sum', 'distinct');
  return next?.condition?.kind === 'oneOf' ? next : undefined;
}

function distinctOf(list: TokenList, quantity: Quantity, field: FieldEntry): Measure {
  const thing = quantity.thing!;
  const isCounted =
    quantity.has('count', 'distinct') ||
    quantity.comparison ||
    is(quantity.rank, 'most', 'more') ||
    (quantity.has('sum') && isPlural(thing));
  if (quantity.average || !isCounted) misfit(thing, `${field.spoken} is no number`);
  // "Harvests" are not the dates on which something was harvested.
  if (kindOf(field) === 'time' && !/(?:date|day|time)s?$/.test(thing.text)) misfit(thing);
  // Different orders are no different sums of sales.
  if (isAmount(field) && thing.cost >= PENALTY.indirect) misfit(thing);
  if (thing.saidAs || (kindOf(field) === 'flag' && (!quantity.has('distinct') || thing.cost > 0)))
    misfit(thing);
  // A part of a heading may be a word for the rows, as "samples" is beside a "sample number".
  const isPart = thing.cost >= PENALTY.partial && !/ (?:id|name|ref|reference|tag)$/.test(field.spoken);
  const mayBeRows = isPart && !thing.warning && !field.spoken.endsWith(singularOf(thing.text));
  // "How many plants did we send" may ask for the quantity.
  const amount =
    list.beside(thing, 1)?.text === 'did' && !holdsPeople(field) ? soleAmount(list.vocabulary) : undefined;
  const other = mayBeRows ? 'the rows' : amount && countsGoods(amount) && `the total ${amount.spoken}`;
  if (other && !quantity.has('distinct'))
    list.warnings.push(`The different values of ${field.spoken} were counted, and not ${other}.`);
  return { aggregate: 'distinct', field };
}

function amountOf(list: TokenList, quantity: Quantity, field: FieldEntry): Measure {
  const { average, rank } = quantity;
  const thing = quantity.thing!;
  // Ewes are no ages of ewes.
  if (thing.saidAs === 'owner' && quantity.has('count', 'distinct')) misfit(thing);
  if (quantity.has('count') && field !== GAP_FIELD && !isCountable(thing)) {
    // "How many stores", where a store is a number.
    const isLabel =
      isPlural(thing) && !field.unit && !isIntensive(field) && !isMoney(field) && !says(field, 'delay');
    if (!isLabel || average || quantity.has('sum')) misfit(thing, `${field.spoken} is not counted`);
    list.warnings.push(`The different values of ${field.spoken} were counted. For their sum, say "total".`);
    return { aggregate: 'distinct', field };
  }
  const isAlone = quantity.words.length === 0 && !rank && !quantity.comparison;
  if (isAlone && /^(?:with|where|whose)$/.test(list.beside(thing, -1, 'any')?.text ?? ''))
    misfit(thing, 'nothing is asked of it');
  preferExtreme(list, field, rank?.direction);
  // "How many goals" adds up a score.
  const isTotal =
    quantity.has('sum') ||
    list.isSummed ||
    (OF_INCOME.test(thing.text) && thing.cost > 0) ||
    (is(rank, 'most') && isPlural(thing) && unitNamed(thing.text.split(' ').at(-1)!) !== undefined) ||
    (quantity.has('count') && isPlural(thing) && !field.spoken.endsWith('s') && field !== list.span);
  return { aggregate: average ?? (isTotal ? 'sum' : usualAggregate(field)), field };
}

/** Whether "how many" of it is its sum: votes, miles, or bikes that were rented. */
function isCountable(token: Token): boolean {
  const field = token.field!;
  const words = field.spoken.split(' ');
  if (
    isTally(field) ||
    token.unit ||
    kindOf(field) === 'flag' ||
    (unitOf(field) && unitNamed(token.text) === unitOf(field))
  )
    return true;
  if (isMoney(field)) return false;
  if (
    isPast(words[0]!.replace(/^still/, '')) ||
    isToll(field) ||
    words.some((word) => singularOf(word) !== word)
  )
    return true;
  return token.saidAs === 'verb'
    ? words.includes(token.text)
    : isPlural(token) && !words.includes(singularOf(token.text));
}
