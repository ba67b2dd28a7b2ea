import { localName, secondsIn, Zone } from '../../../core/index.js';
import { parseDuration } from './durations.js';
import { GMT_OFFSET, type TimeProperties } from './properties.js';

/** Hours east of Greenwich. Elsewhere than in the W3C's list for the United States, these letters mean other zones too. */
const US_ZONES = new Map(Object.entries({ EST: -5, CST: -6, MST: -7, PST: -8, AKST: -9 }));
const US_LIST = 'http://www.w3.org/2006/timezone-us#';

const zones = new Map<string, Zone>();

/** Seconds east of Greenwich at a wall time, in the zone that a term is or names. Undefined if it does not tell. */
export function offsetIn(zone: number, wall: number, properties: TimeProperties): number | undefined {
  const stated = properties.text(zone, GMT_OFFSET);
  if (stated !== undefined) return parseOffset(stated);
  const text = properties.terms.text(zone).trim().replace(/%2B/gi, '+').replace(/%3A/gi, ':');
  const name = properties.terms.isIri(zone) ? localName(text) : text;
  if (text.startsWith(US_LIST) && US_ZONES.has(name)) return US_ZONES.get(name)! * 3600;
  const region = zoneNamed(text);
  if (region) return wall - region.toInstant(wall);
  if (/^(?:Z|UTC|GMT|Coordinated_Universal_Time)$/i.test(name)) return 0;
  // Without a sign, a number may as well be the zone's serial number.
  return /^(?:(?:UTC|GMT)?[+−-]|P)/.test(name) ? parseOffset(name.replace(/^(?:UTC|GMT)/, '')) : undefined;
}

/** `-PT5H`, `-05:00` or `-5` */
function parseOffset(text: string): number | undefined {
  const amount = text.replace(/^[+−-]/, '');
  const clock = /^(\d\d?(?:\.\d+)?)(?::?([0-5]\d))?$/.exec(amount);
  const seconds = clock
    ? Number(clock[1]) * 3600 + Number(clock[2] ?? 0) * 60
    : parseDuration(amount)?.reduce((sum, part) => sum + secondsIn(part), 0);
  return seconds === undefined || seconds > 14 * 3600 ? undefined : /^[−-]/.test(text) ? -seconds : seconds;
}

/** The IANA zone whose name ends the text. */
function zoneNamed(text: string): Zone | undefined {
  const name =
    /\b(?:Africa|America|Antarctica|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific)\/[\w/+-]+$/.exec(
      text,
    )?.[0];
  try {
    if (name && !zones.has(name)) zones.set(name, new Zone(name));
  } catch {
    return undefined;
  }
  return name ? zones.get(name) : undefined;
}
