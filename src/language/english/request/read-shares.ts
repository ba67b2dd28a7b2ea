import { isOnCalendar } from '../conditions/condition.js';
import type { TokenList } from '../conditions/token-list.js';
import { is, isPlural, misfit, type Token } from '../tokens/token.js';
import { isNumeric, kindOf } from '../vocabulary/fields.js';
import type { Quantity } from './quantity.js';
import type { Measure } from './request.js';

/** Takes out of the clause the conditions that the share is of. Those that stay say among which events. */
export function shareOf(list: TokenList, quantity: Quantity): Measure {
  const { field } = quantity;
  if (
    field &&
    (/^(?:flag|time)$/.test(kindOf(field)) ||
      (quantity.thing!.saidAs && !isNumeric(field)) ||
      quantity.thing!.saidAs === 'owner')
  )
    misfit(quantity.thing!);
  if (field && quantity.has('sum') && !isNumeric(field) && !isPlural(quantity.thing!))
    misfit(quantity.thing!, `${field.spoken} is no number`);
  if (quantity.comparison && field) misfit(quantity.thing!, 'ask for the share itself');
  // "what share of customers placed over 5 orders"
  const isOfGroups = list.find('having') && field && !isNumeric(field);
  const chosen = isOfGroups ? [] : sharedBy(list, quantity);
  if ((chosen.length === 0 && !isOfGroups) || quantity.average)
    misfit(quantity.token, 'it does not say what the share is of');
  list.remove(...chosen);
  return { aggregate: 'share', field, conditions: chosen.map(({ condition }) => condition!) };
}

function sharedBy(list: TokenList, { thing }: Quantity): Token[] {
  const word = list.find('share', 'rate')!;
  // "coal as a share of the total"
  if (list.beside(word, -1, 'any')?.text === 'as') return conditionsIn(list.before(word)).slice(-1);
  // "coal's share of the total"
  const owner = list.beside(word, -1)?.text === "'s" && list.beside(word, -1, 'auxiliary');
  if (
    owner &&
    owner.condition &&
    conditionsIn(list.after(word)).every(
      ({ condition }) => condition!.kind === 'some' || isOnCalendar(condition!),
    )
  )
    return [owner];
  // "cancellation rate"
  const adjective = list.beside(word, -1);
  if (adjective?.condition && !thing) return [adjective];
  if (word.kind === 'rate' && list.beside(word, 1)?.text !== 'of') misfit(word);
  // "share of strikes in Texas that happened at night", or else the last condition
  const rest = list.after(word);
  // What follows "out of" says among which events.
  const among = rest.findIndex(
    ({ text }, at) => /^(?:out of|among|amongst)$/.test(text) && conditionsIn(rest.slice(0, at)).length > 0,
  );
  const later = among < 0 ? rest : rest.slice(0, among);
  const verb = later.findIndex((token) => is(token, 'auxiliary', 'light', 'verb') && token.text !== "'s");
  const said = verb < 0 ? [] : conditionsIn(later.slice(verb));
  return said.length > 0 ? said : conditionsIn(later).slice(-1);
}

/** Beside another condition, "in 2012" or "except sheep" says among which events. */
export function conditionsIn(tokens: readonly Token[]): Token[] {
  const all = tokens.filter(({ condition }) => condition);
  const untimed = all.filter(({ condition, isExcepted }) => !isOnCalendar(condition!) && !isExcepted);
  return untimed.length > 0 ? untimed : all;
}
