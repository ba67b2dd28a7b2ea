import { isNumeral } from '../../../core/index.js';
import { is, misfit, PENALTY, type Token } from '../tokens/token.js';
import {
  FEW_NAMES,
  GAP_FIELD,
  kindOf,
  says,
  valuesOf,
  type FieldEntry,
  type Role,
} from '../vocabulary/fields.js';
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

type Wanted = Role | 'subject' | 'object';

/** What the words around a name say of its field, and whether they are sure of it. */
function wantedAt(list: TokenList, token: Token): readonly [wanted?: Wanted, isSure?: boolean] {
  const previous = openingOf(list, token);
  const next = list.beside(token, 1, 'auxiliary', 'not', 'first', 'last', 'only', 'frequent');
  if (is(previous, 'preposition', 'by')) {
    if (/^(?:to|into|from|off|out of)$/.test(previous!.text))
      return [previous!.text.endsWith('to') ? 'to' : 'from', true];
    if (previous!.kind === 'by') return ['subject', list.tokens.some(({ verb }) => verb === 'own')];
    // "started a trip at"
    const verb = list.beside(previous!, -1, 'any', ...(previous!.text === 'at' ? (['events'] as const) : []));
    const role =
      list.beside(previous!, -1)?.role ??
      verb?.role ??
      (previous!.text === 'at' && verb?.condition?.kind === 'some' ? verb.condition.field.role : undefined);
    return role ? [role, true] : previous!.text === 'of' ? ['object', false] : [];
  }
  if (next?.verb) {
    const auxiliaries = [previous, ...list.between(token, next)].filter((each) => is(each, 'auxiliary'));
    if (
      isPast(next.text) &&
      auxiliaries.some((each) => /^(?:is|are|was|were|been|be|being)$/.test(each!.text))
    )
      return next.verb === 'own' ? ['object', true] : [];
    // "Trauma reported in May" is no sentence about what trauma did.
    const isActive =
      !isPast(next.text) || auxiliaries.length > 0 || !is(list.beside(next, 1), 'preposition', 'by');
    const hasObject =
      list.after(next).length > 0 &&
      !/^(?:time|recurring)$/.test(list.beside(next, 1)?.condition?.kind ?? '');
    return next.verb === 'opposite'
      ? ['to', true]
      : ['subject', isActive && (hasObject || !isPast(next.text))];
  }
  if (previous?.verb === 'own') return ['object', true];
  // A host is at home, and whom it hosts is away.
  const side = list.tokens.find(({ kind, role }) => kind === 'verb' && (role === 'home' || role === 'away'));
  if (side && /^(?:home|away)$/.test(side.text))
    return list.tokens.filter(({ condition }) => condition?.field?.role).length === 1 && token.condition
      ? [side.role, true]
      : [];
  if (side && side === previous) return [side.role === 'home' ? 'away' : 'home', true];
  const role = previous?.role ?? next?.role;
  return role ? [role, true] : [];
}

/** The token before a name, or before the list that it is in. */
function openingOf(list: TokenList, token: Token): Token | undefined {
  const previous = list.beside(token, -1, 'any', 'only', 'both', 'either', 'neither');
  const member = is(previous, 'and', 'or', 'comma', 'versus') && list.beside(previous!, -1, 'comma');
  if (member && member.condition?.kind === 'oneOf') return openingOf(list, member);
  const compared = is(previous, 'than') && list.before(previous!).find(({ isBareName }) => isBareName);
  return compared ? openingOf(list, compared) : previous;
}

function fits(list: TokenList, field: FieldEntry, wanted: Wanted): boolean | undefined {
  const { fields, opposites } = list.vocabulary;
  if (wanted !== 'subject' && wanted !== 'object') return field.role && field.role === wanted;
  if (field.place)
    return field.place === wanted || (fields.some(({ place }) => place === wanted) ? false : undefined);
  return wanted === 'subject' && field.role === 'to' && opposites.size > 0 ? false : undefined;
}

/** Refuses "which auction sent", and tells an origin from a destination. */
export function checkRoles(list: TokenList): void {
  // The goals that a team scores at home are the home score.
  const sides = list.tokens.map(({ role, field, condition }) => role ?? (field ?? condition?.field)?.role);
  if (
    list.tokens.some(({ role, isOfTime }) => role && !isOfTime) &&
    !list.tokens.some(({ field, condition }) => (field ?? condition?.field)?.role)
  )
    list.cost += PENALTY.indirect;
  if (sides.includes('home') && sides.includes('away')) list.cost += PENALTY.tie;
  for (const token of list.each('condition', 'field')) {
    const field = token.field ?? token.condition!.field;
    if (token.kind === 'field' ? kindOf(field!) !== 'name' : !token.isBareName) continue;
    // A bare "no" or "yes" could be about anything.
    if (token.isBareName && kindOf(field!) === 'flag') misfit(token);
    const isVague =
      token.saidAs === 'pronoun' ||
      token.cost >= PENALTY.unlikely ||
      (field!.role !== undefined &&
        token.kind === 'field' &&
        token.cost > 0 &&
        token.end === token.start + 1 &&
        /^(?:from|to) /.test(field!.spoken));
    const [said, isSure = true] = wantedAt(list, token);
    const wanted = said ?? (token.kind === 'field' && isVague ? looseRole(list) : undefined);
    const isLedTo = field!.prepositions.has(openingOf(list, token)?.text ?? ' ');
    // "which artist …, other than Stuart"
    const isExcepted = is(openingOf(list, token), 'except') && list.keyBefore(token)?.field === field;
    const fit = isLedTo || isExcepted || (wanted && fits(list, field!, wanted));
    if (
      token.isAbsent
        ? !(fit && isSure) && token.text !== ''
        : fit === false &&
          isSure &&
          (token.kind !== 'field' || isVague || !is(openingOf(list, token), 'by', 'preposition'))
    )
      misfit(token, token.isAbsent ? undefined : `the ${field!.spoken} cannot stand there`);
    // In "origins JFK and LGA", the second is hardly a destination.
    const member =
      is(list.beside(token, -1), 'and', 'or', 'comma') &&
      list.beside(token, -1, 'and', 'or', 'comma')?.condition;
    if (member && token.isBareName && member.field !== field) list.cost += 1;
    if (!fit) list.cost += fit === false ? 1 : 0.5;
  }
}

/** What "departures", or a "to" with nothing after it, says of the field that is asked for. */
function looseRole(list: TokenList): Role | undefined {
  const stranded = list.tokens.find(
    (token) => /^(?:to|from)$/.test(token.text) && !is(list.beside(token, 1), 'condition', 'field'),
  );
  const taken = list.conditions.map(({ field }) => field?.role);
  return (
    (stranded?.text as Role | undefined) ??
    list.tokens.find(({ role }) => role && !taken.includes(role))?.role
  );
}
