import { GAP_FIELD } from '../tokens/read-fields.js';
import { is, misfit, type Direction, type Token } from '../tokens/token.js';
import {
  isIntensive,
  isMoney,
  isNumeric,
  isTally,
  kindOf,
  says,
  unitOf,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { PAYMENTS } from '../vocabulary/ordinary-english.js';
import { singularOf, stemSet, stemsOf, unitNamed } from '../vocabulary/stems.js';
import { mainAmount, soleAmount } from '../vocabulary/vocabulary.js';
import { isOnCalendar, type Condition } from './condition.js';
import type { Said } from './read-outline.js';
import type { Aggregate, Measure } from './request.js';
import type { TokenList } from './token-list.js';

const PAYMENT_STEMS = stemSet(PAYMENTS);
const STATUS = /status|outcome|result|state|disposition/;

/** What a numeric field means alone: its total, where that makes sense. */
export function usualAggregate(field: FieldEntry): Aggregate {
  if (says(field, 'maximum')) return 'max';
  if (says(field, 'minimum')) return 'min';
  return isIntensive(field) ? 'mean' : 'sum';
}

/** Of a highest and a lowest temperature, "the hottest" means the first. */
export function preferExtreme(list: TokenList, field: FieldEntry, direction: Direction | undefined): void {
  if ((says(field, 'maximum') && direction !== 'high') || (says(field, 'minimum') && direction !== 'low'))
    list.cost += 0.25;
}

/** The measure that was said, apart from any "highest" before it, and an "average" that is of groups. */
export function measureOf(list: TokenList, said: Said, words = said.words): Measure {
  const { thing, token } = said;
  const field = thing?.field;
  const has = (kind: Token['kind']): boolean => words.includes(kind);
  if (has('share') || has('rate')) return shareOf(list, said);
  const named = words.filter((word) => word === 'mean' || word === 'median' || word === 'sum') as Aggregate[];
  if (named.filter((word) => word !== 'sum').length > 1) misfit(token);
  if (!field) {
    // "the average gift", "the total for each fund", "how much was raised"
    const main = mainAmount(list.vocabulary);
    const isOfMoney =
      !has('count') &&
      !has('often') &&
      !has('distinct') &&
      !is(thing, 'times') &&
      (named.length > 0 || has('howMuch')) &&
      (!thing ||
        has('howMuch') ||
        (named.includes('sum')
          ? stemsOf(thing.text).some((stem) => PAYMENT_STEMS.has(stem))
          : !isPlural(thing)));
    if (isOfMoney && main && !(has('howMuch') && soleAmount(list.vocabulary) && nameAfter(list, token)))
      return { aggregate: named.find((word) => word !== 'sum') ?? 'sum', field: main };
    if (named.some((word) => word !== 'sum') || (has('distinct') && !thing && !nameAfter(list, token)))
      misfit(token, 'it does not say of what');
    const tally = soleAmount(list.vocabulary);
    if (has('howMuch') && !thing)
      return { aggregate: 'sum', field: tally ?? misfit(token, 'it does not say of what') };
    if (words.length === 1 && has('sum') && !thing && !nameAfter(list, token))
      return {
        aggregate: 'sum',
        field: list.vocabulary.isOfReadings && tally ? tally : misfit(token, 'it does not say of what'),
      };
    const name = !thing && !has('often') && !is(said.rank, 'frequent') ? nameAfter(list, token) : undefined;
    if (
      !name ||
      !tally ||
      !isTally(tally) ||
      name.condition!.kind !== 'oneOf' ||
      STATUS.test(name.condition!.field.spoken) ||
      (list.vocabulary.isSeries && !has('count'))
    )
      return { aggregate: 'count' };
    list.warnings.push(`"${name.text}" was counted by ${tally.spoken}, and not by ${list.vocabulary.noun}.`);
    return { aggregate: 'sum', field: tally };
  }
  const isAmount = isNumeric(field) || field === GAP_FIELD;
  if (has('distinct') || !isAmount) {
    const isCounted =
      has('count') ||
      has('distinct') ||
      said.comparison ||
      is(said.rank, 'most', 'more') ||
      (has('sum') && isPlural(thing!));
    if (named.some((word) => word !== 'sum') || !isCounted) misfit(thing!, `${field.spoken} is no number`);
    if (thing!.saidAs || (kindOf(field) === 'flag' && !has('distinct'))) misfit(thing!);
    return { aggregate: 'distinct', field };
  }
  if (has('count') && field !== GAP_FIELD && !isCountable(thing!)) {
    // "How many stores", where a store is a number.
    if (isIntensive(field) || isMoney(field) || !isPlural(thing!) || says(field, 'delay') || named.length > 0)
      misfit(thing!, `${field.spoken} is not counted`);
    list.warnings.push(`The different values of ${field.spoken} were counted. For their sum, say "total".`);
    return { aggregate: 'distinct', field };
  }
  if (words.length === 0 && !said.rank && !said.comparison && list.beside(thing!, -1, 'any')?.text === 'with')
    misfit(thing!, 'nothing is asked of it');
  preferExtreme(list, field, said.rank?.direction);
  return {
    aggregate:
      named.find((word) => word !== 'sum') ??
      named[0] ??
      (has('count') && isPlural(thing!) && !field.spoken.endsWith('s') ? 'sum' : usualAggregate(field)),
    field,
  };
}

const isPlural = ({ text }: Token): boolean => text.split(' ').some((word) => singularOf(word) !== word);

function isCountable(token: Token): boolean {
  const field = token.field!;
  const words = field.spoken.split(' ');
  if (
    isTally(field) ||
    kindOf(field) === 'flag' ||
    (unitOf(field) && unitNamed(token.text) === unitOf(field))
  )
    return true;
  if (
    isMoney(field) ||
    (token.saidAs === 'verb' &&
      !words.includes(token.text) &&
      words.every((word) => singularOf(word) === word))
  )
    return false;
  return (
    words.some((word) => singularOf(word) !== word || (word === token.text && token.saidAs === 'verb')) ||
    (isPlural(token) && !words.includes(singularOf(token.text)))
  );
}

/** "sheep" in "how many sheep", where it stands for the noun. */
function nameAfter(list: TokenList, token: Token): Token | undefined {
  const next = list.beside(token, 1, 'count', 'sum', 'distinct');
  return next?.condition?.kind === 'oneOf' ? next : undefined;
}

/** Takes out of the clause the conditions that the share is of. The rest say among which events. */
function shareOf(list: TokenList, { token, thing, words }: Said): Measure {
  const own = list.tokens.find((each) => is(each, 'share', 'rate'))!;
  const untimed = (tokens: readonly Token[]): Token[] => {
    const all = tokens.filter(({ condition }) => condition);
    return all.some(({ condition }) => !isOnCalendar(condition!))
      ? all.filter(({ condition }) => !isOnCalendar(condition!))
      : all;
  };
  const later = list.after(own);
  const verb = later.findIndex(
    (each, index) =>
      is(each, 'auxiliary', 'light', 'verb') &&
      each.text !== "'s" &&
      later.slice(index).some(({ condition }) => condition),
  );
  // "cancellation rate", "coal as a share of the total"
  const isAs = list.beside(own, -1, 'any')?.text === 'as';
  const adjective = isAs ? list.before(own).findLast(({ condition }) => condition) : list.beside(own, -1);
  const chosen =
    adjective?.condition && (!thing || isAs)
      ? [adjective]
      : verb >= 0
        ? untimed(later.slice(verb))
        : untimed(later).slice(-1);
  if (own.kind === 'rate' && !adjective?.condition && list.beside(own, 1)?.text !== 'of') misfit(own);
  const isOfGroups = list.find('having') && thing?.field && !isNumeric(thing.field);
  if ((chosen.length === 0 && !isOfGroups) || words.some((word) => word === 'mean' || word === 'median'))
    misfit(token, 'it does not say what the share is of');
  const conditions: Condition[] = isOfGroups ? [] : chosen.map(({ condition }) => condition!);
  if (!isOfGroups) list.remove(...chosen);
  return { aggregate: 'share', field: thing?.field, conditions };
}
