/** The zones of RFC 5322, and others whose letters mean one offset only. */
const ZONES = new Map(
  Object.entries({
    Z: 'Z UT UTC GMT WET',
    '+01:00': 'CET MEZ WEST',
    '+02:00': 'CEST MESZ EET',
    '+03:00': 'EEST MSK',
    '+08:00': 'AWST HKT SGT',
    '+09:00': 'JST KST',
    '+10:00': 'AEST',
    '+11:00': 'AEDT',
    '+12:00': 'NZST',
    '+13:00': 'NZDT',
    '-04:00': 'EDT',
    '-05:00': 'EST CDT',
    '-06:00': 'CST MDT',
    '-07:00': 'MST PDT',
    '-08:00': 'PST AKDT',
    '-09:00': 'AKST',
    '-10:00': 'HST',
  }).flatMap(([offset, names]) => names.split(' ').map((name) => [name, offset] as const)),
);

const LEAD = String.raw`(?:,?\s+(?:(?:at|à|um|a las|alle|om|kl\.?|-)\s+)?|T|(?<=/\d{4}):)`;
const HALF = String.raw`[ap]\.?\s?m\.?`;
const TIME = String.raw`(\d{1,2})(?:[:h](\d\d)(:\d\d(?:[.,]\d+)?)?\s*(?:(${HALF})|Uhr|h)?|\s*(${HALF}))`;
// An offset may have a name before or after it, and a remark: GMT+0100 (CET), +0000 UTC, +01:00[Europe/Paris].
const ZONE = String.raw`(?:\s*(?:GMT|UTC)?([+-]\d\d?)(?::?(\d\d))?(?:\s+[A-Z]{3,5})?|\s*([A-Z]{1,4}))?(?:\s*\([^()]*\)|\[[^[\]]*\])?`;
const CLOCK = new RegExp(`${LEAD}${TIME}${ZONE}$`, 'i');

export const two = (digits: string | number): string => String(digits).padStart(2, '0');

/** `T16:23` for a clock time at the end of the text, and what comes before it. */
export function splitClock(text: string): [date: string, clock: string] {
  const match = CLOCK.exec(text);
  if (!match) return [text, ''];
  const [whole, hour, minute, second = '', withMinutes, alone, offsetHours, offsetMinutes = '00', zone] =
    match;
  const offset = offsetHours
    ? `${offsetHours[0]}${two(offsetHours.slice(1))}:${offsetMinutes}`
    : zone && ZONES.get(zone.toUpperCase());
  // An unknown zone must not pass for none.
  if (offset === undefined && (zone || /[)\]]$/.test(whole))) return [text, ''];
  const half = (withMinutes ?? alone)?.[0]!.toLowerCase();
  const hours = half && Number(hour) <= 12 ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  return [
    text.slice(0, match.index),
    `T${two(hours)}${minute ? `:${minute}` : ''}${second.replace(',', '.')}${offset ?? ''}`,
  ];
}
