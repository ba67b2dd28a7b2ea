export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');

/** The number, from 1, of `February`, `feb` or `Sept`. */
export function monthNamed(word: string): number | undefined {
  const wanted = word.toLowerCase();
  const fits = (name: string): boolean =>
    [name, name.slice(0, 3), name.slice(0, 4)].includes(wanted) && wanted !== 'marc';
  return MONTH_NAMES.findIndex((name) => fits(name.toLowerCase())) + 1 || undefined;
}
