/** Patterns over canonical words, each with the date that it stands for. A longer name comes first. */
const HOLIDAYS = Object.entries({
  'christmas eve': '24th of dec',
  'christmas( day)?': '25th of dec',
  'boxing day': '26th of dec',
  'new year eve': '31th of dec',
  'new year day|(?<!the )new year': '1th of jan',
  '(saint |th )?valentine day': '14th of feb',
  '(saint |th )?patrick day': '17th of mar',
  'apr (fool|fools) day': '1th of apr',
  'earth day': '22th of apr',
  juneteenth: '19th of jun',
  'may day': '1th of may',
  'canada day': '1th of jul',
  'bastille day': '14th of jul',
  halloween: '31th of oct',
  'all saints day': '1th of nov',
  '(veterans|armistice|remembrance) day': '11th of nov',
  'independence day': '4th of jul',
  '(mlk|martin luther king) day': '3th mon of jan',
  'mother day': '2th sun of may',
  'memorial day': 'last mon of may',
  'father day': '3th sun of jun',
  'labor day': '1th mon of sep',
  'canadian thanksgiving( day)?': '2th mon of oct',
  'thanksgiving( day)?': '4th thu of nov',
  'black fri': '1 day after 4th thu of nov',
  'leap day': '29th of feb',
});

export const HOLIDAY_WORDS: readonly string[] = HOLIDAYS.flatMap(([name]) => name.match(/[a-z]+/g)!);

const PATTERNS = HOLIDAYS.map(([name, date]) => [new RegExp(`\\b(?:${name})\\b`, 'g'), date] as const);
const POSSESSIVE =
  /(?<=year|valentine|patrick|fools?|saints|veterans|mother|father) '(?: s\b)?(?= day| eve|$)/g;

const ANY_NAME = new RegExp(HOLIDAYS.map(([name]) => name).join('|'));

/** Puts its date in the place of each holiday's name. */
export function withHolidayDates(text: string): string {
  const plain = text.replace(POSSESSIVE, '');
  return ANY_NAME.test(plain)
    ? PATTERNS.reduce((result, [name, date]) => result.replace(name, date), plain)
    : plain;
}
