import { inOrder } from './dates.js';
import { MONTH, SEASON, SEASONS, UNIT } from './vocabulary.js';

const MONTH_AND_DAY = new RegExp(`^${MONTH} \\d\\d?(?:th)?$`);
const DISTANCE = new RegExp(`^(\\d+) (${UNIT} (ago|back|before|after|from)\\b.*)$`);
const LEADING_SEASON = new RegExp(`^${SEASON}`);

/** In "13/4/2012 to 3/5/2012" one end shows whether the day or the month comes first. */
function inOneOrder(left: string, right: string): readonly [string, string] | undefined {
  // Decimals are no dates.
  if (/^\d+ \. \d+$/.test(left)) return undefined;
  const [ends, others] = [true, false]
    .map((isDayFirst) => [inOrder(left, isDayFirst), inOrder(right, isDayFirst)])
    .filter((pair): pair is [string, string] => pair.every(Boolean));
  return others ? undefined : ends;
}

/** Spells out the ends of "May 10 to 12, 2015", "3 to 4 days ago", "early to mid 2015" and "2015 to date". */
export function withSharedWords(left: string, right: string): readonly [string, string] {
  const dates = inOneOrder(left, right);
  if (dates) return dates;
  const [, day, year] = /^(\d\d?(?:th)?) (?:of |in )?(\d{4}|(?:this|last|next) year)$/.exec(right) ?? [];
  if (day && MONTH_AND_DAY.test(left)) return [`${left} ${year}`, day];
  const [, count, distance, side] = DISTANCE.exec(right) ?? [];
  if (count && /^\d+$/.test(left)) {
    const isBackwards = Number(left) < Number(count) === (side !== 'after' && side !== 'from');
    return isBackwards ? [right, `${left} ${distance}`] : [`${left} ${distance}`, right];
  }
  if (SEASONS.includes(left) && LEADING_SEASON.test(right))
    return [right.replace(LEADING_SEASON, left), right];
  if (/^(?:early|mid)$/.test(left) && /^(?:mid|late) /.test(right))
    return [right.replace(/^\w+/, left), right];
  return [left, right === 'date' ? 'today' : right];
}
