import {
  hasTimeType,
  isTimeText,
  localName,
  LORI,
  quoted,
  TIME,
  timeText,
  type Diagnostic,
} from '../../core/index.js';
import { FROM, TIME_VALUE, UNTIL } from '../../data/index.js';
import { ENDS, isParticiple, STARTS, TIME_WORDS } from './cues.js';
import { shareOf, type Survey } from './survey.js';
import { mentions, setOf, without } from './words.js';

const YEAR_WORDS = setOf('year yr date when born birth death died jahr annee année anno ano año vintage');
const DATE_WORDS = setOf('date datetime timestamp datum fecha');
const DESCRIBING = /^(?:in|hasBeginning|hasEnd|hasTime|hasDateTime|hasStartTime|hasFinishTime|year)/;

/** Whether a property is one of those by which OWL-Time, Wikibase or LORI describe a node's own time. */
export function describesTime(survey: Survey, property: number): boolean {
  const iri = survey.iri(property);
  const name = localName(iri);
  if (iri === TIME_VALUE) return true;
  return (
    (iri === TIME + name || iri === LORI + name) && DESCRIBING.test(name) && !/^in(?:terval|side)/.test(name)
  );
}

/** The properties whose values are times as they stand: literals, and IRIs that spell one. */
export function timeProperties(survey: Survey): number[] {
  return survey.properties.filter((property) => {
    if ([FROM, UNTIL, TIME_VALUE].includes(survey.iri(property))) return false;
    const values = survey.someValues(property);
    const forms = values.map((value) => formOf(survey, value));
    const [dates, times] = [shareOf(forms, (form) => form === 'date'), shareOf(forms, Boolean)];
    if (dates >= 0.5 || (dates > 0 && mentions(survey.words(property), TIME_WORDS))) return true;
    return times >= 0.8 && (dates >= 0.1 || holdsYears(survey, property, values));
  });
}

/** A year may as well be a code or a count. */
function formOf({ dataset: { terms, times } }: Survey, value: number): 'date' | 'year' | undefined {
  const term = terms.term(value);
  if (hasTimeType(term)) return 'date';
  const text = timeText(term);
  // Weeks, quarters and a table's digit times.
  if (text === undefined || !isTimeText(text))
    return term.type === 'literal' && times.of(value).spans.length > 0 ? 'date' : undefined;
  const isYear = !/\d-\d/.test(text);
  if (term.type !== 'uri') return isYear ? 'year' : 'date';
  // <…/report/2012-02-15> with facts of its own is an event, and no time.
  if (times.of(value).spans[0]?.text !== text) return undefined;
  return isYear && !/(?:date|year|time|calendar)[^/#:]*[/#:]\d+\/?$/i.test(term.value) ? 'year' : 'date';
}

function holdsYears(survey: Survey, property: number, values: readonly number[]): boolean {
  const words = survey.words(property);
  const years = values.map((value) => Number(timeText(survey.dataset.terms.term(value))));
  const isWithin = (first: number, last: number): boolean =>
    shareOf(years, (year) => year >= first && year <= last) >= 0.8;
  if (words.some((word) => YEAR_WORDS.has(word)) && !words.includes('per')) return isWithin(200, 2200);
  const isTimely = without(words, STARTS, ENDS, TIME_WORDS).length === 0 || words.some(isParticiple);
  return isTimely && isWithin(1500, 2100);
}

/** A warning for each property that is named like a date, and that the draft could not use. */
export function unreadDates(survey: Survey, used: ReadonlySet<number>): Diagnostic[] {
  const { terms } = survey.dataset;
  return survey.properties
    .filter((property) => !used.has(property) && mentions(survey.words(property), DATE_WORDS))
    .flatMap((property) => {
      const values = survey.someValues(property);
      if (values.some((value) => !terms.isLiteral(value) || formOf(survey, value) === 'date')) return [];
      const table = survey.tableOf(property);
      const name = table ? `${table}:${localName(survey.iri(property))}` : `<${survey.iri(property)}>`;
      return {
        code: 'unreadable-time',
        message: `${name} is named like a date, but holds values such as ${quoted(terms.text(values[0]!))}.`,
        hint: `The draft does not take it for a time. Write times as 2012-02-15${table ? ', or say how to read them under tables in lori.yaml' : ''}.`,
      };
    });
}
