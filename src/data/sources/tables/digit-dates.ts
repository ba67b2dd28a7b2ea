import { digitTimeText, isTimeText, type DigitForm } from '../../../core/index.js';
import type { Column } from './column.js';
import { isNamedLikeDate } from './serial-dates.js';

const STAMP_NAME =
  /(?:^|_)(?:ts|dt|epoch|unix(?:time)?|utc|created|updated|modified|started|ended|finished|yyyymmdd)(?:_|$)|(?:created|updated)at$/;
const MONTH_NAME = /(?:^|_)(?:month|period|yearmonth|yyyymm)(?:_|$)/;

/** From 1973 to 2103, so that each count fits one unit only. */
const [FIRST_SECOND, LAST_SECOND] = [1e8, 4.2e9];

const MOST_SAMPLED = 1000;

/** How a column of numbers writes times, if it is named like a time and most of its values are such. */
export function digitFormOf(column: Column): DigitForm | undefined {
  const { name, texts } = column;
  const isMonthly = MONTH_NAME.test(name);
  if (!isMonthly && !isNamedLikeDate(name) && !STAMP_NAME.test(name)) return undefined;
  const sample: string[] = [];
  for (let id = 1; id < texts.end; id += Math.ceil(texts.end / MOST_SAMPLED))
    if (!column.isMissing(id) && texts.text(id) !== '0') sample.push(texts.text(id));
  const shareOf = (fits: (text: string) => boolean): number => sample.filter(fits).length / sample.length;
  // pandas writes 20150303.0 once a column has an empty cell.
  const isCompact = (text: string): boolean =>
    (text.length >= 8 || isMonthly) && isTimeText(digitTimeText(text.replace(/\.0$/, ''), 'compact') ?? '');
  if (shareOf(isCompact) > 0.6) return 'compact';
  return ([0, 3, 6, 9] as const).find((places) => {
    const secondsIn = (text: string): number => Math.abs(Number(text)) / 10 ** places;
    return (
      !isMonthly && shareOf((text) => secondsIn(text) >= FIRST_SECOND && secondsIn(text) < LAST_SECOND) > 0.5
    );
  });
}
