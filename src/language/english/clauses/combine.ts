import { axisOf, isOnCalendar, opposite, type Condition } from '../conditions/condition.js';
import type { Lexicon } from '../lexicon.js';
import {
  clausesOf,
  isJunction,
  modifiersOf,
  plainClause,
  type Clause,
  type Description,
  type Junction,
  type Tree,
} from '../question.js';
import { boundOf } from '../read-times.js';
import { isListing, keyOf, type Request } from '../request/request.js';
import type { FieldEntry } from '../vocabulary/fields.js';
import { counterpart, subjectOf } from '../vocabulary/likely-fields.js';
import { isOpen } from '../vocabulary/word-index.js';
import { areOfSameEvents, asksGap, namesEvent, namesSubject, paired, refuse } from './pairing.js';

const changed = (clause: Clause, changes: Partial<Description>): Clause => ({
  ...clause,
  description: { ...clause.description!, ...changes },
});

const isDenial = (tree: Tree): tree is Clause => !isJunction(tree) && tree.description?.among !== undefined;

const isBounded = ({ description }: Clause, side: 'from' | 'to'): boolean =>
  description?.conditions.some((each) => each.kind === 'time' && boundOf(each.time) === side) === true;

const ranksPeriods = (tree: Tree, clause: Clause): boolean =>
  isJunction(tree) &&
  tree.right === clause &&
  tree.order?.period !== undefined &&
  tree.order.side === 'nearby';

/** The tree with plain clauses only, and the field by which they are merged. Throws a `Misfit` if it has no sense. */
export function combined(tree: Tree, request: Request, lexicon: Lexicon): { tree: Tree; key?: FieldEntry } {
  const [first, ...later] = clausesOf(tree) as [Clause, ...Clause[]];
  if (!first.description && later.every(({ description }) => !description)) return { tree };
  if (request.operation && later[0]) refuse(later[0], 'this question can have only one clause');
  for (const clause of later) {
    const asked = clause.description?.request;
    if (asked?.ranking && ranksPeriods(tree, clause)) continue;
    if (asked && (asked.target.length > 0 || !isListing({ ...asked, pick: undefined })))
      refuse(clause, 'only the first clause can ask something');
  }
  if (!isListing(request) && [first, ...later].some((clause) => modifiersOf(clause, 'operator').length > 0))
    refuse(first, 'an operator only ranks a list');
  const combiner = new Combiner(tree, first, request, lexicon);
  const plain = combiner.walk(tree);
  if (combiner.hasMerged && request.pick) refuse(first, 'joined clauses have no first or last');
  return { tree: plain, key: combiner.hasMerged ? combiner.key : undefined };
}

/** Spells out what clauses leave to each other: "never", "both", "only" and "again". */
class Combiner {
  hasMerged = false;
  readonly key: FieldEntry | undefined;
  /** "did Vulcan report trauma and send to Olds" */
  private readonly isOfOneSubject: boolean;

  constructor(
    private readonly root: Tree,
    private readonly first: Clause,
    private readonly request: Request,
    private readonly lexicon: Lexicon,
  ) {
    this.isOfOneSubject = request.form === 'whether' && namesSubject(first.description);
    this.key =
      keyOf(request) ??
      (this.isOfOneSubject || !first.description ? subjectOf(first.predicate.vocabulary) : undefined);
  }

  walk(node: Tree): Tree {
    if (!isJunction(node)) return this.spelt(node);
    // "how long between A and B"
    const isOrdered =
      node.joiner === 'and then' || (asksGap(this.request) && node === this.root && node.joiner === 'and');
    const right = isJunction(node.right)
      ? node.right
      : this.inherited(node.right, clausesOf(node.left).at(-1)!, isOrdered);
    if (isOrdered) return this.ordered({ ...node, joiner: 'and then', right });
    if (node.joiner === 'and' && isDenial(right) && right.description!.among!.length === 0)
      return this.merged('but not', this.walk(node.left), this.spelt(changed(right, { among: undefined })));
    return this.merged(node.joiner, this.walk(node.left), this.walk(right));
  }

  private ordered(node: Junction): Tree {
    const { left, right } = node;
    const side = (tree: Tree): Tree =>
      isJunction(tree)
        ? this.walk(tree)
        : this.spelt(isDenial(tree) ? changed(tree, { among: undefined }) : tree, true);
    if (isDenial(right) && node.order?.isNegated) refuse(right, 'it is denied twice');
    const junction = isDenial(right)
      ? { ...node, order: { side: 'later' as const, ...node.order, isNegated: true } }
      : node;
    const pair = paired(junction, side(left), side(right), this.request, this.key);
    // "Which never ordered after a return" denies the whole of it.
    return isDenial(left) ? this.merged('but not', this.everyValue(left), pair) : pair;
  }

  private merged(joiner: Junction['joiner'], left: Tree, right: Tree): Tree {
    const { key, request, isOfOneSubject } = this;
    const [a, b] = [left, right].map((side) => clausesOf(side)[0]!) as [Clause, Clause];
    const isShared = key && [a, b].every(({ predicate }) => counterpart(key, predicate.vocabulary));
    if (!isShared || request.outer || (joiner === 'or' && isOfOneSubject))
      refuse(b, 'joined clauses must be about the values of one field, as in "which counties"');
    this.hasMerged = true;
    return { joiner, left, right };
  }

  /** `isPaired` says that a junction has taken care of any "again". */
  private spelt(clause: Clause, isPaired = false): Tree {
    if (!clause.description) return clause;
    const { conditions, among, allOf, only, repeat, unrepeated = [] } = clause.description;
    const delay = modifiersOf(clause, 'delay')[0]?.delay;
    if (delay && clause.start === this.first.start && !repeat)
      refuse(clause, 'it needs another event to count from');
    const events = (own: readonly Condition[]): Tree => {
      const plain = plainClause(clause, own);
      const isTwice = !isPaired && (repeat || (asksGap(this.request) && clause === this.root));
      return isTwice
        ? paired(
            { joiner: 'and then', left: clause, right: clause, delay },
            plain,
            plainClause(
              clause,
              own.filter((each) => !unrepeated.includes(each)),
            ),
            this.request,
            this.key,
          )
        : plain;
    };
    let tree = allOf
      ? allOf.map((each) => events([...conditions, each])).reduce((a, b) => this.merged('and', a, b))
      : events(conditions);
    if (only)
      tree = this.merged(
        'but not',
        tree,
        plainClause(
          clause,
          conditions.map((each) => (each === only ? opposite(each) : each)),
        ),
      );
    if (!among) return tree;
    const all = this.everyValue(clause);
    // No value is in a table and never in it.
    const isSame = !isJunction(all) && !isJunction(tree) && conditions.length === among.length;
    if (isSame && !clause.predicate.main && !this.key?.part) refuse(clause, 'it is not clear what is denied');
    return this.merged('but not', all, tree);
  }

  /** "Never" ranges over every value that the field has in any predicate. */
  private everyValue(clause: Clause): Tree {
    const { key } = this;
    const among = clause.description!.among!;
    const others = this.lexicon.predicates.filter(
      (each) =>
        among.length === 0 &&
        !key?.part &&
        each !== clause.predicate &&
        !each.main &&
        isOpen(each) &&
        each.vocabulary.fields.some(({ name, spoken }) => name === key?.name && spoken === key.spoken),
    );
    return [clause.predicate, ...others]
      .map((predicate): Tree => plainClause({ ...clause, predicate, modifiers: [] }, among))
      .reduce((a, b) => this.merged('or', a, b));
  }

  /** A later clause with what it leaves unsaid: "again", "but not in 2013", or a time that opened the question. */
  private inherited(clause: Clause, previous: Clause, isOrdered: boolean): Clause {
    if (!clause.description) return clause;
    const { conditions, request, repeat, isBare, hasNoun, hasArticle, saysIt } = clause.description;
    if (request.pick && !isOrdered) refuse(clause, 'only the first clause can ask something');
    const isSame =
      clause.predicate === previous.predicate ||
      (request.pick !== undefined && isBare && areOfSameEvents(clause, previous));
    // "Flu before measles" has two events, and "cases before Judge Brennan" has one.
    const isContrast = ({ field }: Condition): boolean =>
      field !== undefined &&
      (hasArticle || previous.description?.conditions.some((each) => each.field === field) !== false);
    const isOneEvent = (request.pick ?? request.ranking) !== undefined || namesEvent(clause);
    const saysEnough = isOrdered ? isOneEvent || conditions.some(isContrast) : conditions.length > 0;
    if ((isBare && !(isSame && saysEnough)) || (repeat && !areOfSameEvents(clause, previous)))
      refuse(clause, 'it is no clause');
    // "After 3 May and before 10 May" is one stretch of time, even if it is an empty one.
    if (isBare && isBounded(previous, 'from') && isBounded(clause, 'to')) refuse(clause, 'no time is both');
    const leans = isSame && (saysIt || (repeat ? conditions.length === 0 && !hasNoun : isBare && !isOrdered));
    const lent = leans
      ? (previous.description?.conditions ?? []).filter((each) => !(isOrdered && isOnCalendar(each)))
      : [];
    const opening = isOrdered ? [] : [this.first.description?.opening ?? []].flat();
    const axes = conditions.map(axisOf);
    // "Filled one and then another" goes by the same date twice.
    const predicate =
      (repeat ?? (isBare && isSame)) && !clause.description.hasVerb ? previous.predicate : clause.predicate;
    return changed(
      { ...clause, predicate },
      {
        conditions: [...new Set([...lent, ...opening])]
          .filter((each) => !axes.includes(axisOf(each)))
          .concat(conditions),
      },
    );
  }
}
