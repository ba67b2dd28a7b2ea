import type { Attempt } from '../attempt.js';
import { isBareName, withSharedModifiers } from '../phrases/shared-modifiers.js';
import { clausesOf, isJunction, modifiersOf, type Clause, type Question, type Tree } from '../question.js';
import { LISTING, type Request } from '../request/request.js';
import { Misfit } from '../tokens/token.js';
import { isLengthOfTime, unitOf } from '../vocabulary/fields.js';
import { combined } from './combine.js';
import type { Link } from './read-links.js';
import { isClause, type Sequence } from './read-sequence.js';

/** Operands and the links between them, at one level of brackets. */
interface Chain {
  readonly operands: readonly Tree[];
  readonly links: readonly Link[];
}

/** What a sequence can mean. None, if it is at odds with itself; several, if English leaves it open. */
export function meaningsOf(sequence: Sequence, attempt: Attempt): Question[] {
  const clauses = sequence.filter(isClause);
  const refuse = (start: number, message: string): [] => {
    if (attempt.mode === 'phrases') attempt.obstacles.push({ start, end: attempt.words.length, message });
    return [];
  };
  const [cuts, tops] = (['cut', 'top'] as const).map((kind) =>
    clauses.flatMap((each) => modifiersOf(each, kind)),
  );
  if (cuts!.length > 1 || tops!.length > 1)
    return refuse(clauses.at(-1)!.start, 'A degree or a "top" holds for the whole question, so say it once.');
  for (const [index, item] of sequence.entries()) {
    if (!isClause(item) || modifiersOf(item, 'delay').length === 0 || item.description?.repeat) continue;
    const before = sequence[index - 1];
    if (typeof before !== 'object' || isClause(before) || before.joiner === 'or' || before.delay)
      return refuse(item.start, '"Later" needs an earlier clause, joined to this one by "and then".');
  }
  const unmoored = clauses
    .slice(1)
    .find((each) => modifiersOf(each, 'time').some(({ mayReferBack }) => mayReferBack));
  if (unmoored)
    return refuse(unmoored.start, 'This time could count from now or from the clause before. Give its date.');
  const trees = groupings([...sequence], attempt);
  const undated = trees.flatMap(undatedSteps)[0];
  if (undated)
    return refuse(undated.start, `${undated.predicate.name} has no time, so "then" cannot order it.`);
  const spread = trees.map(withSharedModifiers);
  const request = inUnit(clauses);
  if (!request) return [];
  const warnings = clauses.flatMap(({ description }) => description?.warnings ?? []);
  return [...trees, ...spread].flatMap((tree) => {
    try {
      return {
        ...combined(tree, request, attempt.lexicon),
        request,
        warnings,
        cut: cuts![0]?.value,
        top: tops![0]?.value,
      };
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      attempt.noteMisfit(error, Infinity);
      return [];
    }
  });
}

/** The first clause's request, with a unit that any clause asks for. Undefined if it has no length of time to convert. */
function inUnit(clauses: readonly Clause[]): Request | undefined {
  const request = clauses[0]!.description?.request ?? LISTING;
  const unit = clauses.map(({ description }) => description?.request.unit).find(Boolean);
  if (!unit) return request;
  const { measures, pick } = request;
  const lengths = [
    ...measures.filter(({ aggregate }) => !/distinct|share/.test(aggregate)),
    ...(pick ? [pick] : []),
  ].flatMap(({ field }) => (field && isLengthOfTime(field) ? field : []));
  if (lengths.length > 0 && lengths.every((field) => unitOf(field) === unit))
    return { ...request, unit: undefined };
  return lengths.length > 0 && lengths.every((field) => field.unit) ? { ...request, unit } : undefined;
}

/** Takes items up to the closing bracket. */
function groupings(items: Sequence[number][], attempt: Attempt): Tree[] {
  let choices: Tree[][] = [[]];
  const links: Link[] = [];
  for (let item = items.shift(); item !== undefined && item !== ')'; item = items.shift()) {
    if (item !== '(' && !isClause(item)) {
      links.push(item);
      continue;
    }
    const trees = item === '(' ? groupings(items, attempt) : [item];
    choices = choices.flatMap((operands) => trees.map((tree) => (attempt.reach(0), [...operands, tree])));
  }
  return choices.flatMap((operands) => {
    const chain = { operands, links };
    const usual = fold(chain, ({ joiner }) => joiner !== 'or');
    const isList = (link: Link): boolean => isBareName(operands[links.indexOf(link) + 1]!);
    const has = (joiner: string): boolean => links.some((link) => link.joiner === joiner);
    const followsThen = (link: Link): boolean =>
      links.slice(0, links.indexOf(link)).some(({ joiner }) => joiner === 'and then');
    // "but never went to Tokyo or Paris", "had flu or measles and went to Tokyo"
    const isOpen = (link: Link): boolean =>
      link.joiner === 'or'
        ? has('but not') || (isList(link) && links.some(({ joiner }) => joiner !== 'or'))
        : link.joiner === 'and' && isList(link) && (has('but not') || followsThen(link));
    return links.some(isOpen) ? [usual, fold(chain, isOpen)] : [usual];
  });
}

/** Joins from the left: first across the tight links, then across the rest. */
function fold({ operands, links }: Chain, isTight: (link: Link) => boolean): Tree {
  const groups = [operands[0]!];
  const loose: Link[] = [];
  for (const [index, link] of links.entries()) {
    const right = operands[index + 1]!;
    if (isTight(link)) groups.push(join(groups.pop()!, link, right));
    else {
      loose.push(link);
      groups.push(right);
    }
  }
  return groups.reduce((left, right, index) => join(left, loose[index - 1]!, right));
}

function join(left: Tree, { joiner, delay, order }: Link, right: Tree): Tree {
  // Where the clause with the delay opens a tighter group, the delay holds for the group.
  const said = delay ?? (joiner === 'or' ? undefined : openingDelay(right));
  const isOrdered =
    said !== undefined || (joiner !== 'or' && clausesOf(right)[0]!.description?.repeat !== undefined);
  const denial =
    isOrdered && joiner === 'but not' ? ({ side: 'later', isNegated: true } as const) : undefined;
  return { joiner: isOrdered ? 'and then' : joiner, left, right, delay: said, order: order ?? denial };
}

const openingDelay = (tree: Tree): Link['delay'] => modifiersOf(clausesOf(tree)[0]!, 'delay')[0]?.delay;

function undatedSteps(tree: Tree): Clause[] {
  if (!isJunction(tree)) return [];
  const sides = [tree.left, tree.right];
  const undated = sides
    .map(clausesOf)
    .filter((clauses) => !clauses.some(({ predicate }) => predicate.isDated));
  return [...(tree.joiner === 'and then' ? undated.flat() : []), ...sides.flatMap(undatedSteps)];
}
