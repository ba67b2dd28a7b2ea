import { localName } from '../rdf/names.js';
import { INTEGER_RANGES } from '../rdf/numbers.js';
import type { Term } from '../rdf/term.js';
import { XSD } from '../rdf/vocabulary.js';
import { edtfToIso } from './edtf.js';

const TIME_TYPES = new Set([
  ...['dateTime', 'dateTimeStamp', 'date', 'gYearMonth', 'gYear'].map((name) => XSD + name),
  ...['http', 'https'].flatMap((scheme) => [
    `${scheme}://schema.org/Date`,
    `${scheme}://schema.org/DateTime`,
  ]),
  'http://purl.org/dc/terms/W3CDTF',
]);

/** The Library of Congress has a datatype for the format, and one for each of its levels. */
const isEdtf = (datatype: string): boolean => /^https?:\/\/id\.loc\.gov\/datatypes\/edtf/i.test(datatype);

export const hasTimeType = (term: Term): boolean =>
  term.type === 'literal' &&
  term.datatype !== undefined &&
  (TIME_TYPES.has(term.datatype) || isEdtf(term.datatype));

/** The text that `parseTime` should read for a term, if it is of a kind that can spell a time. */
export function timeText(term: Term): string | undefined {
  if (term.type === 'uri') return localName(term.value).replace(/%3A/gi, ':');
  if (term.type !== 'literal') return undefined;
  if (term.datatype === undefined) return term.value;
  // ISO 8601 marks a long year with a sign.
  if (TIME_TYPES.has(term.datatype)) return term.value.replace(/^(?=\d{5}(?:-\d\d)?$)/, '+');
  if (isEdtf(term.datatype)) return edtfToIso(term.value);
  const year = INTEGER_RANGES.has(term.datatype) ? /^\+?(-?)0*(\d{1,4})$/.exec(term.value.trim()) : null;
  return year ? `${year[1]}${year[2]!.padStart(4, '0')}` : undefined;
}
