import type { Comparator } from '../../../plan/index.js';
import { is, misfit, namesAmount, type Token } from '../tokens/token.js';
import { isMoney, isNumeric, kindOf } from '../vocabulary/fields.js';
import type { TokenList } from './token-list.js';

const comparatorOf = ({ direction }: Token): Comparator => (direction === 'high' ? '>' : '<');

/** Conditions that set two fields of one event against each other. */
export function compareFields(list: TokenList): void {
  const join = (token: Token, own: Token, comparator: Comparator, other: Token, ...rest: Token[]): void =>
    void list.join(
      token,
      { kind: 'compareFields', field: own.field!, comparator, other: other.field! },
      own,
      other,
      ...rest,
    );

  // "more home goals than away goals", "cost higher than budget"
  for (const token of list.each('more')) {
    const than = list.after(token).find(({ kind }) => kind === 'than');
    const own =
      than &&
      [list.beside(than, -1), list.beside(token, -1, 'auxiliary', 'light', 'verb', 'not')].find(namesAmount);
    const other = than && list.beside(than, 1, 'their');
    if (!than || !namesAmount(other)) continue;
    // "sold for more than the asking price"
    const [price, third] = list.vocabulary.fields.filter(
      (field) => field !== other.field && isNumeric(field) && isMoney(field),
    );
    const implied = !own && price && !third && isMoney(other.field!) && list.beside(token, 1) === than;
    if (implied) join(token, { ...token, field: price }, comparatorOf(token), other, than);
    else if (own && own.field !== other.field) join(token, own, comparatorOf(token), other, than);
  }
  // "closed below the open"
  for (const token of list.each('above')) {
    const [own, other] = [list.beside(token, -1, 'auxiliary', 'light'), list.beside(token, 1, 'their')];
    if (!namesAmount(own) || !namesAmount(other) || own.field === other.field) misfit(token);
    join(token, own, comparatorOf(token), other);
  }
  // "returned after their due date"
  for (const token of list.each('later')) {
    const [own, other] = [list.beside(token, -1, 'auxiliary'), list.beside(token, 1, 'their')];
    if (
      !own?.field ||
      !other?.field ||
      own.field === other.field ||
      [own, other].some(({ field }) => kindOf(field!) !== 'time')
    )
      misfit(token);
    join(token, own, comparatorOf(token), other, ...list.between(token, other));
  }
  // "origin the same as destination"
  for (const token of list.each('same')) {
    const [own, other] = [list.beside(token, -1, 'auxiliary'), list.beside(token, 1, 'preposition', 'their')];
    if (
      is(own, 'field') &&
      is(other, 'field') &&
      own!.field !== other!.field &&
      list.beside(token, 1)!.text === 'as'
    )
      join(token, own!, '=', other!);
  }
}
