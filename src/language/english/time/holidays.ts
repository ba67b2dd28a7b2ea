/** Patterns over canonical words, each with the date that it stands for. A longer name comes first. */
const HOLIDAYS = Object.entries({
  'christmas eve': '24th of dec',
  'christmas( day)?': '25th of dec',
  'boxing day': '26th of dec',
  'new year eve': '31th of dec',
  'new year day': '1th of jan',
  '(saint |th )?valentine day': '14th of feb',
  '(saint |th )?patrick day': '17th of mar',
  'apr (fool|fools) day': '1th of apr',
  'may day': '1th of may',
  'canada day': '1th of jul',
  'bastille day': '14th of jul',
  halloween: '31th of oct',
  'all saints day': '1th of nov',
  '(veterans|armistice|remembrance) day': '11th of nov',
  'leap day': '29th of feb',
});

export const HOLIDAY_WORDS: readonly string[] = HOLIDAYS.flatMap(([name]) => name.match(/[a-z]+/g)!);

const PATTERNS = HOLIDAYS.map(([name, date]) => [new RegExp(`\\b${name}\\b`, 'g'), date] as const);
const POSSESSIVE = /(?<=year|valentine|patrick|fools?|saints|veterans) '(?: s\b)?(?= day| eve)/g;

/** Puts its date in the place of each holiday's name. */
export const withHolidayDates = (text: string): string =>
  PATTERNS.reduce((result, [name, date]) => result.replace(name, date), text.replace(POSSESSIVE, ''));
