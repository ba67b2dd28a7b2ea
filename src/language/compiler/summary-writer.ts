import { Diagnostics, nameKey } from '../../core/index.js';
import { cycleOf, isOfTime, type Plan, type Property, type SummaryWriter } from '../../plan/index.js';
import {
  bare,
  call,
  compared,
  listOfNodes,
  quotedText,
  type ExpressionNode,
} from '../english/script-nodes.js';
import { QUANTIFIER_WORDS } from '../english/keywords.js';
import { firstMonthOf } from '../english/time/seasons.js';
import { pluralOf } from '../english/vocabulary/stems.js';
import { spokenName } from '../english/words.js';
import type { Predicate } from '../mapping/definitions.js';
import { printScript, writtenAs, type Unplaced } from '../script/print-script.js';
import type { BodyItem, Call, Expression } from '../script/syntax.js';
import { asComparison, readCondition } from './conditions.js';
import { isCallOf, type CompileContext } from './context.js';

type Words = Pick<Property, 'words' | 'isPhrase'>;

const range = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => first + index);

const WEEK = { 'on weekdays': range(1, 5), 'on weekends': [6, 7] };
const DAY = {
  'between 06:00 and 12:00': range(6, 6),
  'between 12:00 and 18:00': range(12, 6),
  'between 18:00 and 22:00': range(18, 4),
  'between 22:00 and 06:00': [22, 23, ...range(0, 6)],
};
const COMPARATORS = {
  '=': '',
  in: '',
  '!=': 'other than ',
  'not in': 'other than ',
  '>': 'over ',
  '>=': 'at least ',
  '<': 'under ',
  '<=': 'at most ',
};

/** For `Describe`. `script` gives the rows of `input`, and `given` has the conditions that every sentence starts from. */
export function summaryWriter(
  input: Plan,
  script: string,
  given: Call<Expression>,
  context: CompileContext,
): SummaryWriter {
  const { membership } = context.engine;
  context.usesFuzzySets = true;
  const source = sourceOf(input, context);
  const wordsOf = (condition: Expression): Words => wordsFor(condition, source.predicate);
  const conditions = [
    ...given.args,
    ...given.named.filter(({ name }) => nameKey(name) !== 'about').map(asComparison),
  ].sort((a, b) => a.at.offset - b.at.offset);

  // Compiling what the script will say makes sure that both mean the same rows.
  const property = (node: ExpressionNode, words?: string): Property[] => {
    const placed = printScript([{ body: [node as Unplaced<BodyItem>], chain: [] }]).statements[0]!
      .body[0] as Expression;
    const filter = new Diagnostics().attempt(() => readCondition(placed, input, context));
    return filter ? [{ filter, ...(words ? { words, isPhrase: true } : wordsOf(placed)) }] : [];
  };
  const seasons = ['spring', 'summer', 'autumn', 'winter'].map(
    (season) =>
      [
        `in ${season}`,
        range(firstMonthOf(season, context.clock) - 1, 3).map((month) => (month % 12) + 1),
      ] as const,
  );
  const divisions: Partial<Record<string, readonly (readonly [string, number[]])[]>> = {
    monthOfYear: seasons,
    weekday: Object.entries(WEEK),
    hourOfDay: Object.entries(DAY),
  };

  return {
    fields: input.fields,
    quantifiers: Object.keys(QUANTIFIER_WORDS)
      .map((name) => ({ ...membership.quantifiers.get(name)!, name }))
      .filter(({ isRelative }) => isRelative),
    compare(field, comparator, value) {
      const time = field.part === 'weekday' ? `on ${value}s` : `in ${value}`;
      const node = compared(
        field.name,
        comparator,
        typeof value === 'number' ? bare(value) : quotedText(value),
      );
      return property(node, isOfTime(field) ? time : undefined)[0];
    },
    termsOf: (field) =>
      (membership.variables.get(field.variable ?? '')?.terms.names() ?? ['low', 'high']).flatMap((term) =>
        property(call('fuzzification', bare(field.name), quotedText(term))),
      ),
    divisionsOf(field) {
      const parts = isOfTime(field) ? divisions[field.name] : undefined;
      const nodesOf = (places: number[]): ExpressionNode =>
        listOfNodes(places.map((place) => bare(cycleOf(field)!.names?.[place - 1] ?? place)));
      return parts
        ? [parts.flatMap(([words, places]) => property(compared(field.name, 'in', nodesOf(places)), words))]
        : [];
    },
    write({ name }, among, { filter, words, isPhrase }, isRare) {
      const where = [...conditions.map(writtenAs), ...among.map((each) => each.filter.written)];
      const only = isRare && name !== 'fewOf' ? ['only'] : [];
      const subject = [
        ...only,
        subjectFor(name, source),
        groupWords([...conditions.map(wordsOf), ...among]),
      ].join(' ');
      return {
        sentence: `${subject[0]!.toUpperCase()}${subject.slice(1)} ${isPhrase ? 'were' : 'had'} ${words}.`,
        script: `${script} -> Where(${where.join(', ')}) -> Truth(${name}, ${filter.written})`,
      };
    },
  };
}

interface Source {
  /** The predicate whose events the rows are. */
  readonly predicate?: Predicate;
  /** Whether they are all of those. */
  readonly isWhole: boolean;
}

function sourceOf(input: Plan, { engine }: CompileContext): Source {
  let first = input;
  while (first.kind === 'operation') first = first.inputs[0]!;
  const match = first.kind === 'stored' ? first.open?.() : first;
  const isOfEvents = first.fields.every((field) => input.fields.includes(field));
  return {
    predicate: isOfEvents ? engine.mappings.predicates.get(match?.query.predicate ?? '') : undefined,
    isWhole:
      input.kind === 'match' && input.query.conditions.length === input.open?.().query.conditions.length,
  };
}

/** "most strikes", "most of these strikes" */
function subjectFor(quantifier: string, { predicate, isWhole }: Source): string {
  const noun = predicate ? (predicate.words.get('event')?.[0] ?? 'event') : 'row';
  const words = QUANTIFIER_WORDS[quantifier]!;
  return `${isWhole ? words : `${words.replace(/ of the$/, '')} of these`} ${pluralOf(noun)}`;
}

/** "with size Large and high cost in winter" */
function groupWords(all: readonly Words[]): string {
  const wordsOf = (arePhrases: boolean): string[] =>
    all.filter(({ isPhrase = false }) => isPhrase === arePhrases).map(({ words }) => words);
  return [
    ...(wordsOf(false).length > 0 ? [`with ${wordsOf(false).join(' and ')}`] : []),
    ...wordsOf(true).map((words) =>
      /^(?:at|in|on|to|from|between) /.test(words) ? words : `that were ${words}`,
    ),
  ].join(' ');
}

/** A condition that has no plain wording stands as it was written. */
function wordsFor(condition: Expression, predicate: Predicate | undefined): Words {
  const textOf = (node: Expression): string => (node.kind === 'text' ? node.text : writtenAs(node));
  if (condition.kind === 'comparison') {
    const { field, comparator, value } = condition;
    const values = (value.kind === 'list' ? value.items : [value]).map(textOf);
    const words = `${spokenName(field.text)} ${COMPARATORS[comparator]}${values.join(' or ')}`;
    // A phrase such as "were tested in {herd}" tells which preposition leads to a field.
    const [preposition] = (predicate?.phrases ?? []).flatMap(({ text }) =>
      [...text.matchAll(/\b(at|in|to|from) \{(\w+)\}/g)].flatMap(([, word, name]) =>
        name === field.text ? word! : [],
      ),
    );
    return preposition ? { words: `${preposition} ${words}`, isPhrase: true } : { words };
  }
  if (!isCallOf(condition, 'fuzzification') || condition.args.length !== 2)
    return { words: writtenAs(condition) };
  const [field, term] = condition.args.map((each) => spokenName(textOf(each))) as [string, string];
  // A term such as "costly" names its field already.
  return term.includes(field) ? { words: term, isPhrase: true } : { words: `${term} ${field}` };
}
