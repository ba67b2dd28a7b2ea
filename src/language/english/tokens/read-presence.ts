import type { Attempt } from '../attempt.js';
import { opposite, type Condition } from '../conditions/condition.js';
import { GAP_FIELD, isNumeric, kindOf, valuesOf } from '../vocabulary/fields.js';
import { isPast, stemOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { keywordOver } from './keywords.js';
import { PENALTY, type Found } from './token.js';

const ABSENCE = 'no|zero|without|missing|blank|empty|unknown|null|lack|lacks|lacking|known|some';
const HAVING = new RegExp(
  `^(?:${ABSENCE}|an?|any|with|had|have|has|having|involv(?:ed|ing)|caus(?:ed|ing)|saw|see|got|get|recorded|it|there|not|never|non-)$`,
);
const AFTER_ANY = /^(?:were|was|are|is) there any \S+(?: \S+)?$/;
const IS_MISSING = /^(?:(?:is|are|was|were|value) )*(?:missing|blank|empty|unknown|null|not |known)/;

/** "unsold" and "unresolved", where a field says whether or when it was. */
export function absenceAt(attempt: Attempt, start: number, { fields }: Vocabulary): Found[] {
  const [, verb] = /^un-?(.{4,})$/.exec(attempt.keyAt(start) ?? '') ?? [];
  const named = fields.filter(({ stems }) => verb && isPast(verb) && stems.includes(stemOf(verb)));
  const field =
    named.find((each) => kindOf(each) === 'flag') ?? named.find((each) => kindOf(each) === 'time');
  if (!field) return [];
  const condition: Condition =
    kindOf(field) === 'flag'
      ? { kind: 'oneOf', field, values: valuesOf(field).denials }
      : opposite({ kind: 'has', field });
  return condition.kind === 'oneOf' && condition.values.length === 0
    ? []
    : [{ kind: 'condition', condition, end: start + 1, cost: PENALTY.indirect }];
}

/** "had rain", "were delayed", "with no cost": a field that is said for there being some of it. */
export function presenceOf(
  attempt: Attempt,
  start: number,
  { kind, field, end, cost, saidAs }: Found,
): Found[] {
  if (kind !== 'field' || field!.part || field === GAP_FIELD || saidAs === 'pronoun' || saidAs === 'owner')
    return [];
  // "Had the max temperature" ranks.
  const opensWithAggregate =
    end > start + 1 &&
    /^(?:extreme|sum|mean|median|count)$/.test(keywordOver(attempt, start, start + 1) ?? '');
  if (opensWithAggregate && !attempt.isAt(start - 1, new RegExp(`^(?:${ABSENCE})$`))) return [];
  const isFlag = kindOf(field!) === 'flag';
  const isSaid =
    isFlag ||
    saidAs === 'verb' ||
    attempt.isAt(start - 1, HAVING) ||
    (isNumeric(field!) && AFTER_ANY.test(attempt.keysOf(0, start))) ||
    IS_MISSING.test(attempt.keysOf(end, attempt.words.length));
  if (!isSaid) return [];
  // "With a rating" and "no rating value" ask whether there is one, and "with rain" whether it is above 0.
  const isOfValue =
    (end > start + 1 && attempt.isAt(end - 1, /^(?:value|reading|figure)s?$/)) ||
    (attempt.isAt(start - 1, /^an?$/) && isNumeric(field!) && !isFlag && field!.isOptional);
  const condition = { kind: isOfValue ? 'has' : 'some', field: field! } as const;
  return [
    { kind: 'condition', condition, end, cost: cost + (isFlag ? PENALTY.keyword / 2 : PENALTY.indirect) },
  ];
}
