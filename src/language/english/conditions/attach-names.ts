import { isNumeral } from '../../../core/index.js';
import { is, misfit, PENALTY, type Token } from '../tokens/token.js';
import { FEW_NAMES, GAP_FIELD, kindOf, says, valuesOf, type FieldEntry } from '../vocabulary/fields.js';
import { isPast } from '../vocabulary/stems.js';
import type { Comparison } from './comparison.js';
import { suitsField, timeBounds } from './condition.js';
import type { TokenList } from './token-list.js';

// Settles which field each name, number and time belongs to.

const LINKS = ['auxiliary', 'preposition', 'by', 'light', 'any', 'either', 'both'] as const;
const ASKING = [
  'which',
  'count',
  'distinct',
  'most',
  'extreme',
  'top',
  'frequent',
  'each',
  'per',
  'share',
  'first',
  'last',
] as const;

/** "Grossed" and "worldwide" are likelier the halves of one field's name than parts of two. */
export function preferWholeNames(list: TokenList): void {
  const parts = list.tokens.flatMap(({ field, condition, cost, text }) => {
    const own = field ?? (condition?.kind === 'some' ? condition.field : undefined);
    return own && !own.part && cost >= PENALTY.partial ? { field: own, text } : [];
  });
  for (const [index, verb] of parts.entries()) {
    const next = parts[index + 1];
    const hasBoth = (field: FieldEntry): boolean => says(field, verb.text) && says(field, next!.text);
    if (isPast(verb.text) && next && next.field !== verb.field && list.vocabulary.fields.some(hasBoth))
      list.cost += PENALTY.indirect;
  }
}

/** "origin ORD", "the East region", "magnitude 7", "shipped in March" */
export function attachLabels(list: TokenList): void {
  for (const token of list.each('field')) {
    const field = token.field!;
    if (token.saidAs === 'pronoun' || field === GAP_FIELD) continue;
    const previous = list.beside(token, -1, 'any');
    // "the highest QC failure rate"
    const isOfRate = is(list.beside(token, 1), 'condition') && is(list.beside(token, 1, 'condition'), 'rate');
    const isAsked = is(previous, ...ASKING, 'number', 'by') && !isOfRate;
    const crossed = is(previous, 'preposition') ? (['not', 'except', 'neither'] as const) : [];
    const next = list.beside(token, 1, ...LINKS, ...crossed);
    const isOwnName = (other: Token | undefined): other is Token =>
      other?.isBareName === true &&
      other.condition!.field === field &&
      !(other.isAbsent && other.text !== '' && token.cost > PENALTY.partial);
    // "Smith as driver"
    const before = previous?.text === 'as' ? list.beside(previous, -1) : previous;
    const name = isOwnName(next) && !isAsked ? next : isOwnName(before) ? before : undefined;
    const kind = kindOf(field);
    const years = kind === 'number' && says(field, 'year') && !field.unit ? yearsIn(next) : undefined;
    if (name) list.join(name, name.condition!, token);
    else if (
      kind === 'time' &&
      next?.condition?.kind === 'time' &&
      !next.condition.field &&
      suitsField(next.condition.time) &&
      !isAsked
    )
      list.join(next, { ...next.condition, field }, token);
    else if (years && next) list.join(next, { kind: 'compare', field, comparison: years }, token);
    else if (
      kind === 'part' &&
      is(previous, 'preposition') &&
      /^(?:time|recurring)$/.test(next?.condition?.kind ?? '')
    )
      list.remove(token);
    else if (
      is(next, 'number') &&
      !(next!.text === 'one' && kind === 'flag') &&
      list
        .between(token, next!)
        .every(({ kind: own, text }) => own !== 'preposition' || /^(?:of|at|as)$/.test(text)) &&
      kind !== 'time' &&
      field.type !== 'time' &&
      !is(list.beside(next!, 1), 'extreme', 'most', 'top') &&
      !isQuantity(list.beside(next!, 1), field)
    )
      attachNumbers(list, token, next!);
  }
}

/** "built in the 1950s", where a column has the year as a number */
function yearsIn(token: Token | undefined): Comparison | undefined {
  if (token?.condition?.kind !== 'time' || !suitsField(token.condition.time)) return undefined;
  const bounds = timeBounds(token.condition.time).map(({ comparator, value }) => ({
    comparator,
    value: value.kind === 'text' ? Number(value.text) : NaN,
  }));
  return bounds.every(({ value }) => Number.isInteger(value)) ? { bounds } : undefined;
}

const isQuantity = (token: Token | undefined, other: FieldEntry): boolean =>
  token?.field !== undefined && token.field !== other && kindOf(token.field) === 'number';

/** "rated 4 or 5" */
function attachNumbers(list: TokenList, label: Token, first: Token): void {
  const field = label.field!;
  // "how many priority 1 calls"
  const isBeforeNoun = is(list.beside(label, 1, 'number', 'or', 'comma'), 'events');
  const isKept =
    !isBeforeNoun && !list.find('when') && is(list.beside(label, -1), ...ASKING, 'sum', 'mean', 'median');
  if (list.before(label).some(({ text }) => /^(?:reach|hit)/.test(text)) && kindOf(field) === 'number') {
    list.join(
      first,
      { kind: 'compare', field, comparison: { bounds: [{ comparator: '>=', value: first.number! }] } },
      label,
    );
    return;
  }
  for (let token: Token | undefined = first; token?.kind === 'number';) {
    const { number } = token;
    // "district 11", where the table has 011
    const padded = valuesOf(field).few.find((name) => /^0\d+$/.test(name) && Number(name) === number);
    if (
      kindOf(field) === 'name' &&
      field.names?.fit(token.text) !== 'here' &&
      !field.names?.sample(FEW_NAMES + 1)?.some(isNumeral)
    )
      misfit(token, `no ${field.spoken} is called that`);
    const joined = list.join(
      token,
      { kind: 'oneOf', field, values: [padded ?? number!] },
      isKept ? undefined : label,
    );
    token = is(list.beside(joined, 1), 'or', 'comma', 'and', 'versus')
      ? list.beside(joined, 1, 'or', 'comma', 'and', 'versus')
      : undefined;
  }
}
