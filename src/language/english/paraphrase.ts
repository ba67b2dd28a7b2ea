import { counted } from '../../core/index.js';
import {
  isJunction,
  modifiersOf,
  type Clause,
  type Delay,
  type Part,
  type Question,
  type Tree,
} from './question.js';
import { measureWording } from './read-measure.js';
import { inQuotes, sentenceOf } from './words.js';

/** The question with nothing left to context: whole clauses, names in quotes, dates resolved, groups in brackets. */
export function paraphraseOf({ tree, cut, top }: Question): string {
  return [
    treeWording(tree),
    cut !== undefined && `to degree at least ${cut}`,
    top !== undefined && `top ${top}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function treeWording(tree: Tree): string {
  if (!isJunction(tree)) return clauseWording(tree);
  const { joiner, left, right, delay } = tree;
  const bracketed = (side: Tree): string => (isJunction(side) ? `(${treeWording(side)})` : treeWording(side));
  const first = isJunction(left) && left.joiner === joiner ? treeWording(left) : bracketed(left);
  const later = delay ? delayWording(delay) : '';
  const second = isJunction(right) ? [later, bracketed(right)] : [treeWording(right), later];
  return sentenceOf([`${first},`, joiner, ...second]);
}

const delayWording = ({ amount, unit }: Delay): string =>
  `about ${counted(amount, unit).replace(/,/g, '')} later`;

export function clauseWording(clause: Clause): string {
  return sentenceOf([
    ...clause.parts.map(partWording),
    ...modifiersOf(clause, 'operator').map(({ wording }) => wording),
    ...modifiersOf(clause, 'measure').map(({ measure, hedges, term }) =>
      measureWording(measure, hedges, term),
    ),
    modifiersOf(clause, 'time')
      .map(({ time }) => time.paraphrase)
      .join(' and '),
  ]);
}

function partWording(part: Part): string {
  if (typeof part === 'string') return part;
  const { slot, value } = part;
  if (value === undefined) return 'anything';
  if (slot.type === 'time' && value === 'NOW') return 'now';
  return slot.type === 'name' || slot.type === 'time' ? inQuotes(value) : value;
}
