import type { Unplaced } from '../../script/print-script.js';
import type { BodyItem, Statement } from '../../script/syntax.js';
import { comparisonNodes, fieldsOf, nodesOf, type Condition } from '../conditions/condition.js';
import {
  clausesOf,
  gapOf,
  isJunction,
  modifiersOf,
  plainClause,
  type Argument,
  type Clause,
  type Junction,
  type Question,
  type Tree,
} from '../question.js';
import { isListing } from '../request/request.js';
import {
  bare,
  call,
  compared,
  fieldsNode,
  listOfNodes,
  quotedText,
  withNamed,
  type CallNode,
  type ExpressionNode,
} from '../script-nodes.js';
import { SAME_EVENT, type FieldEntry } from '../vocabulary/fields.js';
import { counterpart } from '../vocabulary/likely-fields.js';
import { pickCalls, requestCalls, requiredFields } from './request-script.js';

const MERGES = { and: 'MergeResults', or: 'UnionResults', 'but not': 'ExceptResults' };
const SIDES = { later: 'Later', earlier: 'Earlier', nearby: 'Nearby' };

interface Step {
  readonly body: readonly ExpressionNode[];
  readonly chain: CallNode[];
  readonly operator?: string;
}

const stepName = (index: number): string => `Step${index + 1}`;

/** The script that answers a question. It names its steps with `Let`, and so stores nothing. */
export function statementsOf({ tree, request, key, cut, top }: Question): Unplaced<Statement>[] {
  const steps: Step[] = [];
  const add = (body: readonly ExpressionNode[], operator?: string): string =>
    stepName(steps.push({ body, chain: [], operator }) - 1);
  /** Hands the last step's rows on. Those of an operator have their name already. */
  const extend = (name: string, calls: readonly CallNode[]): string => {
    if (calls.length === 0) return name;
    const own = steps.at(-1)!.operator ? add([bare(name)]) : name;
    steps.at(-1)!.chain.push(...calls);
    return own;
  };
  const [first] = clausesOf(tree) as [Clause];

  function clauseStep(clause: Clause, required: readonly FieldEntry[]): string {
    const { conditions = [], span } = clause.description ?? {};
    if (!span?.otherEnd)
      return add(clauseNodes(clause, required), modifiersOf(clause, 'operator')[0]?.operator);
    // A row has its gap only once it is paired with its other date.
    const readsGap = (each: Condition): boolean => fieldsOf(each).includes(span);
    const other = add([call(span.otherEnd.predicate)]);
    const before = plainClause(
      clause,
      conditions.filter((each) => !readsGap(each)),
    );
    const tests = conditions.filter(readsGap).flatMap(nodesOf);
    return extend(add(clauseNodes(before, required)), [
      withNamed(call(`With${SIDES[span.otherEnd.side]}`, bare(other)), { on: bare(SAME_EVENT.name) }),
      ...(tests.length > 0 ? [call('Where', ...tests)] : []),
    ]);
  }

  function stepFor(node: Tree, required: readonly FieldEntry[] = []): string {
    if (!isJunction(node)) return clauseStep(node, required);
    if (node.joiner !== 'and then')
      return add([call(MERGES[node.joiner], ...[node.left, node.right].map((side) => bare(valuesOf(side))))]);
    // "A and then B and then C" goes through one B, so it is read from the right.
    if (continuesChain(node)) {
      const left = node.left as Junction;
      return stepFor({ ...left, right: { ...node, left: left.right }, isChained: true }, required);
    }
    const { left, right, delay, order } = node;
    const [partner] = clausesOf(right) as [Clause];
    const [a, b] = [
      stepFor(left, required),
      extend(stepFor(isJunction(right) && node.isChained ? { ...right, isChained: true } : right), [
        ...(order?.pick ? pickCalls(order.pick) : []),
        ...(order?.chosen
          ? requestCalls(order.chosen, partner.predicate.vocabulary, partner.description!.conditions, false)
          : []),
      ]),
    ];
    if (isMergedPair(node, isListing(request) && !key))
      return add([call('FollowedBy', ...[a, b, ...(delay ? [delay.amount, delay.unit] : [])].map(bare))]);
    const gaps = [
      ...(order?.isStrict
        ? [compared('gap', '>', { kind: 'quantity', amount: bare(0), unit: bare('days') })]
        : []),
      ...(delay ? comparisonNodes('gap', gapOf(delay)) : []),
    ];
    const equality = gaps.find(({ comparator }) => comparator === '=');
    const on = order?.on && [
      ...order.on,
      ...(order.period && order.side === 'nearby' ? [{ name: order.period }] : []),
    ];
    const isBySubject = !on || (on.length === 1 && order.on[0]?.place === 'subject');
    const operation = `${order?.isNegated ? 'Without' : 'With'}${SIDES[order?.side ?? 'later']}`;
    return add([
      withNamed(call(operation, bare(a), bare(b), ...gaps.filter((each) => each !== equality)), {
        gap: equality?.value,
        on: isBySubject ? undefined : (fieldsNode(on) ?? listOfNodes([])),
      }),
    ]);
  }

  /** The rows of one side of a merge, with the field that the question is about as their subject. */
  function valuesOf(node: Tree): string {
    const field =
      key && !(isJunction(node) && node.joiner !== 'and then')
        ? counterpart(key, clausesOf(node)[0]!.predicate.vocabulary)
        : undefined;
    const name = stepFor(node, field?.isOptional ? [field] : []);
    return field && field.place !== 'subject'
      ? extend(name, [withNamed(call('Select'), { subject: bare(field.name) })])
      : name;
  }

  let last = stepFor(tree, key ? [] : requiredFields(request));
  const calls = first.description
    ? requestCalls(request, first.predicate.vocabulary, first.description.conditions, key !== undefined)
    : [];
  // These make rows of their own, and a cut is meant for those.
  if (request.operation?.kind === 'Similar' || request.operation?.kind === 'Describe')
    extend(last, calls.splice(0));
  if (cut !== undefined) last = add([call('Cut', bare(last), bare(cut))]);
  if (top !== undefined) last = add([withNamed(call('Top', bare(last), bare(top)), { of: bare('subject') })]);
  extend(last, calls);
  return steps.map(({ body, chain, operator }, index) => {
    const isNamed = operator !== undefined || index < steps.length - 1;
    const names = [stepName(index), ...(operator ? [operator] : [])];
    return {
      body: body as Unplaced<BodyItem>[],
      chain: [...chain, ...(isNamed ? [call('Let', ...names.map(bare))] : [])],
    };
  });
}

const isThen = (tree: Tree): boolean =>
  isJunction(tree) &&
  tree.joiner === 'and then' &&
  (tree.order?.side ?? 'later') === 'later' &&
  !tree.order?.isNegated &&
  !tree.order?.isStrict;

/** Whether it is the second "and then" of a row of them. */
const continuesChain = (junction: Junction): boolean => isThen(junction) && isThen(junction.left);

/** Whether its rows show both events. The delays of `FollowedBy` are as vague as their unit, which for months is too vague. */
function isMergedPair(junction: Junction, isListed: boolean): boolean {
  const { delay, order, isChained } = junction;
  const isBySubject =
    !order?.on || (order.on.length === 1 && order.on[0]!.place === 'subject' && !order.pick);
  return (
    isListed &&
    isThen(junction) &&
    !isChained &&
    isBySubject &&
    !delay?.comparator &&
    !/^(?:month|quarter|year|decade|century)/.test(delay?.unit ?? '')
  );
}

function clauseNodes(clause: Clause, required: readonly FieldEntry[]): ExpressionNode[] {
  const { predicate, description } = clause;
  if (!description)
    return [
      predicateCall(clause),
      ...modifiersOf(clause, 'time').flatMap(({ time }) => time.calls),
      ...modifiersOf(clause, 'measure').map(({ measure, hedges, term }) =>
        call('fuzzification', bare(measure), quotedText([...hedges, term].join(' '))),
      ),
    ];
  const isArgument = (each: Condition): each is Condition & { kind: 'oneOf' } =>
    each.kind === 'oneOf' && each.values.length === 1 && typeof each.values[0] === 'string';
  const { conditions } = description;
  const named = conditions
    .filter(isArgument)
    .map(({ field, values }) => ({ name: field.name, value: quotedText(String(values[0])) }));
  return [
    { ...call(predicate.name), named },
    ...conditions.filter((each) => !isArgument(each)).flatMap(nodesOf),
    ...required.map(({ name }) => call('has', bare(name))),
  ];
}

/** Arguments are positional up to the first parameter that the clause leaves out, and named after it. */
function predicateCall({ predicate: { name, slots }, parts }: Clause): CallNode {
  const given = slots.flatMap(
    (slot) => parts.find((part): part is Argument => typeof part !== 'string' && part.slot === slot) ?? [],
  );
  const positional = given.filter(({ slot }, index) => slot === slots[index]);
  const named = given.slice(positional.length).map((each) => ({ name: each.slot.name, value: nodeOf(each) }));
  return { ...call(name, ...positional.map(nodeOf)), named };
}

function nodeOf({ slot, value }: Argument): ExpressionNode {
  if (value === undefined) return { kind: 'wildcard' };
  return slot.type === 'name' || (slot.type === 'time' && value !== 'NOW') ? quotedText(value) : bare(value);
}
