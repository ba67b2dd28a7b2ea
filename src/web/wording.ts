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

/** Two decimal places, or four digits of a smaller number. Four digits alone may be a year, and are not grouped. */
export const figure = (value: number): string =>
  value.toLocaleString('en', {
    useGrouping: 'min2',
    ...(Math.abs(value) < 100 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 2 }),
  });

export const percent = (share: number): string => `${figure(Number((share * 100).toPrecision(3)))}%`;

/** For an axis: 1.5M. */
export const compact = (value: number): string =>
  Math.abs(value) >= 1e4
    ? value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 6 })
    : String(Number(value.toPrecision(6)));

/** "3 to 5", unless a count is crisp. */
export const boundsText = (bounds: readonly number[] | undefined): string | undefined =>
  bounds && bounds[0] !== bounds[1] ? bounds.map(figure).join(' to ') : undefined;
