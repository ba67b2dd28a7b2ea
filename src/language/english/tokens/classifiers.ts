import type { Attempt } from '../attempt.js';
import {
  isIntensive,
  isLengthOfTime,
  isMoney,
  isTally,
  kindOf,
  says,
  unitOf,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { listed, PLACES, UNIT_SENSES } from '../vocabulary/ordinary-english.js';
import { stemSet } from '../vocabulary/stems.js';
import { PENALTY, type Found } from './token.js';

const PLACE_STEMS = stemSet(PLACES);
const INCOME = stemSet('income revenue');
const MEASURED = new Map(
  Object.entries(UNIT_SENSES).flatMap(([units, words]) =>
    listed(units).map((unit) => [unit, stemSet(words)] as const),
  ),
);
const CLASSIFIERS = {
  name: stemSet('name type kind condition class group code plan method'),
  number: stemSet('value amount level figure reading count toll score rating size yield number'),
};

/** The mentions of a field, and those that go on with a classifier. */
export function withClassifiers(attempt: Attempt, field: FieldEntry, found: readonly Found[]): Found[] {
  return found.flatMap((each) => {
    // A column of unemployment may be a rate, but a count of returns is none.
    const isRate = attempt.isAt(each.end, /^rates?$/) && !isIntensive(field);
    if (
      !isClassifier(attempt.stemsAt(each.end)[0], field) ||
      found.some(({ end }) => end > each.end) ||
      (isRate && (isTally(field) || field.spoken.endsWith('s')))
    )
      return each;
    const warning = isRate ? `${field.spoken} was taken to be a rate.` : undefined;
    return [
      each,
      { ...each, end: each.end + 1, cost: each.cost + PENALTY.partial, hasClassifier: true, warning },
    ];
  });
}

/** A word that only says what sort of thing the field is: "closing price", "weather type", "origin airport". */
function isClassifier(stem = '', field: FieldEntry): boolean {
  const kind = kindOf(field);
  if (/^(?:column|field)$/.test(stem)) return true;
  if (kind === 'flag' || kind === 'time') return stem === kind || (kind === 'time' && stem === 'date');
  if (kind === 'name')
    return CLASSIFIERS.name.has(stem) || (field.role !== undefined && PLACE_STEMS.has(stem));
  const isPrice = stem === 'price' && ['open', 'close', 'high', 'low'].some((word) => says(field, word));
  return (
    CLASSIFIERS.number.has(stem) ||
    isPrice ||
    (/^(?:time|length|durat|period)$/.test(stem) && isLengthOfTime(field)) ||
    (isMoney(field) && INCOME.has(stem)) ||
    MEASURED.get(unitOf(field) ?? '')?.has(stem) === true ||
    (stem === 'speed' && says(field, 'wind'))
  );
}
