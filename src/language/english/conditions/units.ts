import { parseUnit, secondsIn } from '../../../core/index.js';
import { scaled } from '../tokens/read-amounts.js';
import { misfit, type Token } from '../tokens/token.js';
import {
  FEW_NAMES,
  isDuration,
  isLengthOfTime,
  isMoney,
  isNumeric,
  says,
  unitOf,
  type FieldEntry,
} from '../vocabulary/fields.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import type { Comparison } from './comparison.js';
import type { TokenList } from './token-list.js';

const CURRENCY = /^[$€£]$/;

const isOfTime = (unit: string | undefined): boolean => unit !== undefined && parseUnit(unit) !== undefined;

/** The units of mass in grams, and those of length in metres. */
const SIZES: readonly Readonly<Record<string, number>>[] = [
  { g: 1, kg: 1000, t: 1e6, lb: 453.59237 },
  { mm: 0.001, cm: 0.01, m: 1, km: 1000, inch: 0.0254, ft: 0.3048, mi: 1609.344 },
];

/** How many of one unit make another, if both measure the same. */
function ratioOf(unit: string, own = ''): number | undefined {
  const sizes = SIZES.find((each) => Object.hasOwn(each, unit) && Object.hasOwn(each, own));
  return sizes && sizes[unit]! / sizes[own]!;
}

const isFraction = (field: FieldEntry): boolean =>
  !unitOf(field) &&
  /\b(?:discount|rate|share|margin|proportion|probability)\b/.test(field.spoken) &&
  field.names?.sample(FEW_NAMES + 1)?.every((value) => Math.abs(Number(value)) <= 1) === true;

export function suitsUnit(field: FieldEntry, unit: string | undefined): boolean {
  if (unit === undefined || unitOf(field) === unit || ratioOf(unit, unitOf(field))) return true;
  if (isOfTime(unit))
    return isLengthOfTime(field) || (!unitOf(field) && /delay|wait|time|duration|length/.test(field.spoken));
  if (!unitOf(field) && (unit === '%' ? /\b(?:rate|share|percent)/ : /\bdistance/).test(field.spoken))
    return unit === '%' || ratioOf(unit, 'km') !== undefined;
  if (
    !unitOf(field) &&
    ratioOf(unit, 'm') &&
    /\b(?:altitude|elevation|height|depth|width)\b/.test(field.spoken)
  )
    return true;
  if (!unitOf(field) && ratioOf(unit, 'kg') && /\b(?:weight|mass)\b/.test(field.spoken)) return true;
  if (unit === 'star') return !unitOf(field) && /\b(?:rating|stars?)\b/.test(field.spoken);
  if (unit === '°c') return !unitOf(field) && says(field, 'temperature');
  return CURRENCY.test(unit) && !field.unit && isMoney(field);
}

/** The fields that a number in this unit is likeliest to be compared with. */
export function fieldsIn({ fields }: Vocabulary, unit: string | undefined): FieldEntry[] {
  if (unit === undefined) return [];
  const possible = fields.filter(
    (field) => isNumeric(field) && suitsUnit(field, unit) && (unit === 'year' || !says(field, 'age')),
  );
  const same = possible.filter((field) => unitOf(field) === unit && (!isOfTime(unit) || says(field, unit)));
  if (same.length > 0 && same.length < possible.length) return same;
  const likely = possible.filter(
    (field) => says(field, 'total') || (unit === 'year' ? says(field, 'age') : isDuration(field)),
  );
  return likely.length > 0 ? likely : possible;
}

/** The comparison in the field's own unit. Scripts convert lengths of time themselves, where the mapping gives the unit. */
export function inUnitOf(field: FieldEntry, token: Token, list: TokenList): Comparison {
  const { bounds, unit } = token.comparison!;
  const own = unitOf(field);
  if (unit === undefined || (own === unit && !isOfTime(unit))) return { bounds };
  const ratio = ratioOf(unit, own);
  if (ratio) return { bounds: bounds.map((bound) => ({ ...bound, value: scaled(bound.value, ratio) })) };
  if (own && !(isOfTime(unit) && isOfTime(own))) misfit(token, `${field.spoken} is in ${own}`);
  if (unit === '%' && isFraction(field)) {
    list.warnings.push(`${field.spoken} was taken to be a fraction of 1.`);
    return { bounds: bounds.map((bound) => ({ ...bound, value: scaled(bound.value, 0.01) })) };
  }
  if (unit === '%' && !suitsUnit(field, unit)) misfit(token, `${field.spoken} is no percentage`);
  if (field.unit) return { bounds, unit };
  const assumed = own ?? (unit === 'hour' && /delay|wait/.test(field.spoken) ? 'minute' : unit);
  if (!own && !(isMoney(field) && CURRENCY.test(unit)))
    list.warnings.push(
      `${field.spoken} has no unit, and was taken to be in ${assumed}${isOfTime(assumed) ? 's' : ''}.`,
    );
  const factor = assumed === unit ? 1 : secondsIn(parseUnit(unit)!) / secondsIn(parseUnit(assumed)!);
  return { bounds: bounds.map((bound) => ({ ...bound, value: scaled(bound.value, factor) })) };
}
