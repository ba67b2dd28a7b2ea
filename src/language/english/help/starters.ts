import type { Unplaced } from '../../script/print-script.js';
import type { Statement } from '../../script/syntax.js';
import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { readMeanings } from '../meanings.js';
import { eventsWording } from '../output/paraphrase.js';
import { witnessScript } from '../output/side-scripts.js';
import { clausesOf, type Clause } from '../question.js';
import { LISTING } from '../request/request.js';
import { kindOf, valuesOf, type FieldEntry } from '../vocabulary/fields.js';
import { pluralOf } from '../vocabulary/stems.js';
import { inQuotes, spokenName } from '../words.js';

/** A field to ask about, and what the data has of it. The field `time` is when the events happen. */
export interface Topic {
  readonly field: string;
  readonly commonest?: string;
  /** Whether no two events share a value. */
  readonly isUnique?: boolean;
  readonly hasGaps?: boolean;
}

export interface Starter {
  readonly text: string;
  /** If it has a condition, a script that has rows if it does. */
  readonly witness?: Unplaced<Statement>[];
}

/** How many values a breakdown can show at a glance. */
const FEW = 20;

const hasFew = (field: FieldEntry): boolean =>
  valuesOf(field).few.length > 0 && valuesOf(field).few.length <= FEW;

/** A few numbers without a unit may well be codes. */
const isMeasure = (field: FieldEntry): boolean =>
  kindOf(field) === 'number' && (field.type === 'number' || !hasFew(field));

/** Questions to begin with, about one field or about the events as a whole. Each is understood as it is meant. */
export function startersFor(
  predicate: PredicateEntry,
  topic: Topic | undefined,
  attempt: Attempt,
): Starter[] {
  const description = { conditions: [], request: LISTING, pairedBy: [], warnings: [] };
  const clause = { predicate, parts: [], shared: 0, modifiers: [], places: [], start: 0, description };
  const events = eventsWording(clause, true);
  const trend = predicate.isDated ? ' over time' : '';
  const { fields } = predicate.vocabulary;

  const thoseUnderstood = (texts: readonly (string | false | undefined)[], field?: FieldEntry): Starter[] =>
    texts.flatMap((text) => {
      const [meaning, other] = text ? readMeanings(attempt.withText(text), true) : [];
      if (!text || !meaning || other) return [];
      const [script, question] = meaning;
      const [first] = clausesOf(question.tree) as [Clause];
      const isOfField = !field || script.split(/[^\p{L}\p{N}_]+/u).includes(field.name);
      if (question.warnings.length > 0 || !isOfField || first.predicate !== predicate) return [];
      return {
        text,
        witness: first.description?.conditions.length === 0 ? undefined : witnessScript(question),
      };
    });

  function about(field: FieldEntry, { commonest, isUnique, hasGaps }: Omit<Topic, 'field'> = {}): Starter[] {
    const { spoken, terms } = field;
    const those = commonest !== undefined && `${events} with ${spoken} ${inQuotes(commonest)}`;
    const texts = isMeasure(field)
      ? [
          `average ${spoken} of ${events}${trend}`,
          `the 10 ${events} with the highest ${spoken}`,
          `number of ${events} with ${spokenName(terms.at(-1) ?? 'high')} ${spoken}`,
        ]
      : isUnique
        ? [those && `list ${those}`]
        : [
            hasFew(field)
              ? `number of ${events} by ${spoken}`
              : `top 10 ${pluralOf(spoken)} by number of ${events}`,
            those && `number of ${those}${trend}`,
          ];
    return thoseUnderstood([...texts, hasGaps && `number of ${events} with missing ${spoken}`], field);
  }

  const field = fields.find(({ name }) => name === topic?.field);
  if (field) return about(field, topic);
  if (topic)
    return topic.field === 'time'
      ? thoseUnderstood([`number of ${events} over time`, `the last 10 ${events}`])
      : [];
  const name = fields.find((each) => kindOf(each) === 'name' && valuesOf(each).few.length > 1);
  const number = fields.find((each) => isMeasure(each) && !each.names?.isComputed);
  return [
    ...thoseUnderstood([`number of ${events}${trend}`]),
    ...[name, number].flatMap((each) => (each ? about(each).slice(0, 1) : [])),
    ...thoseUnderstood([`list ${events}`]),
  ];
}
