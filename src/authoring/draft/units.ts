import { columnWords } from './column-words.js';
import { plural, type Words } from './words.js';

const TIMES = 'duration|time|delay|wait|length|elapsed|stay';
const SYMBOL = '[$€£]/[a-z]{1,5}|[%$€£¥]|°[CF]?|℃';
const UNIT = `${SYMBOL}|[kmµu]g|[kcm]m|[mhk]l|km/s|sqm|[km]?wh|[km]w|[kmgt]b|[hk]pa|km[/_ ]?h|m[/_]s|mph|kph|mpg|ppm|ppb|bpm|mmhg|ms|[mµu]g[/_]?l|ntu|kv|t[/_]ha|k?wh?[/_]m2|[mµu]?g[/_]m3|\
lbs?|oz|ft|mi|ha|teu|ppt|psi|rpm|gal|m2|m3|km2|kcal|usd|eur|gbp|cad|aud|chf|jpy|inr|pct|percent|celsius|fahrenheit|feet|inches|\
(?:knot|mile|furlong|gallon|yard|met(?:re|er)|kilomet(?:re|er)|gram|kilogram|tonne|ton|lit(?:re|er)|acre|hectare|dollar|euro|\
second|minute|hour|day|week|month|year)s|mins?|secs?|hrs|yrs`;

/** A single letter is a unit only after what it measures: body_mass_g, but vitamin_c. */
const LETTER = new RegExp(
  `(?:mass|weight).*g$|(?:length|height|depth|width|distance|elevation|altitude).*m$|temp.*[cf]$|(?:volume|fuel).*l$|(?:${TIMES}).*[shd]$`,
  'i',
);

const IS_UNIT = new RegExp(`^(?:${UNIT})$`, 'i');
/** In brackets, whatever is written like a unit is one: MJ/m2, 10m. */
const BRACKETED = /^(.*?)\s*[([](?:in )?([^()[\],{}]{1,16})[)\]](.*)$/;
const LIKE_UNIT =
  /^(?:\d+ ?)?[a-zA-Z]$|^\d+ ?[a-z]{2}$|^[\p{L}$€£]{1,4}\/\p{L}{1,4}[23²³]?$|^[x'’×]?\d+s?\/\p{L}+$|°|^(?:hr|in|kt)$/u;
const TRAILING = new RegExp(String.raw`^(.*?)(?:[\s_,-]+(?:in[\s_]+)?(${UNIT}|[a-z])|\s*(${SYMBOL}))$`, 'i');
/** "(1-5)", "out of 10" */
const SCALE =
  /[\s_]*(?:[([]\s*\d+\s*(?:[-–]|to)\s*\d+\s*[)\]]|[([]?(?:out[ _]of[ _]|\/\s*)(?:5|10|100)[)\]]?)$/i;
const SPELLINGS: Readonly<Record<string, string>> = {
  pct: '%',
  percent: '%',
  km_h: 'km/h',
  m_s: 'm/s',
  t_ha: 't/ha',
  kwh_m2: 'kWh/m2',
  w_m2: 'W/m2',
  c: '°C',
  f: '°F',
};

/** The name and the unit in the heading of a column of numbers. `hasMaximum`: another heading says "max". */
export function quantityIn(
  title: string,
  hasMaximum: boolean,
  table: Words = [],
): { name: Words; unit?: string } {
  const heading =
    title
      .replace(/^mins?[ _]((?:delay|gap|late|wait)\w*)$/i, hasMaximum ? '$&' : '$1 minutes')
      .replace(SCALE, '')
      .replace(/(?<=m)[²³]/, (power) => power.normalize('NFKC'))
      .trim() || title;
  const [, before, bracketed, after] = BRACKETED.exec(heading) ?? [];
  const [, stem, word, symbol] = TRAILING.exec(heading.replace(/([a-z]{2})([A-Z][a-z]+)$/, '$1 $2')) ?? [];
  const isBracketed = bracketed !== undefined && (IS_UNIT.test(bracketed) || LIKE_UNIT.test(bracketed));
  const leading = /^[%$€£]/.exec(heading)?.[0];
  const [rest, unit] = isBracketed
    ? [`${before} ${after}`, bracketed]
    : stem && (symbol || IS_UNIT.test(word!) || LETTER.test(heading))
      ? [stem, symbol ?? word]
      : [heading, leading ?? (IS_UNIT.test(heading) && !/^min$/i.test(heading) ? heading : undefined)];
  const isMinimum =
    /^min$/i.test(unit ?? '') && !new RegExp(TIMES, 'i').test(rest) && (hasMaximum || /temp/i.test(rest));
  const name = columnWords(rest);
  // A "Tax 5%" is a sum of money.
  const isRate = unit === '%' && !isBracketed && / \d+$/.test(rest);
  if (!unit || isMinimum || isRate || name.at(-1) === 'per') return { name: columnWords(heading) };
  // Without its unit, "number of days" would name nothing.
  const whole =
    /^(?:(?:num|number|no|n|total)(?: of)?)?$/.test(name.join(' ')) && !isBracketed
      ? columnWords(heading)
      : name;
  const spelt = SPELLINGS[unit.toLowerCase()] ?? (/^[A-Z][a-z]{2,}$/.test(unit) ? unit.toLowerCase() : unit);
  // The miles of trips.csv are not the trip.
  if (
    whole.length === 1 &&
    [whole, plural(whole)].some(([each]) => table.includes(each!)) &&
    word &&
    !isBracketed
  )
    return { name: columnWords(heading), unit: spelt };
  return { name: whole.length > 0 ? whole : ['value'], unit: spelt };
}
