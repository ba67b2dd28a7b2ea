import { PREPOSITIONS } from '../keywords.js';
import { clausesOf, isJunction, modifiersOf, type Clause, type Modifier, type Tree } from '../question.js';
import { ARTICLES } from '../words.js';

/** Whether it only adds a name to a list, as "Paris" or "to Paris" after "who went to Tokyo or". */
export const isBareName = (tree: Tree): boolean =>
  !isJunction(tree) &&
  tree.shared > 0 &&
  tree.parts
    .slice(tree.shared)
    .every((part) => typeof part !== 'string' || ARTICLES.has(part) || PREPOSITIONS.has(part));

/**
 * The other reading of "who went to Tokyo or Paris in 2015" and of "in 2015, who went to Tokyo and had flu":
 * that a modifier holds for both clauses. Where there is no such reading, the tree means what it did.
 */
export function withSharedModifiers(tree: Tree): Tree {
  const clauses = clausesOf(tree);
  const spread = [...clauses];
  const ordered = new Set(laterSteps(tree));
  for (let index = clauses.length - 1; index > 0; index--)
    if (isBareName(clauses[index]!) && !ordered.has(clauses[index]!))
      spread[index - 1] = withModifiersFrom(spread[index - 1]!, spread[index]!, () => true);
  for (const [index, clause] of clauses.entries()) {
    if (clause.shared === 0 || ordered.has(clause)) continue;
    const isInOpening = ({ kind }: Modifier, place: number): boolean =>
      place < clause.shared ||
      (place === clause.shared && (isBareName(clause) || (kind === 'time' && place === 1)));
    for (const lender of [spread[index - 1]!, clauses[0]!])
      spread[index] = withModifiersFrom(spread[index]!, lender, isInOpening);
  }

  const rebuild = (node: Tree): Tree =>
    isJunction(node)
      ? { ...node, left: rebuild(node.left), right: rebuild(node.right) }
      : spread[clauses.indexOf(node)]!;
  return rebuild(tree);
}

/** The clause with those of another's modifiers that reach it, and of whose kind it has none. */
function withModifiersFrom(
  clause: Clause,
  lender: Clause,
  reaches: (modifier: Modifier, place: number) => boolean,
): Clause {
  const [modifiers, places] = [[...clause.modifiers], [...clause.places]];
  for (const [index, modifier] of lender.modifiers.entries()) {
    const place = lender.places[index]!;
    if (
      !reaches(modifier, place) ||
      modifiersOf(clause, modifier.kind).length > 0 ||
      !suits(modifier, clause)
    )
      continue;
    modifiers.push(modifier);
    places.push(place);
  }
  return { ...clause, modifiers, places };
}

function suits(modifier: Modifier, { predicate }: Clause): boolean {
  if (modifier.kind === 'time') return predicate.isDated;
  if (modifier.kind !== 'measure') return modifier.kind === 'operator';
  return predicate.measures.some(
    ({ name, terms }) => name === modifier.measure && terms.includes(modifier.term),
  );
}

/** The clauses after "and then", whose time follows from the earlier one's. */
const laterSteps = (tree: Tree): Clause[] =>
  isJunction(tree)
    ? [...laterSteps(tree.left), ...(tree.joiner === 'and then' ? clausesOf : laterSteps)(tree.right)]
    : [];
