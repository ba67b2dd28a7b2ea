import { is, misfit, PENALTY, type Token } from '../tokens/token.js';
import { kindOf, type FieldEntry, type Role } from '../vocabulary/fields.js';
import { isPast } from '../vocabulary/stems.js';
import type { TokenList } from './token-list.js';

// Settles which end of a journey, or which side of a verb, a name is at.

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
