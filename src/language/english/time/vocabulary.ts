import { MONTH_NAMES } from '../../../core/index.js';
import { HOLIDAY_WORDS } from './holidays.js';

export const WEEKDAY_NAMES: readonly string[] =
  'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const shortName = (name: string): string => name.slice(0, 3).toLowerCase();

export const MONTHS: readonly string[] = MONTH_NAMES.map(shortName);
export const WEEKDAYS: readonly string[] = WEEKDAY_NAMES.map(shortName);

export const SEASONS: readonly string[] = ['spring', 'summer', 'autumn', 'winter'];

const UNITS = 'second minute hour day week fortnight month quarter year decade'.split(' ');

/** Sources of regular expressions over canonical words. */
export const MONTH = `(?:${MONTHS.join('|')})`;
export const WEEKDAY = `(?:${WEEKDAYS.join('|')})`;
export const SEASON = `(?:${SEASONS.join('|')})`;
export const UNIT = `(?:${UNITS.join('|')})`;

/** Each entry is a canonical word followed by its other spellings. */
const SPELLINGS = [
  ...[...MONTH_NAMES, ...WEEKDAY_NAMES].map((name) => `${shortName(name)} ${name.toLowerCase()}`),
  ...UNITS.map((unit) => `${unit} ${unit}s`),
  ...['sep sept', 'tue tues', 'wed weds', 'thu thur thurs', 'century centuries'],
  ...['second sec secs', 'minute min mins', 'hour hr hrs', 'week wk wks', 'year yr yrs'],
  ...['about around roughly approximately approx circa c ca', 'until till til', 'through thru'],
  ...['this current', 'previous preceding', 'next following', 'a an', 'mid middle', 'noon midday'],
  ...['starting commencing', 'onwards onward', 'afterwards afterward', 'ad ce', 'bc bce'],
  ...['few several', 'during throughout', 'last final latter', 'th st nd rd'],
  ...['any every each', 'spring springtime', 'summer summertime', 'autumn fall', 'winter wintertime'],
  ...['weekday weekdays workday workdays', 'working business', 'christmas xmas', 'valentine valentines'],
  ...[
    'coming upcoming',
    'entire whole',
    'full complete',
    'month mo mos',
    'at @',
    'towards toward near',
    'forward forwards',
    'exactly precisely',
    'quarter qtr',
    'rest remainder remaining',
    'mother mothers',
    'father fathers',
  ],
].map((entry) => entry.split(' '));

const PLAIN_WORDS = `the in on at for over within of from to between and or but by before after since up prior
  than more less greater no not later earlier early late start beginning end ending past ago back now right
  today yesterday tomorrow tonight present date time half weekend calendar morning afternoon evening night
  midnight am pm oclock couple exactly inclusive oh cy q h s t w daytime nighttime overnight
  all sometime some most least recent latest trailing so far same pre post as rest easter good ash palm
  d p full number period towards ever forward including subsequent`.split(/\s+/);

const REPEATABLE = [
  ...MONTH_NAMES,
  ...WEEKDAY_NAMES,
  ...SEASONS,
  'weekend',
  'morning',
  'afternoon',
  'evening',
  'night',
];

/** A plural keeps its "s" as a word, so that "Mondays" is never taken for one Monday. */
const PLURALS = REPEATABLE.map((name) => {
  const word = name.toLowerCase();
  return [`${word.replace(/ry$/, 'rie')}s`, `${word === name ? word : shortName(name)} s`] as const;
});

const CONTRACTIONS = Object.entries({
  ytd: 'year to date',
  qtd: 'quarter to date',
  mtd: 'month to date',
  eoy: 'end of year',
  eom: 'end of month',
  eod: 'end of day',
  penultimate: '2th last',
  midsummer: 'mid summer',
  midwinter: 'mid winter',
});

/** Every word that a time phrase may hold, other than numbers, with its canonical spelling. */
export const CANONICAL_WORDS: ReadonlyMap<string, string> = new Map([
  ...PLURALS,
  ...CONTRACTIONS,
  ...[...PLAIN_WORDS, ...HOLIDAY_WORDS].map((word) => [word, word] as const),
  ...SPELLINGS.flatMap((words) => words.map((word) => [word, words[0]!] as const)),
]);

export const DECADE_WORDS: ReadonlyMap<string, string> = new Map(
  'hundreds tens twenties thirties forties fifties sixties seventies eighties nineties'
    .split(' ')
    .map((word, index) => [word, `${index}0`]),
);
