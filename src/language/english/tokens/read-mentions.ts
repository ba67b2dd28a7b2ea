import type { Attempt } from '../attempt.js';
import { isLengthOfTime, kindOf, unitOf, type FieldEntry } from '../vocabulary/fields.js';
import { singularOf, stemOf, synonymsOf, unitNamed } from '../vocabulary/stems.js';
import { withClassifiers } from './classifiers.js';
import { PENALTY, type Found } from './token.js';
import { mentionOf } from './weigh-mention.js';

const MOST_WORDS = 10;
const LINKS = /^(?:of|the|a|in|'s|\(|\))$/;
const SPELT: Readonly<Record<string, RegExp>> = { number: /^no$/, time: /^(?:minut|hour)$/ };
/** Each run of words that is one of the field's names, or a part of its own, in any order. */
export function mentionsOf(attempt: Attempt, start: number, field: FieldEntry): Found[] {
  const first = attempt.keyAt(start) ?? '';
  // "The number of tickets" is no ticket number.
  const isCount = first === 'number' && attempt.keyAt(start + 1) === 'of' && !field.spoken.startsWith('n');
  // "No objections" are not the "No. of objections".
  const isDenial = first === 'no' && field.spoken.startsWith('no of ') && attempt.keyAt(start + 1) !== 'of';
  if (field.stems.length === 0 || isCount || isDenial || (LINKS.test(first) && field.spoken !== first))
    return [];
  const found = [field.stems, ...field.synonyms].flatMap((stems) => runsOf(attempt, start, field, stems));
  // A heading may run its words together, or part them, where the question does not.
  const joined = field.spoken.replaceAll(' ', '');
  for (const end of joined.startsWith(first.slice(0, 2).replace('.', '')) ? attempt.endsFrom(start, 3) : []) {
    const typed = attempt
      .slice(start, end)
      .toLowerCase()
      .replace(/[\s_.-]/g, '');
    if (found.some((each) => each.end === end)) continue;
    if (singularOf(typed) === singularOf(joined)) found.push({ kind: 'field', field, end, cost: 0 });
    else if (end > start + 1 && field.spoken.startsWith(`${typed} `))
      found.push({ kind: 'field', field, end, cost: PENALTY.partial });
  }
  // "time on site", "minutes late"
  const isLed =
    field.unit &&
    !attempt.isAt(start - 1, /\d/) &&
    isLengthOfTime(field) &&
    (first === 'time' || unitNamed(first) === unitOf(field));
  const whole = isLed ? runsOf(attempt, start + 1, field, field.stems).filter(({ cost }) => cost === 0) : [];
  return withClassifiers(attempt, field, [
    ...found,
    ...whole.filter(({ end }) => found.every((each) => each.end !== end)),
  ]);
}

function runsOf(attempt: Attempt, start: number, field: FieldEntry, stems: readonly string[]): Found[] {
  const found: Found[] = [];
  const left = [...stems];
  let [cost, isClipped] = [0, false];
  for (let end = start + 1; end <= Math.min(start + MOST_WORDS, attempt.words.length); end++) {
    const [key, own] = [attempt.keyAt(end - 1)!, attempt.stemsAt(end - 1)];
    if (
      end > start + 1 &&
      (LINKS.test(key) ||
        ((key === 'was' ||
          (key === 'were' && field.spoken.endsWith(` ${attempt.keyAt(end)}`)) ||
          (/^(?:and|&)$/.test(key) && kindOf(field) === 'flag')) &&
          left.length > 0)) &&
      !left.includes(own[0]!)
    )
      continue;
    // "speed in knots", "weight (kg)"
    const [, per] = field.unit?.split('/') ?? [];
    if (key === 'per' && per && end > start + 1) continue;
    const unit = attempt.keyAt(end - 2) === 'per' && per ? (unitNamed(per) ?? per) : unitOf(field);
    const isUnit = end > start + 1 && field.unit !== undefined && (unitNamed(key) ?? key) === unit;
    const extra = isUnit ? 0 : take(left, own, key, field);
    // "conversion value" for "Conv. value", though another column is "Conversions"
    if (extra === undefined) {
      const index = left.findIndex(
        (stem) =>
          stem.length > 2 && key.length > stem.length + 3 && key.startsWith(stem) && !key.endsWith('iest'),
      );
      if (index < 0 || stems.length === 1) break;
      left.splice(index, 1);
      isClipped = true;
    }
    cost += extra ?? 0;
    const isAllowed = left.length === 0 || (stems === field.stems && !isClipped);
    const mention =
      isAllowed &&
      mentionOf(attempt, start, isUnit && attempt.keyAt(end) === ')' ? end + 1 : end, field, left, cost > 0);
    if (mention) found.push({ ...mention, cost: mention.cost + cost });
  }
  return found;
}

/** Takes a word's stems out of those that are left, and tells what that costs. */
function take(
  left: string[],
  stems: readonly string[],
  key: string,
  { spoken }: FieldEntry,
): number | undefined {
  let cost = 0;
  for (const stem of stems) {
    // "directed" for a director
    const isDoer = (each: string): boolean =>
      !key.endsWith('s') &&
      (each === 'buyer'
        ? stem === stemOf('buy')
        : stem.length > 3 && each.startsWith(stem) && /^(?:at)?[eo]?r$/.test(each.slice(stem.length)));
    // "borrowers" for a borrowing institution
    const isDoing = (each: string): boolean =>
      /^.{4,}er$/.test(stem) && stemOf(stem.replace(/er$/, 'ing')) === each;
    // "lactation number" for "Lact No", "time on scene" for "Minutes on scene"
    const isSpelt = Object.hasOwn(SPELT, stem) && !/^no (?!of )/.test(spoken);
    const spelt = left.find((each) => isSpelt && SPELT[stem]!.test(each)) ?? stem;
    const own = left.includes(spelt) ? left.indexOf(spelt) : left.findIndex(isDoer);
    const index =
      own >= 0
        ? own
        : left.findIndex(
            (each) => synonymsOf(stem).includes(each) || (isDoing(each) && spoken.includes('ing ')),
          );
    if (index < 0) return undefined;
    if (own < 0) cost += PENALTY.indirect;
    left.splice(index, 1);
  }
  return stems.length > 0 ? cost : undefined;
}
