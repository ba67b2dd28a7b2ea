export const number = (value: number): string => value.toLocaleString('en');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${number(count)} ${count === 1 ? one : many}`;

/** Two places. Never 0 for a degree above it, and never rounded up to a cut of the slider that would drop it. */
export function degreeText(degree: number): string {
  if (degree > 0 && degree < 0.01) return '<0.01';
  const short = degree.toFixed(2);
  return Number(short) > degree && /[05]$/.test(short) ? (Number(short) - 0.01).toFixed(2) : short;
}

export function sizeText(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte');
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${number(Math.round(bytes / 1e5) / 10)} MB`;
}

export function momentText(iso: string): string {
  const date = new Date(iso);
  if (Number.isNaN(date.getTime())) return iso;
  return date.toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

export const clipped = (text: string, length: number): string =>
  [...text].length > length ? `${[...text].slice(0, length - 1).join('')}…` : text;

/** `totalCost` and `total_cost` as "total cost". */
export const spoken = (name: string): string =>
  name
    .replace(/(?<=[\p{Ll}\d])\p{Lu}(?!\p{Lu})/gu, (letter) => ` ${letter.toLowerCase()}`)
    .replaceAll('_', ' ');

export const titleOf = ({ name, unit }: { name: string; unit?: string }): string =>
  unit ? `${spoken(name)} (${unit})` : spoken(name);

const CURRENCIES = new Set(Intl.supportedValuesOf('currency'));

const isSymbol = (unit: string): boolean => /^[A-Z]{0,3}\p{Sc}$/u.test(unit);

/**
 * One format for numbers that stand together, going by some of them: the same places, at most two, and for money
 * two or none. A small number keeps four digits. Numbers that may all be years are not grouped.
 */
export function formatFor(sample: readonly number[], unit = ''): (value: number) => string {
  const isMoney = isSymbol(unit) || CURRENCIES.has(unit);
  const placesOf = (value: number): number => String(Number(value.toFixed(2))).split('.')[1]?.length ?? 0;
  const places = sample.reduce((most, value) => Math.max(most, placesOf(value)), 0);
  const mayBeYears =
    !unit && sample.every((value) => Number.isInteger(value) && value >= 1000 && value < 3000);
  return (value) => {
    const own = Math.max(places, placesOf(value));
    const isSmall = Math.abs(value) < (isMoney ? 0.1 : 1) && value !== Number(value.toFixed(2));
    return value.toLocaleString('en', {
      useGrouping: !mayBeYears,
      ...(isSmall
        ? { maximumSignificantDigits: 4 }
        : { minimumFractionDigits: isMoney && own > 0 ? 2 : own, maximumFractionDigits: 2 }),
    });
  };
}

export const figure = (value: number): string => formatFor([value])(value);

/** `-£5.20`, or `5.2 kg`. */
export const withUnit = (text: string, unit?: string): string =>
  !unit ? text : isSymbol(unit) ? text.replace(/(?=\d)/, () => unit) : `${text} ${unit}`;

export const percent = (share: number): string => `${figure(Number((share * 100).toPrecision(3)))}%`;

/** For an axis: 1.5M. */
export const compact = (value: number): string =>
  Math.abs(value) >= 1e4
    ? value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 6 })
    : String(Number(value.toPrecision(6)));

/** "3 to 5", unless a count is crisp. */
export const boundsText = (bounds: readonly number[] | undefined): string | undefined =>
  bounds && bounds[0] !== bounds[1] ? bounds.map(number).join(' to ') : undefined;

const LONGEST_NAME = 60;

/** Any text as the name of a result or of a file. A long one loses its last words. */
export function nameFrom(text: string): string {
  const name = text
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}_-]+/gu, ' ')
    .replace(/^[ -]+| $/g, '');
  const kept = name.length > LONGEST_NAME ? name.slice(0, LONGEST_NAME + 1).replace(/ \S*$|.$/u, '') : name;
  return kept.replaceAll(' ', '_');
}
