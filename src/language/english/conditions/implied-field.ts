import { is, isPlural, misfit, namesAmount, type Token } from '../tokens/token.js';
import {
  isDuration,
  isIdentifier,
  isMoney,
  kindOf,
  namesPerson,
  says,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { mainAmount } from '../vocabulary/likely-fields.js';
import { singularOf } from '../vocabulary/stems.js';
import type { TokenList } from './token-list.js';
import { fieldsIn, suitsUnit } from './units.js';

const OLDEST = 110;

/** The field that a comparison is about, where no word beside it says. */
export function impliedField(list: TokenList, token: Token): FieldEntry {
  const { vocabulary } = list;
  const { unit, bounds } = token.comparison!;
  // "low Hb (under 12.5)"
  const term = list.beside(token, -1, 'comma');
  if (term?.condition?.kind === 'term' && !unit) {
    list.remove(term);
    return term.condition.field;
  }
  const mentioned = list.before(token).findLast((each) => namesAmount(each) && suitsUnit(each.field!, unit));
  // "the average time for men over 40"
  const previous = list.beside(token, -1);
  // "races 1000 to 1020"
  if (
    !unit &&
    previous?.kind === 'field' &&
    isIdentifier(previous.field!) &&
    /^\d/.test(token.text) &&
    bounds.length > 1
  )
    misfit(token);
  const isOfPeople =
    previous &&
    (/^(?:sex|gender)$/.test(previous.condition?.field?.spoken ?? '') ||
      (isPlural(previous) && namesPerson(singularOf(previous.text))));
  // "the median gap for delays over 10 minutes"
  const [own] =
    is(previous, 'events') && unit
      ? fieldsIn(vocabulary, unit).filter((field) => says(field, previous!.text))
      : [];
  if (own) return own;
  if (mentioned && !(isOfPeople && !unit)) return mentioned.field!;
  // "More than 10 treatments" are no age.
  const noun = list.beside(token, 1);
  if (!unit && is(noun, 'word') && isPlural(noun!)) misfit(noun!, 'no field counts that');
  const numbers = vocabulary.fields.filter((field) => kindOf(field) === 'number');
  // "patients over 65", "orders over 1500"
  const ages = bounds.every(({ value }) => value > 0 && value <= OLDEST)
    ? numbers.filter((field) => says(field, 'age'))
    : [];
  const duration = numbers.find(isDuration);
  const main = mainAmount(vocabulary);
  const candidates = unit
    ? [
        /^(?:long|short)er/.test(token.text) && duration && suitsUnit(duration, unit) && duration.names
          ? [duration]
          : fieldsIn(vocabulary, unit),
      ]
    : [list.beside(token, 1)?.isBareName ? [] : numbers, ages, [main ?? []].flat()];
  const sole = candidates.find(({ length }) => length === 1)?.[0];
  const [money, other] = candidates[0]!.filter(
    (field) => unit && isMoney(field) && /cost|value|amount|\bamt/.test(field.spoken),
  );
  if (!sole && main && candidates[0]!.includes(main) && unit) return main;
  if (sole || !money || other) return sole ?? misfit(token, 'it does not say what is compared');
  list.warnings.push(`"${token.text}" was taken to be about ${money.spoken}.`);
  return money;
}
