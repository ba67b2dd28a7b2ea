import { BUILT_IN_FIELDS } from '../../../plan/index.js';
import type { Attempt } from '../attempt.js';
import { opposite, type Condition } from '../conditions/condition.js';
import { timesAt } from '../read-times.js';
import {
  fieldEntry,
  GAP_FIELD,
  isMoney,
  isNumeric,
  kindOf,
  valuesOf,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { ENDINGS } from '../vocabulary/ordinary-english.js';
import { byStem, isPast, stemOf, stemSet, stemsOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { keywordOver } from './keywords.js';
import { comparisonsAt } from './read-amounts.js';
import { mentionsOf } from './read-mentions.js';
import { PENALTY, type Found } from './token.js';

const ABSENCE = 'no|free|zero|without|missing|blank|empty|unknown|null|lack|lacks|lacking|known|some';
const HAVING = new RegExp(
  `^(?:${ABSENCE}|an?|any|with|had|have|has|having|involv(?:ed|ing)|caus(?:ed|ing)|saw|see|got|get|recorded|it|there|not|never|non-)$`,
);
const AFTER_ANY = /^(?:were|was|are|is) there any \S+(?: \S+)?$/;
const IS_MISSING =
  /^(?:(?:is|are|was|were|value) )*(?:missing|(?:left )?(?:blank|empty)|unknown|null|not |known|(?:is|was)n't (?:recorded|known|filled|given))/;

const ENDS = stemSet(ENDINGS);
const OPPOSITE_STEMS = byStem({ fail: 'pass succeed', pass: 'fail', lose: 'win', absent: 'attend present' });

/** The date up to which an event lasts, if it has one. */
export function endOf({ fields }: Vocabulary): FieldEntry | undefined {
  const times = fields.filter((field) => kindOf(field) === 'time');
  if (!fields.some(({ name }) => name === 'duration')) return undefined;
  return times.length === 1 ? times[0] : times.find(({ stems }) => stems.some((stem) => ENDS.has(stem)));
}

/** "unsold", "failed" and "still open", where a field says whether or when the opposite came about. */
export function absenceAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const key = attempt.keyAt(start) ?? '';
  const [, verb] = /^un-?(.{4,})$/.exec(key) ?? [];
  const stems = verb && isPast(verb) ? [stemOf(verb)] : (OPPOSITE_STEMS.get(stemOf(key)) ?? []);
  const named = vocabulary.fields.filter((each) => each.stems.some((stem) => stems.includes(stem)));
  const flag = named.find((each) => kindOf(each) === 'flag' && valuesOf(each).denials.length > 0);
  const isStillOut = key === 'out' && attempt.isAt(start - 1, /^(?:still|currently)$/);
  // At some other time, an event that has ended was open too.
  const isOpenNow =
    (/^(?:open|ongoing|outstanding|pending|active)$/.test(key) || isStillOut) &&
    !vocabulary.fields.some((each) => valuesOf(each).byStems.has(stemOf(key))) &&
    attempt.words.every((_, position) => timesAt(attempt, position).length === 0) &&
    !/\b(?:did|do|does)\b/i.test(attempt.text);
  const date = isOpenNow ? endOf(vocabulary) : named.find((each) => verb && kindOf(each) === 'time');
  const condition: Condition | undefined = flag
    ? { kind: 'oneOf', field: flag, values: valuesOf(flag).denials }
    : date?.isOptional
      ? opposite({ kind: 'has', field: date })
      : undefined;
  if (!condition) return verb && isPast(verb) ? undoneAt(attempt, start, vocabulary, stems[0]!) : [];
  const warning = isOpenNow ? `"${key}" was taken to mean that ${date!.spoken} is missing.` : undefined;
  return [
    {
      kind: 'condition',
      condition,
      warning,
      end: start + 1,
      cost: isOpenNow ? PENALTY.tie : PENALTY.indirect,
    },
  ];
}

const assumed = (condition: Condition, end: number, text: string, sense: string): Found => ({
  kind: 'condition',
  condition,
  end,
  cost: PENALTY.unlikely,
  warning: `"${text}" was taken to mean ${sense}.`,
});

/** "unpaid" beside a status "Paid", and "unrated" where a rating may be missing. */
function undoneAt(attempt: Attempt, start: number, { fields }: Vocabulary, stem: string): Found[] {
  const key = attempt.keyAt(start)!;
  if (fields.some((field) => valuesOf(field).byStems.has(stemOf(key)))) return [];
  return fields.flatMap((field) => {
    const values = valuesOf(field).byStems.get(stem);
    if (values)
      return assumed(
        opposite({ kind: 'oneOf', field, values }),
        start + 1,
        key,
        `any ${field.spoken} but ${values[0]}`,
      );
    return field.isOptional &&
      field.stems.at(-1) === stem &&
      !isMoney(field) &&
      !/\brate$/.test(field.spoken) &&
      !isPast(field.spoken.split(' ').at(-1)!)
      ? assumed(opposite({ kind: 'has', field }), start + 1, key, `that ${field.spoken} is missing`)
      : [];
  });
}

/** "late", where a row has the day on which it was due, or says whether it was on time. */
export function latenessAt(attempt: Attempt, start: number, { fields }: Vocabulary): Found[] {
  const [text] = /^(?:late|on time)(?= |$)/.exec(attempt.keysOf(start, start + 2)) ?? [];
  if (!text) return [];
  const end = start + text.split(' ').length;
  const [delay, second] = fields.filter(
    (each) => /\b(?:late|delay|overdue)/.test(each.spoken) && kindOf(each) !== 'name',
  );
  const comparison = { bounds: [{ comparator: '<=', value: 0 }] } as const;
  if (delay)
    return text === 'late' || second || kindOf(delay) !== 'number'
      ? []
      : [
          assumed(
            { kind: 'compare', field: delay, comparison },
            end,
            text,
            `that ${delay.spoken} is at most 0`,
          ),
        ];
  const flag = fields.find((each) => each.spoken === 'on time' && kindOf(each) === 'flag');
  if (flag)
    return text === 'late'
      ? [assumed({ kind: 'oneOf', field: flag, values: valuesOf(flag).denials }, end, text, 'not on time')]
      : [];
  const [other, field] = [
    /\b(?:due|promised|expected|deadline)\b/,
    /\b(?:recei|return|deliver|paid|arriv|complet)/,
  ].map((words) => fields.find((each) => kindOf(each) === 'time' && words.test(each.spoken)));
  if (!field || !other || field === other || text !== 'late') return [];
  const sense = `that ${field.spoken} is after ${other.spoken}`;
  return [assumed({ kind: 'compareFields', field, comparator: '>', other }, end, text, sense)];
}

/** "missing an onset date", where that is the event's own time and no field */
export function ownTimeAt(attempt: Attempt, start: number, { timeName }: Vocabulary): Found[] {
  const isAsked = /\b(?:missing|no|without|known|lacks?|lacking)(?: an?| the)?$/.test(
    attempt.keysOf(0, start),
  );
  if (!timeName || !isAsked) return [];
  const field = fieldEntry(BUILT_IN_FIELDS.get('time')!, {
    spoken: timeName,
    stems: stemsOf(timeName),
    isOptional: true,
  });
  return mentionsOf(attempt, start, field).map(({ end, cost }) => ({
    kind: 'condition',
    condition: { kind: 'has', field },
    end,
    cost,
  }));
}

/** Whether 0 is a value like any other, as it is for a temperature. */
const isLevel = ({ spoken }: FieldEntry): boolean =>
  /\b(?:temp\w*|latitude|longitude|age|altitude|elevation)\b/.test(spoken);

/** "had rain", "were delayed", "with no cost": a field that is said for there being some of it. */
export function presenceOf(
  attempt: Attempt,
  start: number,
  { kind, field, end, cost, saidAs }: Found,
): Found[] {
  // "deferral rate", where some have a deferral reason
  const isRate = attempt.keyAt(end) === 'rate' && field?.isOptional === true && !isNumeric(field);
  if (
    kind !== 'field' ||
    field!.part ||
    field === GAP_FIELD ||
    saidAs === 'pronoun' ||
    (saidAs === 'owner' && !attempt.isAt(start - 1, /^(?:no|without)$/) && !isRate)
  )
    return [];
  // "Had the max temperature" ranks.
  const opensWithAggregate =
    end > start + 1 &&
    /^(?:extreme|sum|mean|median|count)$/.test(keywordOver(attempt, start, start + 1) ?? '');
  if (opensWithAggregate && !attempt.isAt(start - 1, new RegExp(`^(?:${ABSENCE})$`))) return [];
  const isFlag = kindOf(field!) === 'flag';
  const isSaid =
    isFlag ||
    isRate ||
    saidAs === 'verb' ||
    attempt.isAt(start - 1, HAVING) ||
    /^(?:(?:missing|lacks?|lacking) (?:the|their|its)|nothing (?:in|for))$/.test(
      attempt.keysOf(Math.max(0, start - 2), start),
    ) ||
    (isNumeric(field!) && AFTER_ANY.test(attempt.keysOf(0, start))) ||
    (field!.isOptional &&
      /^have(?: the)?$/.test(attempt.keysOf(Math.max(0, start - 2), start)) &&
      attempt.keyAt(end) === 'recorded') ||
    IS_MISSING.test(attempt.keysOf(end, attempt.words.length));
  if (!isSaid) return [];
  // "With a rating" and "no rating value" ask whether there is one, and "with rain" whether it is above 0.
  const isOfValue =
    (isNumeric(field!) &&
      field!.isOptional &&
      attempt.keyAt(start - 1) === 'no' &&
      attempt.isAt(end, /^(?:recorded|given|listed)$/)) ||
    (end > start + 1 && attempt.isAt(end - 1, /^(?:value|reading|figure)s?$/)) ||
    (isNumeric(field!) &&
      !isFlag &&
      field!.isOptional &&
      (isLevel(field!) ||
        (attempt.isAt(start - 1, /^an?$/) &&
          !attempt.isWordOfProject(end) &&
          comparisonsAt(attempt, end).length === 0 &&
          !/s$|count|\b(?:tip|fine|fee|toll|penalty|refund|delay)\b/.test(field!.spoken))));
  const condition = { kind: isOfValue ? 'has' : 'some', field: field! } as const;
  return [
    {
      kind: 'condition',
      condition,
      end,
      cost:
        cost +
        (isFlag ? PENALTY.keyword / 2 : PENALTY.indirect) +
        (kindOf(field!) === 'time' ? PENALTY.tie / 2 : 0),
    },
  ];
}
