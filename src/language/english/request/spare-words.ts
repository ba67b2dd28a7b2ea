import type { TokenList } from '../conditions/token-list.js';
import { is, isPlural, type Token } from '../tokens/token.js';
import { GAP_FIELD, isDuration, isNumeric, kindOf } from '../vocabulary/fields.js';
import { ATTRIBUTES } from '../vocabulary/ordinary-english.js';
import { isPast, singularOf, stemSet } from '../vocabulary/stems.js';

const OF_A_THING = stemSet(`${ATTRIBUTES} name`);

/** The passes before have taken what these say. */
const SETTLED = new Set<Token['kind']>(
  'condition modifier preposition auxiliary light verb word any same anyOther their again earlier but also unit'.split(
    ' ',
  ) as Token['kind'][],
);

/** The tokens that say what is asked. */
export const askingTokens = (list: TokenList): Token[] =>
  list.tokens.filter((token) => !SETTLED.has(token.kind) && !isSpare(list, token));

/** In "county received events", the field is only a part of the noun. */
export function joinOwnNoun(list: TokenList): void {
  for (const token of list.each('field')) {
    const next = list.beside(token, 1);
    if (is(next, 'events') && singularOf(`${token.text} ${next!.text}`) === list.vocabulary.ownNoun)
      list.remove(token);
  }
}

/** Whether a word only leads to another, or repeats it. */
function isSpare(list: TokenList, token: Token): boolean {
  const next = list.beside(token, 1);
  switch (token.kind) {
    case 'by':
      // "covered by notices"
      if (
        is(next, 'events') &&
        isPast(list.beside(token, -1)?.text ?? '') &&
        is(list.beside(token, -1), 'light', 'verb')
      )
        return true;
      // "by Vulcan", and not "by weekday"
      if (isAgent(list, next) || (token.text === 'across' && next?.isBareName)) return true;
      if (!is(next, 'condition', 'either', 'both')) return !next || is(next, 'any', 'same');
      return next!.condition?.kind !== 'recurring' && !is(list.beside(next!, 1), 'field');
    // "North vs South: how many each?"
    case 'each':
      return !next;
    case 'number':
      return token.text === 'two'
        ? list.beside(token, -1)?.field === GAP_FIELD
        : token.text === 'one' && next?.field?.part !== undefined;
    case 'and':
    case 'comma': {
      const joined = list.beside(token, 1, 'preposition', 'auxiliary', 'light', 'verb', 'any', 'their', 'by');
      return !next || is(joined, 'condition', 'modifier', 'having', 'unit');
    }
    case 'events':
    case 'field':
      if (is(list.beside(token, -1), 'by') && isAgent(list, token)) return true;
      return next?.kind === 'field' && leadsToField(list, token, next);
    default:
      return false;
  }
}

/** "by members aged over 30" says whose events they are, and groups nothing. */
function isAgent(list: TokenList, token: Token | undefined): boolean {
  if (token?.field?.place !== 'subject' || !isPlural(token)) return false;
  const field = list.beside(token, 1, 'preposition', 'auxiliary', 'any')?.condition?.field;
  return field !== undefined && field !== token.field && kindOf(field) !== 'time';
}

/** "order" in "order total", "customer" in "customer age" */
function leadsToField(list: TokenList, token: Token, next: Token): boolean {
  const field = next.field!;
  if (token.field === field) return token.saidAs === 'verb' && next.saidAs !== 'verb';
  if (next.start !== token.end || next.saidAs === 'verb') return false;
  // In "which orders cost most", the second word is a verb.
  if (isNumeric(field) && is(list.beside(token, -1), 'which', 'each', 'per', 'count', 'number')) return false;
  if (!token.field) return true;
  if (kindOf(token.field) === 'time') return isDuration(field);
  const isAttribute =
    isNumeric(field) || (kindOf(field) === 'name' && field.stems.some((stem) => OF_A_THING.has(stem)));
  return kindOf(token.field) === 'name' && token.saidAs !== 'pronoun' && isAttribute;
}

/** "Leaving out Holstein cows, how many" asks nothing about cows. */
export const isBeforeCount = (list: TokenList, token: Token): boolean =>
  list.beside(token, -1)?.condition !== undefined &&
  list.after(token).some(({ text }) => text === 'how many');

/** Whether a field is not what the words up to `last` work out, though it is the next to be mentioned. */
export function isBeyondReach(list: TokenList, last: Token | undefined, thing: Token): boolean {
  const { field } = thing;
  if (!field) return false;
  // "took the longest to close"
  if (kindOf(field) === 'time' && list.beside(thing, -1, 'condition', 'word')?.text === 'to') return true;
  if (!last || isNumeric(field)) return false;
  const [next, second] = list.between(last, thing);
  // "the total from donors"
  if (last.kind === 'sum' && /^(?:from|to)$/.test(next?.text ?? '')) return true;
  // In "the most golds in the winter games", a name stands for the noun.
  return (
    next?.condition !== undefined &&
    isPlural(next) &&
    next.cost > 0 &&
    (second?.condition?.kind === 'time' || (is(second, 'preposition') && second!.text !== 'of'))
  );
}
