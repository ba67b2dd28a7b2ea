import { foldName, isNumeral } from '../../../core/index.js';
import { BUILT_IN_FIELDS, GAP, unitOfTime, type Field, type Names } from '../../../plan/index.js';
import { spokenName } from '../words.js';
import { IDENTIFIERS, INTENSIVE, MONEY, NOT_PEOPLE, PEOPLE, TALLIES } from './ordinary-english.js';
import { isPast, stemOf, stemSet, stemsOf, unitNamed } from './stems.js';

export type Role = 'from' | 'to' | 'home' | 'away';

/** A field, as questions know it. */
export interface FieldEntry extends Field {
  readonly spoken: string;
  /** The stems of its name. */
  readonly stems: readonly string[];
  /** Those of its other names. */
  readonly synonyms: readonly (readonly string[])[];
  /** The terms of its fuzzy variable. */
  readonly terms: readonly string[];
  /** The words that lead to it in the predicate's phrases. */
  readonly prepositions: ReadonlySet<string>;
  readonly role?: Role;
  /** Where it stands beside the predicate's own verb. */
  readonly place?: 'subject' | 'object';
  /** Whether it is among the objects of the predicate's rows. */
  readonly isObject?: true;
  /** Whether it describes something that many events have in common, as a joined table's columns do. */
  readonly isShared?: boolean;
  /** For the time up to or since another date of the same row, the predicate that has that date. */
  readonly otherEnd?: { readonly predicate: string; readonly side: 'later' | 'earlier' };
  /** Whether an event may lack it. */
  readonly isOptional: boolean;
  /** Absent for one that is worked out from the time. */
  readonly names?: Names;
}

/** With the gaps that `uSState` and `typeCode1` have lost. */
export const headingOf = (name: string): string =>
  name.replace(/(?<=[a-z][A-Z])(?=[A-Z][a-z]{2})|(?<=[a-z][A-Z][a-z]{3,})(?=\d$)/g, ' ');

export const fieldEntry = (field: Field, rest: Partial<FieldEntry> = {}): FieldEntry => ({
  ...field,
  spoken: spokenName(headingOf(field.name)),
  stems: stemsOf(headingOf(field.name)),
  synonyms: [],
  terms: [],
  prepositions: new Set(),
  isOptional: false,
  ...rest,
});

/** The time between two events of a sequence. */
export const GAP_FIELD = fieldEntry(GAP, { spoken: 'time between' });

/** Whether it is the time from one date of a row to another. */
export const isDuration = (field: FieldEntry | undefined): boolean =>
  field?.name === 'duration' || field?.otherEnd !== undefined;

/** What two dates of one row share. */
export const SAME_EVENT = fieldEntry(BUILT_IN_FIELDS.get('event')!);

/** What a field holds, as far as a sample of its values tells. */
export interface Values {
  readonly kind: 'name' | 'number' | 'time' | 'flag';
  /** Every value, if there are few. */
  readonly few: readonly string[];
  /** Those by their stems, run together. */
  readonly byStems: ReadonlyMap<string, readonly string[]>;
  /** Whether a cell may list several values, as "Dramas, Comedies" does. */
  readonly isOfLists: boolean;
  /** The values that say "no" or "none". */
  readonly denials: readonly string[];
}

/** No more names than this are matched in all their forms. */
export const FEW_NAMES = 300;

const YES = /^(?:1|1\.0|y|yes|t|true)$/;
const NO = /^(?:0|0\.0|n|no|f|false)$/;
const UNSURE = /^(?:u|unk|unknown|unsure|not known|\?)$/;
const IDENTIFIER_STEMS = stemSet(IDENTIFIERS);
const NO_SAMPLE: readonly string[] = [];
const known = new WeakMap<FieldEntry, { sample: readonly string[]; values: Values }>();

/** The values by which a flag says yes. */
export const affirmationsOf = (field: FieldEntry): string[] =>
  valuesOf(field).few.filter((value) => YES.test(foldName(value)));

export function valuesOf(field: FieldEntry): Values {
  const sample = field.names?.sample(FEW_NAMES + 1) ?? NO_SAMPLE;
  if (known.get(field)?.sample !== sample) known.set(field, { sample, values: describe(field, sample) });
  return known.get(field)!.values;
}

function describe(field: FieldEntry, sample: readonly string[]): Values {
  const kind = kindOfValues(field, sample);
  const few = [...Object.values(field.labels ?? {}), ...(sample.length <= FEW_NAMES ? sample : [])];
  const byStems = new Map<string, string[]>();
  for (const name of kind === 'name' ? few : []) {
    const stems = stemsOf(name);
    // "payment_failed" is said "failed payment".
    const orders =
      stems.length === 2 && isPast(spokenName(name).split(' ').at(-1)!)
        ? [stems, stems.toReversed()]
        : [stems];
    for (const key of orders.map((each) => each.join('')))
      byStems.set(key, [...(byStems.get(key) ?? []), name]);
  }
  const isDenial = (name: string): boolean =>
    kind === 'flag' ? NO.test(name) : /^none\b/.test(name) || (/^not? /.test(name) && isNamedIn(field, name));
  return {
    kind,
    few,
    byStems,
    isOfLists: kind === 'name' && areLists(sample),
    denials: few.filter((name) => isDenial(foldName(name))),
  };
}

/** "Paris, Texas" is no list: the items of one come in any place, and most of them in several cells. */
function areLists(sample: readonly string[]): boolean {
  const lists = sample.map((name) => name.split(/ ?[;|] ?|, /)).filter(({ length }) => length > 1);
  const [firsts, lasts] = [0, -1].map((at) => new Set(lists.map((items) => items.at(at))));
  const items = new Set(lists.flat());
  return (
    lists.length > sample.length / 5 && items.size <= lists.length && firsts!.intersection(lasts!).size > 1
  );
}

const isNamedIn = ({ stems }: FieldEntry, text: string): boolean =>
  stemsOf(text).some((stem) => stems.includes(stem));

/** No amount begins with 0, or always has the same eleven digits or more. */
const areCodes = (field: FieldEntry, numerals: readonly string[]): boolean =>
  numerals.some((each) => /^0\d+$/.test(each)) ||
  (!field.unit &&
    !soundsLikeMoney(field) &&
    numerals.every((each) => /^\d{11,}$/.test(each) && each.length === numerals[0]!.length));

function kindOfValues(field: FieldEntry, sample: readonly string[]): Values['kind'] {
  if (field.type) return field.type;
  const folded = sample.slice(0, FEW_NAMES).map(foldName);
  const mostly = (test: (name: string) => boolean): boolean =>
    // One odd cell does not change the kind of even a short column.
    folded.filter(test).length >= Math.min(0.8 * folded.length, Math.max(3, folded.length - 1));
  if (folded.length === 0) return field.names?.isComputed ? 'number' : 'name';
  if (
    folded.some((name) => YES.test(name)) &&
    folded.every((name) => [YES, NO, UNSURE].some((each) => each.test(name)))
  )
    return 'flag';
  if (mostly(isNumeral)) return isIdentifier(field) || areCodes(field, folded) ? 'name' : 'number';
  return mostly((name) => /^\d{4}-\d\d(?:-\d\d(?:t.+)?)?$/.test(name)) ? 'time' : 'name';
}

const [PEOPLE_STEMS, NO_DOERS] = [stemSet(PEOPLE), stemSet(NOT_PEOPLE)];

/** Whether a word such as "patient" or "cardholder" is one for a person. */
export const namesPerson = (word: string): boolean =>
  PEOPLE_STEMS.has(stemOf(word)) || (/.{3}(?:[eo]r|ist)$/.test(word) && !NO_DOERS.has(stemOf(word)));

export const holdsPeople = (field: FieldEntry): boolean =>
  kindOf(field) === 'name' &&
  (field.spoken.endsWith(' by') ||
    namesPerson(
      field.spoken
        .replace(/ (?:id|name)$/, '')
        .split(' ')
        .at(-1)!,
    ));

export const isIdentifier = ({ stems, spoken }: FieldEntry): boolean =>
  IDENTIFIER_STEMS.has(stems.at(-1)!) ||
  /. (?:no|nr|num|number)$|^(?:room|bed|bay|gate|seat|pen|shed|route|ward|district|beat|precinct|zone|store|community area|vehicle|bus|train|machine|device|driver|customer|supplier|employee|patient|station|site|branch|team)$/.test(
    spoken,
  );

/** Whether it says which one of a few an event is: the first dose, the second attempt. */
export function isOrdinal(field: FieldEntry): boolean {
  const { few } = valuesOf(field);
  return (
    /. (?:no|nr|num|number)$|^parity$|\battempts?$/.test(field.spoken) &&
    few.includes('1') &&
    few.every((value) => /^1?\d$/.test(value))
  );
}

export const kindOf = (field: FieldEntry): Values['kind'] | 'part' =>
  field.part ? 'part' : valuesOf(field).kind;

/** Whether it can be summed. Noughts and ones can, and say yes or no as well. */
export function isNumeric(field: FieldEntry): boolean {
  const kind = kindOf(field);
  return kind === 'number' || (kind === 'flag' && valuesOf(field).few.every(isNumeral));
}

export const isAmount = (field: FieldEntry): boolean => field === GAP_FIELD || isNumeric(field);

const hasAnyOf = (words: string): ((field: FieldEntry) => boolean) => {
  const wanted = stemSet(words);
  return ({ stems }) => stems.some((stem) => wanted.has(stem));
};

export const isTally = hasAnyOf(TALLIES);
const soundsIntensive = hasAnyOf(INTENSIVE);
const soundsLikeMoney = hasAnyOf(MONEY);

export const isTotal = (field: FieldEntry): boolean =>
  says(field, 'total') || /^(?:all|overall) /.test(field.spoken);

export const says = ({ stems }: FieldEntry, word: string): boolean => stems.includes(stemOf(word));

/** Whether a total of it would make no sense. */
export const isIntensive = (field: FieldEntry): boolean =>
  !says(field, 'total') &&
  field.role !== 'home' &&
  field.role !== 'away' &&
  (soundsIntensive(field) ||
    /(?:^| )year$/.test(field.spoken) ||
    /^(?:%|°c|knot|mph|.+\/.+)$/.test(unitOf(field) ?? ''));

/** A total of people, though most totals are money. */
export const isToll = ({ spoken }: FieldEntry): boolean =>
  /^total (?:un)?(?:injured|killed|affected|attended|hospitali[sz]ed)\b/.test(spoken);

export const isMoney = (field: FieldEntry): boolean =>
  field.unit ? /^[$€£](?:$|\/)/.test(unitOf(field)!) : soundsLikeMoney(field) && !isToll(field);

/** Its unit, which its name may give where its mapping does not. */
export function unitOf(field: FieldEntry): string | undefined {
  if (field.unit) return unitNamed(foldName(field.unit)) ?? foldName(field.unit);
  const words = field.spoken.split(' ');
  if (words.includes('per')) return undefined;
  if (words.at(-1) === 'age') return 'year';
  // A release year is no length of time.
  const isUnit = (word: string): boolean =>
    word === 'min' ? /time|dur|delay|wait/.test(field.spoken) : !/^(?:year|month|week|day)$/.test(word);
  return [words.at(-1)!, ...words.filter((word) => word.endsWith('s'))]
    .filter((word) => word.length > 1 && isUnit(word))
    .map(unitNamed)
    .find((unit) => unit !== undefined);
}

export const isLengthOfTime = (field: FieldEntry): boolean =>
  unitOfTime({ name: field.name, unit: unitOf(field) }) !== undefined;
