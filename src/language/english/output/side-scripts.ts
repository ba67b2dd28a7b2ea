import type { Unplaced } from '../../script/print-script.js';
import type { Statement } from '../../script/syntax.js';
import { fieldsOf } from '../conditions/condition.js';
import { clausesOf, isJunction, plainClause, type Clause, type Question } from '../question.js';
import { COUNT, LISTING } from '../request/request.js';
import { bare, call, withNamed } from '../script-nodes.js';
import { statementsOf } from './to-script.js';

// Small scripts that are run beside a question's own.

/** Gives one row, whose values `first` and `last` are the times of a predicate's events. */
export const extentScript = (predicate: string): Unplaced<Statement>[] => [
  {
    body: [call(predicate)],
    chain: [
      withNamed(call('Summarize'), { first: call('min', bare('time')), last: call('max', bare('time')) }),
    ],
  },
];

/** For "which had the least": counts the values that have no such event, and so were not ranked. */
export function absentScript({
  tree,
  request: { ranking, keys, measures },
}: Question): Unplaced<Statement>[] | undefined {
  const [key] = keys;
  if (
    ranking?.direction !== 'low' ||
    keys.length !== 1 ||
    key!.part ||
    isJunction(tree) ||
    measures[0]!.aggregate !== 'count'
  )
    return undefined;
  const conditions = tree.description!.conditions.filter(({ field }) => field === key);
  if (conditions.length === tree.description!.conditions.length) return undefined;
  const request = { ...LISTING, measures: [{ aggregate: 'distinct', field: key }] } as const;
  return statementsOf({
    tree: { joiner: 'but not', left: plainClause(tree, conditions), right: tree },
    request,
    key,
    warnings: [],
  });
}

/** For the time between two dates of a row: counts the rows that have them the other way round, and so were left out. */
export function reversedScript({ tree }: Question): Unplaced<Statement>[] | undefined {
  const [clause] = clausesOf(tree) as [Clause];
  const { span: own, conditions = [] } = clause.description ?? {};
  if (!own?.otherEnd) return undefined;
  const side = own.otherEnd.side === 'later' ? 'earlier' : 'later';
  const span = { ...own, otherEnd: { ...own.otherEnd, side } } as const;
  const reversed = plainClause({ ...clause, description: { ...clause.description!, span } }, [
    ...conditions.filter((each) => !fieldsOf(each).includes(own)),
    { kind: 'some', field: span },
  ]);
  return statementsOf({ tree: reversed, request: { ...LISTING, measures: [COUNT] }, warnings: [] });
}

/** For "did most": gives the share of the events that meet the claim. */
export function shareScript(question: Question): Unplaced<Statement>[] | undefined {
  const { operation } = question.request;
  if (operation?.kind !== 'Truth') return undefined;
  const measures = [{ aggregate: 'share', conditions: operation.conditions }] as const;
  return statementsOf({ ...question, request: { ...LISTING, measures } });
}

/** Gives a row if any event meets the question's first clause. */
export function witnessScript({ tree }: Question): Unplaced<Statement>[] {
  const [first] = clausesOf(tree);
  const modifiers = first!.modifiers.filter(({ kind }) => kind !== 'operator');
  return statementsOf({
    tree: isJunction(tree) ? tree : { ...first!, modifiers },
    request: LISTING,
    warnings: [],
  });
}
