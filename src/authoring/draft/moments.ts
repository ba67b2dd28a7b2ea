import { MONTH_NAMES } from '../../core/index.js';
import { FILLERS, TIME_WORDS } from './cues.js';
import { shareOf, type Survey } from './survey.js';
import { setOf, without, type Words } from './words.js';

/** A month, day, hour or minute that has a property of its own. */
export interface Part {
  readonly property: number;
  readonly unit: Unit;
  /** Whether every node with the moment has a value that fits. */
  readonly isComplete: boolean;
}

/** One time of a node: a property's value, perhaps made finer by others. */
export interface Moment {
  readonly property: number;
  readonly parts: readonly Part[];
}

const OF = setOf('of the has');
const ONSETS = /^(?:depart(?:ure|s|ed)?|arriv(?:al|es|ed)|start(?:s|ed)?|begins?|kick,?off|scheduled|slot)$/;
/** Their "time" is when they were done, and not how long they took. */
const ACTS =
  /^(?:inspection|sample|order|sale|event|incident|report|entry|local|\w{3,}ed(?<!elapsed|used|worked))$/;
const HOUR = '(?:[01]?[0-9]|2[0-4])';

/** `after` is what the time must be so far. `pattern` means the same to JavaScript and to the regex built-in. */
export const UNITS = {
  month: { after: 'year', separator: '-', words: setOf('month mon mo mm'), pattern: '0?[1-9]|1[0-2]' },
  monthName: {
    after: 'year',
    separator: '-',
    words: setOf('month mon mo'),
    pattern: `(?i:${MONTH_NAMES.map((name) => `${name}|${name.slice(0, 3)}`).join('|')}|sept)`,
  },
  day: { after: 'month', separator: '-', words: setOf('day dd dom'), pattern: '0?[1-9]|[12][0-9]|3[01]' },
  clock: {
    after: 'day',
    separator: 'T',
    words: setOf('time hour clock'),
    pattern: `${HOUR}(?::[0-5][0-9]){1,2}`,
  },
  halfDayClock: {
    after: 'day',
    separator: 'T',
    words: setOf('time hour clock'),
    pattern: '(?:0?[1-9]|1[0-2])(?::[0-5][0-9]){1,2} ?[AaPp][Mm]',
  },
  digitClock: {
    after: 'day',
    separator: 'T',
    words: setOf('time hour clock'),
    pattern: '(?:[01][0-9]|2[0-3])h?[0-5][0-9]',
  },
  hour: { after: 'day', separator: 'T', words: setOf('hour hr hh'), pattern: HOUR },
  minute: { after: 'hour', separator: ':', words: setOf('minute mi'), pattern: '[0-5]?[0-9]' },
} as const;

export type Unit = keyof typeof UNITS;

export const UNIT_WORDS = new Set(Object.values(UNITS).flatMap(({ words }) => [...words]));

/** What a property's name says beyond that it holds a time. */
export const stemOf = (words: Words): Words => without(words, TIME_WORDS, FILLERS, UNIT_WORDS);

export function momentOf(survey: Survey, property: number, others: readonly number[]): Moment {
  const { terms } = survey.dataset;
  const beside = survey.stepsFrom(survey.someHolders(property)).map((step) => step.property);
  const spellsAll = (pattern: RegExp): boolean =>
    survey.values(0, property).every((id) => terms.isLiteral(id) && pattern.test(terms.text(id)));
  const isOnlyDate = !beside.some((other) => other !== property && others.includes(other));
  const nameOf = (id: number): string => without(survey.words(id), TIME_WORDS, UNIT_WORDS, OF).join();

  const columns = survey.tableOf(property) ? survey.columnsOf(survey.tableOf(property)!) : [];
  const isNextColumn = (id: number): boolean => columns[columns.indexOf(property) + 1] === id;

  function partFor(unit: Unit): Part | undefined {
    const pattern = new RegExp(`^(?:${UNITS[unit].pattern})$`);
    const fits = (node: number, id: number): boolean => {
      const values = survey.values(node, id);
      return values.length === 1 && pattern.test(terms.text(values[0]!));
    };
    const isNamedSo = (id: number): boolean =>
      survey.words(id).some((word) => UNITS[unit].words.has(word)) &&
      (nameOf(id) === nameOf(property) ||
        ((isOnlyDate || isNextColumn(id)) && /^(?:in|start|)$/.test(nameOf(id))));
    // Under another name, 08:49 may be a length of time.
    const isOnset = (id: number): boolean =>
      isOnlyDate &&
      UNITS[unit].words.has('clock') &&
      (ONSETS.test(nameOf(id)) ||
        (isNextColumn(id) && survey.words(id).at(-1) === 'time' && ACTS.test(nameOf(id))));
    // Without a leading zero or an "h", 1230 may be any number.
    const isProven = (id: number): boolean =>
      unit !== 'digitClock' || survey.someValues(id).some((value) => /^0|h/.test(terms.text(value)));
    const fitting = (id: number): boolean =>
      shareOf(survey.someHolders(id), (node) => fits(node, id)) >= 0.7 && isProven(id);
    const id = beside.filter(isNamedSo).find(fitting) ?? beside.filter(isOnset).find(fitting);
    if (id === undefined) return id;
    const { triples, subjects } = survey.sizeOf(id);
    const isComplete =
      triples === subjects &&
      survey.values(0, id).every((value) => pattern.test(terms.text(value))) &&
      survey.holders(property).every((node) => survey.has(node, { property: id }));
    return { property: id, unit, isComplete };
  }

  const parts: Part[] = [];
  let reached: string = spellsAll(/^\d{4}$/) ? 'year' : spellsAll(/^\d{4}-\d\d-\d\d$/) ? 'day' : '';
  for (const unit of Object.keys(UNITS) as Unit[]) {
    const part: Part | undefined = UNITS[unit].after === reached ? partFor(unit) : undefined;
    if (!part) continue;
    parts.push(part);
    reached = unit === 'monthName' ? 'month' : unit;
  }
  return { property, parts };
}
