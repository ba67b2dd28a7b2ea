import { BUILT_IN_FIELDS } from '../../plan/index.js';
import type { Lexicon, PredicateEntry } from './lexicon.js';
import {
  clausesOf,
  isJunction,
  modifiersOf,
  type Clause,
  type Description,
  type Junction,
  type Tree,
} from './question.js';
import { axisOf, isOnCalendar, opposite, type Condition } from './request/condition.js';
import { isListing, keyOf, LISTING, type Request } from './request/request.js';
import { GAP_FIELD } from './tokens/read-fields.js';
import { misfit } from './tokens/token.js';
import { fieldEntry, type FieldEntry } from './vocabulary/fields.js';
import { isOpen } from './vocabulary/word-index.js';

// Spells out what clauses leave to each other: "never", "both", "only", "again", and what two events share.

export const SAME_EVENT = fieldEntry(BUILT_IN_FIELDS.get('event')!);

/** The field of another predicate that stands for the same thing. */
export const counterpart = (field: FieldEntry, { vocabulary }: PredicateEntry): FieldEntry | undefined =>
  [...vocabulary.fields, ...vocabulary.parts].find(({ name }) => name === field.name) ??
  (field.place === 'subject' ? vocabulary.fields.find(({ place }) => place === 'subject') : undefined);

const refuse = ({ start }: Clause, problem: string): never => misfit({ start, end: start + 1 }, problem);

/** A clause with only these conditions. */
export function plainClause(
  clause: Clause,
  conditions: readonly Condition[],
  predicate = clause.predicate,
): Clause {
  const modifiers = clause.modifiers.filter(({ kind }) => kind === 'operator');
  return {
    ...clause,
    predicate,
    modifiers,
    description: { conditions, request: LISTING, pairedBy: [], warnings: [] },
  };
}

/** The tree with plain clauses only, and the field by which they are merged. Throws a `Misfit` if it has no sense. */
export function combined(tree: Tree, request: Request, lexicon: Lexicon): { tree: Tree; key?: FieldEntry } {
  const [first] = clausesOf(tree) as [Clause];
  if (clausesOf(tree).every(({ description }) => !description)) return { tree };
  const subject = first.predicate.vocabulary.fields.find(({ place }) => place === 'subject');
  const isOfOneSubject =
    request.form === 'whether' &&
    first.description?.conditions.some(({ kind, field }) => kind === 'oneOf' && field === subject);
  const key = keyOf(request) ?? (isOfOneSubject || !first.description ? subject : undefined);
  const asksGap = request.measures.some(({ field }) => field === GAP_FIELD);
  let hasSets = false;

  const set = (joiner: Junction['joiner'], left: Tree, right: Tree): Tree => {
    for (const clause of [left, right].map((side) => clausesOf(side)[0]!))
      if (!key || !counterpart(key, clause.predicate) || (joiner === 'or' && isOfOneSubject) || request.outer)
        refuse(
          clausesOf(right)[0]!,
          'joined clauses must be about the values of one field, as in "which counties"',
        );
    hasSets = true;
    return { joiner, left, right };
  };

  function leaf(clause: Clause, isPartner = false): Tree {
    if (!clause.description) return clause;
    const { conditions, among, allOf, only, repeat } = clause.description;
    const delay = modifiersOf(clause, 'delay')[0]?.delay;
    const one = (own: readonly Condition[]): Tree => {
      const plain = plainClause(clause, own);
      if (isPartner || !(repeat || (asksGap && clause === tree))) return plain;
      return pair({ joiner: 'and then', left: clause, right: clause, delay }, plain, plain);
    };
    if (delay && clause === first && !repeat) refuse(clause, 'it needs another event to count from');
    let result = allOf
      ? allOf.map((each) => one([...conditions, each])).reduce((a, b) => set('and', a, b))
      : one(conditions);
    if (only)
      result = set(
        'but not',
        result,
        plainClause(
          clause,
          conditions.map((each) => (each === only ? opposite(each) : each)),
        ),
      );
    if (!among) return result;
    // "Never" ranges over every value that the field has in any predicate.
    const others =
      among.length > 0 || key?.part
        ? []
        : lexicon.predicates.filter(
            (each) =>
              each !== clause.predicate &&
              !each.main &&
              isOpen(each) &&
              each.vocabulary.fields.some(({ name }) => name === key?.name),
          );
    const all = [clause.predicate, ...others].map((predicate): Tree =>
      plainClause({ ...clause, modifiers: [] }, among, predicate),
    );
    return set(
      'but not',
      all.reduce((a, b) => set('or', a, b)),
      result,
    );
  }

  /** `junction` has the clauses as they were read, and `left` and `right` are what became of them. */
  function pair(junction: Junction, left: Tree, right: Tree): Junction {
    const [a, b] = [clausesOf(junction.left).at(junction.order ? 0 : -1)!, clausesOf(junction.right)[0]!];
    const [own, other] = [a.description, b.description];
    const repeat = own?.repeat ?? other?.repeat;
    const side =
      junction.order?.side === 'nearby' && repeat && !junction.order.period
        ? own?.repeat === 'later' || other?.repeat === 'earlier'
          ? 'earlier'
          : 'nearby'
        : (junction.order?.side ?? (a === b ? own?.repeat : undefined) ?? 'later');
    const pick = a === b ? undefined : other?.request.pick;
    const namesSubject = (description: Description | undefined): boolean =>
      description?.conditions.some(({ kind, field }) => kind === 'oneOf' && field.place === 'subject') ===
      true;
    const isOneRow =
      !repeat &&
      a.predicate !== b.predicate &&
      (a.predicate.main ?? a.predicate.name) === (b.predicate.main ?? b.predicate.name);
    if (
      isOneRow &&
      own?.conditions.some(
        ({ kind, field }) =>
          kind === 'oneOf' &&
          other?.conditions.some((each) => each.kind === 'oneOf' && each.field.name === field.name),
      )
    )
      refuse(b, 'it is not clear by which time both are dated');
    const said = [...new Set([...(own?.pairedBy ?? []), ...(other?.pairedBy ?? [])])];
    const fixed =
      a === b || other?.isBare || repeat
        ? (own?.conditions ?? []).flatMap((each) =>
            each.kind === 'oneOf' && each.field.place === 'subject' ? each.field : [],
          )
        : [];
    if (
      a !== b &&
      a.predicate === b.predicate &&
      other &&
      !other.hasNoun &&
      !repeat &&
      other.conditions.every(({ kind }) => kind === 'some') &&
      own?.conditions.length === 0
    )
      refuse(b, 'it is the same event');
    const isAnchor =
      other?.isUnrelated ||
      (pick && !other!.isOwn) ||
      (namesSubject(other) && a !== b) ||
      junction.order?.period;
    const grouped = asksGap && a === b && request.keys.length === 0 && said.length === 0 && !request.outer;
    const shared =
      said.length > 0
        ? said
        : isOneRow && !isAnchor
          ? [SAME_EVENT]
          : isAnchor && !other?.isOwn
            ? []
            : key && !key.part && !asksGap && counterpart(key, b.predicate)
              ? [key]
              : (grouped && fixed.length === 0) || a.predicate.vocabulary.isSeries
                ? []
                : undefined;
    const subjectOfA = a.predicate.vocabulary.fields.find(({ place }) => place === 'subject');
    const on =
      shared ??
      (subjectOfA?.names
        ? [subjectOfA]
        : refuse(b, 'it does not say what the two events share, as "for the same customer" would'));
    for (const field of on)
      if (field !== SAME_EVENT && ![a, b].every(({ predicate }) => counterpart(field, predicate)))
        refuse(b, `only one of the events has a ${field.spoken}`);
    if (pick && (pick.count || isJunction(right))) refuse(b, 'it must be one event');
    // A stay that ends on its first day is no readmission.
    const { delay } = junction;
    const days =
      repeat && a.predicate !== b.predicate && delay?.comparator === '<=' && { day: 1, week: 7 }[delay.unit];
    const apart = days
      ? { ...delay, amount: delay.amount * days, unit: 'day', least: delay.least ?? 1 }
      : delay;
    return {
      ...junction,
      left,
      right,
      delay: apart,
      order: { ...junction.order, side, on, pick: pick && { ...pick, per: other!.isOwn ? on : [] } },
    };
  }

  function walk(node: Tree): Tree {
    if (!isJunction(node)) return leaf(node);
    const previous = clausesOf(node.left).at(-1)!;
    const isPairing = node.joiner === 'and then' || (asksGap && node === tree && node.joiner === 'and');
    const right = isJunction(node.right) ? node.right : inherited(node.right, previous, first, isPairing);
    if (isPairing) {
      const isDenied = !isJunction(right) && right.description?.among !== undefined;
      const partner = isJunction(right)
        ? walk(right)
        : leaf(
            isDenied ? { ...right, description: { ...right.description!, among: undefined } } : right,
            true,
          );
      const order = isDenied ? { side: 'later' as const, ...node.order, isNegated: true } : node.order;
      // "Which never ordered again after a return" denies the whole of it.
      if (!isJunction(node.left) && node.left.description?.among) {
        const denial = leaf({
          ...node.left,
          description: { ...node.left.description, repeat: undefined },
        }) as Junction;
        return { ...denial, right: pair({ ...node, right, order }, denial.right, partner) };
      }
      return pair(
        { ...node, joiner: 'and then', right, order },
        isJunction(node.left) ? walk(node.left) : leaf(node.left, true),
        partner,
      );
    }
    if (!isJunction(right) && node.joiner === 'and' && right.description?.among?.length === 0)
      return set(
        'but not',
        walk(node.left),
        leaf({ ...right, description: { ...right.description, among: undefined } }),
      );
    return set(node.joiner, walk(node.left), walk(right));
  }

  for (const clause of clausesOf(tree).slice(1)) {
    const asked = clause.description?.request;
    if (asked && (asked.target.length > 0 || !isListing({ ...asked, pick: undefined })))
      refuse(clause, 'only the first clause can ask something');
  }
  if (!isListing(request) && clausesOf(tree).some((clause) => modifiersOf(clause, 'operator').length > 0))
    refuse(first, 'an operator only ranks a list');
  const result = walk(tree);
  if (hasSets && request.pick) refuse(first, 'joined clauses have no first or last');
  return { tree: result, key: hasSets ? key : undefined };
}

/** A later clause with what it leaves unsaid: "again", "but not in 2013", or a time that opened the question. */
function inherited(clause: Clause, previous: Clause, first: Clause, isPairing: boolean): Clause {
  const { description: own, predicate } = clause;
  if (!own) return clause;
  if (own.request.pick && !isPairing) refuse(clause, 'only the first clause can ask something');
  const isElliptic = own.repeat ? own.conditions.length === 0 : own.isBare && !isPairing;
  if (
    own.isBare &&
    (predicate !== previous.predicate ||
      own.conditions.length === 0 ||
      (isPairing && own.conditions.every((each) => !each.field)))
  )
    refuse(clause, 'it is no clause');
  if (
    own.repeat &&
    (predicate.main ?? predicate.name) !== (previous.predicate.main ?? previous.predicate.name)
  )
    refuse(clause, 'it is no clause');
  const axes = own.conditions.map(axisOf);
  const lent =
    isElliptic && predicate === previous.predicate
      ? (previous.description?.conditions ?? []).filter((each) => !(isPairing && isOnCalendar(each)))
      : [];
  const opening = isPairing ? [] : [first.description?.opening ?? []].flat();
  return {
    ...clause,
    description: {
      ...own,
      conditions: [...new Set([...lent, ...opening])]
        .filter((each) => !axes.includes(axisOf(each)))
        .concat(own.conditions),
    },
  };
}
