import { is, misfit, type Token } from '../tokens/token.js';
import { isNumeric } from '../vocabulary/fields.js';
import { axisOf } from './condition.js';
import { LEADS } from './scope.js';
import { TokenList } from './token-list.js';

// Words that refer back to what was just said.

export function joinAsides(list: TokenList): void {
  for (const token of list.each('namely')) restate(list, token);
  for (const comma of list.each('comma')) {
    const [vague, exact] = [list.beside(comma, -1), list.beside(comma, 1)];
    const areHours = [vague, exact].every(
      (each) => each?.condition && axisOf(each.condition) === 'each hourOfDay',
    );
    if (areHours && !/\d/.test(vague!.text) && /^(?:between|from) /.test(exact!.text)) restate(list, comma);
  }
  for (const token of list.each('blanks', 'zeros')) leaveOut(list, token);
}

/** In "overnight, say from 10 pm to 5 am", the second condition says what the first means. */
function restate(list: TokenList, token: Token): void {
  const [vague, exact] = [list.beside(token, -1, 'comma'), list.beside(token, 1, ...LEADS, 'not')];
  if (!vague?.condition || !exact?.condition) misfit(token);
  if (axisOf(vague.condition) !== axisOf(exact.condition)) misfit(token, 'it is about another field');
  list.remove(vague, ...list.between(vague, token), token);
}

/** "ignoring blanks" and "excluding the zeros", after the one field that is asked about */
function leaveOut(list: TokenList, token: Token): void {
  const except = list.beside(token, -1, 'any');
  const [field, other] = new Set(list.before(token).flatMap((each) => (each.field?.names ? each.field : [])));
  if (!is(except, 'except', 'no') || !field || other) misfit(token, 'it does not say of which field');
  if (token.kind === 'zeros' && !isNumeric(field)) misfit(token, `${field.spoken} is no number`);
  const comparison = { bounds: [{ comparator: '!=', value: 0 }] } as const;
  list.join(
    token,
    token.kind === 'zeros' ? { kind: 'compare', field, comparison } : { kind: 'has', field },
    except,
  );
}
