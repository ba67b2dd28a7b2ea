import type { Attempt } from '../attempt.js';
import type { Condition } from '../conditions/condition.js';
import { byScript, readMeanings } from '../meanings.js';
import { paraphraseOf } from '../output/paraphrase.js';
import { conditionWording, fieldsWording } from '../output/request-wording.js';
import { termWording } from '../phrases/read-measure.js';
import { clausesOf, isJunction, type Clause, type Modifier, type Question, type Tree } from '../question.js';
import { kindOf, valuesOf } from '../vocabulary/fields.js';
import { inQuotes } from '../words.js';

/** Words of a paraphrase that can be changed by themselves. */
export interface QuestionPart {
  readonly start: number;
  readonly end: number;
  /** The question without them, if that is one. */
  readonly without?: string;
  /** Some words that could stand in their place. */
  readonly alternatives: readonly string[];
}

interface Candidate {
  readonly wording: string;
  readonly without?: Question;
  readonly alternatives?: readonly string[];
}

const MOST_PARTS = 12;
const MOST_ALTERNATIVES = 60;
const PERIODS = ['year', 'quarter', 'month', 'week', 'day', 'weekday', 'month of year'];
const RANKS = [3, 5, 10, 20];

/** In the order of the paraphrase. */
export function partsOf(question: Question, attempt: Attempt): QuestionPart[] {
  const paraphrase = paraphraseOf(question);
  const parts: QuestionPart[] = [];
  const candidates = [
    ...clausesOf(question.tree).flatMap((each) => ofClause(each, question)),
    ...ofRequest(question),
  ];
  for (const { wording, without, alternatives = [] } of candidates.slice(0, MOST_PARTS)) {
    const isFree = (start: number): boolean =>
      parts.every((other) => other.end <= start || other.start >= start + wording.length);
    // Words within a name are no part of their own.
    const isOutsideQuotes = (start: number): boolean =>
      paraphrase.slice(0, start).split('"').length % 2 === 1;
    const start = paraphrase
      .matchAll(new RegExp(`(?<!\\w)${RegExp.escape(wording)}(?!\\w)`, 'g'))
      .find(({ index }) => isFree(index) && isOutsideQuotes(index))?.index;
    if (start === undefined) continue;
    parts.push({
      start,
      end: start + wording.length,
      without: without && spelt(without, attempt),
      alternatives: alternatives.filter((each) => each !== wording).slice(0, MOST_ALTERNATIVES),
    });
  }
  return parts.sort((a, b) => a.start - b.start);
}

/** Its paraphrase, if that reads back as the same script. */
function spelt(question: Question, attempt: Attempt): string | undefined {
  const text = paraphraseOf(question);
  const [script, other] = readMeanings(attempt.withText(text), true).keys();
  return script !== undefined && other === undefined && byScript([question]).has(script) ? text : undefined;
}

function ofClause(clause: Clause, question: Question): Candidate[] {
  const changed = (changes: Partial<Clause>): Question => {
    const within = (tree: Tree): Tree =>
      isJunction(tree)
        ? { ...tree, left: within(tree.left), right: within(tree.right) }
        : tree === clause
          ? { ...clause, ...changes }
          : tree;
    return { ...question, tree: within(question.tree) };
  };
  const { description, modifiers, parts } = clause;
  return [
    ...parts.flatMap((part, index) => {
      if (typeof part === 'string' || part.value === undefined || part.slot.type !== 'name') return [];
      return {
        wording: inQuotes(part.value),
        without: changed({ parts: parts.with(index, { slot: part.slot }) }),
        alternatives: part.slot.names.startingWith('', MOST_ALTERNATIVES).map(inQuotes),
      };
    }),
    ...modifiers.flatMap((modifier, index) => {
      const wording = modifierWording(modifier);
      return wording ? { wording, without: changed({ modifiers: modifiers.toSpliced(index, 1) }) } : [];
    }),
    ...(description?.conditions ?? []).map((condition, index, all) => ({
      ...ofCondition(condition),
      without: changed({ description: { ...description!, conditions: all.toSpliced(index, 1) } }),
    })),
  ];
}

function modifierWording(modifier: Modifier): string | undefined {
  if (modifier.kind === 'time') return modifier.time.paraphrase;
  if (modifier.kind === 'measure') return termWording(modifier.measure, modifier.hedges, modifier.term);
  return modifier.kind === 'operator' ? modifier.wording : undefined;
}

function ofCondition(condition: Condition): Candidate {
  const others: Condition[] = [];
  if (condition.kind === 'oneOf' && kindOf(condition.field) !== 'number') {
    const { field } = condition;
    const names = field.labels ? Object.values(field.labels) : valuesOf(field).few.toSorted();
    others.push(...names.map((name) => ({ ...condition, values: [name] })));
  } else if (condition.kind === 'term') {
    const terms = condition.field.terms.length > 0 ? condition.field.terms : ['low', 'medium', 'high'];
    others.push(...terms.map((term) => ({ ...condition, term, hedges: [] })));
  }
  return { wording: conditionWording(condition), alternatives: others.map(conditionWording) };
}

function ofRequest(question: Question): Candidate[] {
  const { request, tree, cut, top } = question;
  const { keys, ranking, outer, having, measures, compared = [], operation } = request;
  const { fields, parts } = clausesOf(tree)[0]!.predicate.vocabulary;
  const groupings = [
    ...(parts.length > 0 ? PERIODS : []),
    ...fields.filter((field) => /name|flag/.test(kindOf(field))).map(({ spoken }) => spoken),
  ];
  const isBreakdown =
    keys.length > 0 && !outer && having.length === 0 && (!ranking || ranking.count === Infinity);
  const end = ranking?.direction === 'low' ? 'bottom' : 'top';
  const conditions = new Set([
    ...compared,
    ...measures.flatMap((each) => each.conditions ?? []),
    ...(operation && 'conditions' in operation ? operation.conditions : []),
  ]);
  const candidates: (Candidate | false)[] = [
    isBreakdown && {
      wording: `by ${fieldsWording(keys)}`,
      without: { ...question, request: { ...request, keys: [], ranking: undefined } },
      alternatives: groupings.map((name) => `by ${name}`),
    },
    Number.isFinite(ranking?.count) && {
      wording: `${end} ${ranking!.count}`,
      without: { ...question, request: { ...request, ranking: { ...ranking!, count: Infinity } } },
      alternatives: RANKS.map((count) => `${end} ${count}`),
    },
    cut !== undefined && { wording: `to degree at least ${cut}`, without: { ...question, cut: undefined } },
    top !== undefined && { wording: `top ${top}`, without: { ...question, top: undefined } },
    ...[...conditions].map(ofCondition),
  ];
  return candidates.filter((each) => each !== false);
}
