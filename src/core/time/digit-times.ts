/** How a column writes times as bare digits: as in 20150303, or as a count since 1970 with so many places after the second. */
export type DigitForm = 'compact' | 0 | 3 | 6 | 9;

const COMPACT = /^([12]\d{3})(\d\d)(?:(\d\d)(?:(\d\d)(?:(\d\d)(\d\d)?)?)?)?$/;
const COUNT = /^(-?)(\d+)(?:\.(\d+))?$/;

/** The ISO 8601 text of a numeral, which may be an impossible time. Undefined if the numeral is not of the form. */
export function digitTimeText(numeral: string, form: DigitForm): string | undefined {
  if (form === 'compact') {
    const parts = COMPACT.exec(numeral)?.slice(1).filter(Boolean);
    return parts?.reduce((text, part, index) => text + '--T::'[index - 1]! + part);
  }
  const [, sign, whole, rest = ''] = COUNT.exec(numeral) ?? [];
  if (whole === undefined) return undefined;
  const places = form + rest.length;
  const [units, perSecond] = [BigInt(sign + whole + rest), 10n ** BigInt(places)];
  const fraction = ((units % perSecond) + perSecond) % perSecond;
  const date = new Date(Number((units - fraction) / perSecond) * 1000);
  if (Number.isNaN(date.getTime())) return undefined;
  const digits = String(fraction).padStart(places, '0').replace(/0+$/, '');
  return `${date.toISOString().slice(0, -5)}${digits && '.'}${digits}Z`;
}
