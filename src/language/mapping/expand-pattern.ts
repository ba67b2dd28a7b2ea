import { cellLiteral, mapOrFail, TABLE, TRIPLE_PARTS } from '../../core/index.js';
import type { Operand, Pattern } from '../../plan/index.js';
import type { PatternSyntax, PatternTerms } from '../script/syntax.js';
import type { Expanded } from './expanded.js';
import type { Scope } from './scope.js';

/** The pattern, and after it the conditions that match the parts of its triple term, if it has one. */
export function expandPattern({ terms, time, at }: PatternSyntax, scope: Scope): [Pattern, ...Expanded[]] {
  const parts: Expanded[] = [];
  const [subject, predicate, object] = operandsOf(terms, scope, parts);
  const isColumn =
    predicate.kind === 'constant' && predicate.term.type === 'uri' && predicate.term.value.startsWith(TABLE);
  // A cell is known by its text: 2645 and "2645" both find it.
  const cell = isColumn &&
    object.kind === 'constant' &&
    object.term.type === 'literal' && { ...object, term: cellLiteral(object.term.value) };
  const validity = time && scope.variable(time);
  return [{ kind: 'pattern', terms: [subject, predicate, cell || object], validity, at }, ...parts];
}

function operandsOf(terms: PatternTerms, scope: Scope, parts: Expanded[]): Pattern['terms'] {
  return mapOrFail(terms, (term): Operand => {
    // A pattern's terms are never bare text.
    if (term.kind !== 'triple') return scope.resolve(term) as Operand;
    const { at } = term;
    const triple = scope.variables.create('triple', at);
    const outputs = operandsOf(term.terms, scope, parts).map((right) => {
      const left = scope.variables.create(right.kind === 'variable' ? right.name : 'part', right.at);
      parts.push({ kind: 'same', left, right, at });
      return left;
    });
    parts.push({ kind: 'builtin', builtin: TRIPLE_PARTS, inputs: [triple], outputs, at });
    return triple;
  }) as [Operand, Operand, Operand];
}
