import {
  isLengthOfTime,
  isMoney,
  isTally,
  isTotal,
  kindOf,
  says,
  unitOf,
  valuesOf,
  type FieldEntry,
} from './fields.js';
import { stemOf, unitNamed } from './stems.js';
import type { Vocabulary } from './vocabulary.js';

// The field that a question means where it names none.

export const subjectOf = ({ fields }: Vocabulary): FieldEntry | undefined =>
  fields.find(({ place }) => place === 'subject');

export const partNamed = ({ parts }: Vocabulary, name: string | undefined): FieldEntry | undefined =>
  parts.find((part) => part.name === name);

/** The field of another predicate that stands for the same thing. */
export const counterpart = (field: FieldEntry, vocabulary: Vocabulary): FieldEntry | undefined =>
  [...vocabulary.fields, ...vocabulary.parts].find(({ name }) => name === field.name) ??
  (field.place === 'subject' ? subjectOf(vocabulary) : undefined);

const numbersOf = ({ fields }: Vocabulary): FieldEntry[] =>
  fields.filter((field) => kindOf(field) === 'number');

const sole = (fields: readonly FieldEntry[]): FieldEntry | undefined =>
  fields.length === 1 ? fields[0] : undefined;

const isOfEvent = (stem: string | undefined, { nouns }: Vocabulary): boolean =>
  nouns.some((stems) => stems.at(-1) === stem);

export const isOfEvents = ({ stems }: FieldEntry, vocabulary: Vocabulary): boolean =>
  stems.some((stem) => isOfEvent(stem, vocabulary));

/** The one field that counts what an event is of, such as a quantity. Among readings, any number that is alone will do. */
export const soleAmount = (vocabulary: Vocabulary): FieldEntry | undefined =>
  (vocabulary.isOfReadings && sole(numbersOf(vocabulary))) ||
  sole(numbersOf(vocabulary).filter(isTally)) ||
  numbersOf(vocabulary).find(({ stems }) => stems.join() === stemOf('quantity'));

/** The money that an event is about: an order's total, a gift's amount. */
export const mainAmount = (vocabulary: Vocabulary): FieldEntry | undefined =>
  sole(
    numbersOf(vocabulary).filter(
      (field) =>
        isMoney(field) &&
        field.stems.every(
          (stem) =>
            /^(?:amount|line|total|valu|gross|princip)$/.test(stem) ||
            isOfEvent(stem, vocabulary) ||
            (stem === 'price' && isOfEvents(field, vocabulary)),
        ),
    ),
  );

/** What was paid for an event, which may also be its only sum of money. */
export const paidAmount = (vocabulary: Vocabulary): FieldEntry | undefined =>
  mainAmount(vocabulary) ??
  sole(numbersOf(vocabulary).filter((field) => isMoney(field) || says(field, 'paid')));

/** The field by which an event is known, such as a title. */
export function namingField(vocabulary: Vocabulary): FieldEntry | undefined {
  const own = vocabulary.fields.filter(
    (field) =>
      kindOf(field) === 'name' &&
      (field.stems.length === 1 ||
        [field.stems, ...field.synonyms].some((stems) => isOfEvent(stems.at(-2), vocabulary))),
  );
  const [title, id] = [/(?:^| )(?:title|name)$/, /(?:^| )(?:id|no|number|ref|reference)$/].map((ending) =>
    own.find(({ spoken }) => ending.test(spoken)),
  );
  // A few titles among many ids name no event.
  return title && id && valuesOf(title).few.length > 0 && valuesOf(id).few.length === 0 ? id : (title ?? id);
}

/** The numeric fields that the first of these sets of stems names, if any does. A total wins among several. */
export function likeliest(vocabulary: Vocabulary, tiers: readonly (readonly string[])[]): FieldEntry[] {
  const isOfMoney =
    tiers.flat().some((stem) => /^(?:cost|revenu)$/.test(stem)) && !tiers.flat().includes('size');
  const main = isOfMoney ? mainAmount(vocabulary) : undefined;
  // A gross weight is no revenue.
  const numbers = numbersOf(vocabulary).filter(
    (field) => !isOfMoney || !field.unit || isMoney(field) || !unitNamed(unitOf(field)!),
  );
  for (const stems of tiers) {
    const all = numbers.filter(
      (field) =>
        [field.stems, ...field.synonyms].some((own) => stems.some((stem) => own.includes(stem))) ||
        (stems.includes(stemOf('mass')) && /^(?:g|kg|t|ton|lb)$/.test(unitOf(field) ?? '')) ||
        (stems.includes(stemOf('volume')) && /^(?:[mh]?l|m3|gallon|barrel)$/.test(unitOf(field) ?? '')) ||
        (stems.includes(stemOf('distance')) && /^(?:km|mi)$/.test(unitOf(field) ?? '')) ||
        (stems.includes(stemOf('duration')) &&
          isLengthOfTime(field) &&
          /time|length|stay|days|hours|minutes/.test(field.spoken)),
    );
    const best = [
      all.filter(isTotal),
      all.filter((field) => isOfEvents(field, vocabulary)),
      // Beside the duration that is worked out, such a column is the same length, as the table has it.
      all.filter(
        ({ spoken }) =>
          stems.includes(stemOf('duration')) && /^(?:downtime|stay|hours|minutes)$/.test(spoken),
      ),
      all.filter((field) => says(field, 'net') && all.some((other) => says(other, 'tare'))),
      all.filter((field) => field.stems.length === 1),
      // Beside a job's price, its material cost is only a part.
      main && all.some(isMoney) ? [main] : [],
      all,
    ].find(({ length }) => length > 0);
    if (best) return best;
  }
  // No heading has the word, but only one field is in such a unit.
  const isOfTime = tiers.flat().join() === stemOf('duration');
  const isInUnit = (field: FieldEntry): boolean =>
    isOfMoney
      ? field.unit !== undefined && isMoney(field)
      : isOfTime && /^(?:second|minute|hour)$/.test(unitOf(field) ?? '');
  return [main ?? sole(numbers.filter(isInUnit)) ?? []].flat();
}
