import type { Attempt } from './attempt.js';
import { clausesOf, isJunction, modifiersOf, type Clause, type Question, type Tree } from './question.js';
import { isClause, type Link, type Sequence } from './read-sequence.js';

/** Operands and the links between them, at one level of brackets. */
interface Chain {
  readonly operands: readonly Tree[];
  readonly links: readonly Link[];
}

/** What a sequence can mean. None, if it is at odds with itself; several, if English leaves it open. */
export function meaningsOf(sequence: Sequence, attempt: Attempt): Question[] {
  const clauses = sequence.filter(isClause);
  const refuse = (start: number, message: string): [] => {
    attempt.obstacles.push({ start, end: attempt.words.length, message });
    return [];
  };
  const [cuts, tops] = (['cut', 'top'] as const).map((kind) =>
    clauses.flatMap((each) => modifiersOf(each, kind)),
  );
  if (cuts!.length > 1 || tops!.length > 1)
    return refuse(clauses.at(-1)!.start, 'A degree or a "top" holds for the whole question, so say it once.');
  for (const [index, item] of sequence.entries()) {
    if (!isClause(item) || modifiersOf(item, 'delay').length === 0) continue;
    const before = sequence[index - 1];
    if (typeof before !== 'object' || isClause(before) || !before.joiner.startsWith('and'))
      return refuse(item.start, '"Later" needs an earlier clause, joined to this one by "and then".');
  }
  const trees = groupings([...sequence], attempt);
  const undated = trees.flatMap(undatedSteps)[0];
  if (undated)
    return refuse(undated.start, `${undated.predicate.name} has no time, so "then" cannot order it.`);
  const spread = trees.map(withSharedModifiers);
  return [...trees, ...spread].map((tree) => ({ tree, cut: cuts![0]?.value, top: tops![0]?.value }));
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
    // "but never went to Tokyo or Paris", "had flu or measles and went to Tokyo"
    const isOpen = (link: Link): boolean =>
      link.joiner === 'or'
        ? has('but not') || isList(link)
        : link.joiner === 'and' && has('but not') && isList(link);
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

function join(left: Tree, { joiner, delay }: Link, right: Tree): Tree {
  const own = isJunction(right) ? undefined : modifiersOf(right, 'delay')[0]?.delay;
  // Where the clause with the delay opens a tighter group, the delay holds for the group.
  const said = delay ?? own ?? (joiner.startsWith('and') ? openingDelay(right) : undefined);
  return { joiner: said ? 'and then' : joiner, left, right, delay: said };
}

const openingDelay = (tree: Tree): Link['delay'] => modifiersOf(clausesOf(tree)[0]!, 'delay')[0]?.delay;

/** Whether it says no word of its own, as "Paris" in "who went to Tokyo or Paris". */
const isBareName = (tree: Tree): boolean =>
  !isJunction(tree) &&
  tree.shared > 0 &&
  tree.parts.slice(tree.shared).every((part) => typeof part !== 'string' || /^(?:an?|the)$/.test(part));

function undatedSteps(tree: Tree): Clause[] {
  if (!isJunction(tree)) return [];
  const sides = [tree.left, tree.right];
  const undated = sides
    .map(clausesOf)
    .filter((clauses) => !clauses.some(({ predicate }) => predicate.isDated));
  return [...(tree.joiner === 'and then' ? undated.flat() : []), ...sides.flatMap(undatedSteps)];
}

/**
 * The other reading of "who went to Tokyo or Paris in 2015" and of "in 2015, who went to Tokyo and had flu":
 * that a modifier holds for both clauses. Where there is no such reading, the tree means what it did.
 */
function withSharedModifiers(tree: Tree): Tree {
  const clauses = clausesOf(tree);
  const spread = [...clauses];
  const lend = (lent: Clause['modifiers'], to: number): void => {
    const clause = spread[to]!;
    const fits = (each: (typeof lent)[number]): boolean =>
      modifiersOf(clause, each.kind).length === 0 &&
      (each.kind === 'time'
        ? clause.predicate.isDated
        : each.kind === 'measure'
          ? clause.predicate.measures.some(
              ({ name, terms }) => name === each.measure && terms.includes(each.term),
            )
          : each.kind === 'operator');
    spread[to] = { ...clause, modifiers: [...clause.modifiers, ...lent.filter(fits)] };
  };
  const ordered = new Set(laterSteps(tree));
  for (let index = clauses.length - 1; index > 0; index--)
    if (isBareName(clauses[index]!) && !ordered.has(clauses[index]!))
      lend(spread[index]!.modifiers, index - 1);
  for (const [index, clause] of clauses.entries())
    if (clause.shared > 0 && !ordered.has(clause))
      lend(
        clauses[0]!.fronted.filter(({ kind }) => kind === 'time'),
        index,
      );

  const rebuild = (node: Tree): Tree =>
    isJunction(node)
      ? { ...node, left: rebuild(node.left), right: rebuild(node.right) }
      : spread[clauses.indexOf(node)]!;
  return rebuild(tree);
}

/** The clauses after "and then", whose time follows from the earlier one's. */
const laterSteps = (tree: Tree): Clause[] =>
  isJunction(tree)
    ? [...laterSteps(tree.left), ...(tree.joiner === 'and then' ? clausesOf : laterSteps)(tree.right)]
    : [];
