import { quote } from '../../core/text/quote.js';
import type { AnswerTerm } from '../../results/answer.js';
import type { Key, Overview } from '../../results/overview/overview.js';
import { spoken } from '../wording.js';

/** A condition that holds for the rows of one group alone. A name would also fit other spellings and namesakes. */
function conditionFor({ name, type, isLabelled, hasGaps }: Key, term: AnswerTerm): string | undefined {
  if (hasGaps && term.value === '(none)') return `lacks(${name})`;
  if (term.type === 'uri') return `${name} = <${term.value}>`;
  // No script can name a blank node.
  if (term.type !== 'literal') return undefined;
  const text = quote(term.value);
  if (type !== 'term' || isLabelled || /[\r\n]/.test(term.value)) return `${name} = ${text}`;
  const kind = term['xml:lang']
    ? `@${term['xml:lang']}`
    : term.datatype
      ? `^^<${term.datatype}>`
      : '^^xsd:string';
  return `${name} = ${text}${kind}`;
}

/** The script of the rows behind a summary's group, which has these terms for its keys, and what to call them. */
export function rowsBehind(
  { summarized, keys = [], aggregates = [] }: Pick<Overview, 'summarized' | 'keys' | 'aggregates'>,
  terms: readonly AnswerTerm[],
  column?: string,
): { script: string; title: string } | undefined {
  const own = aggregates.find(({ name, kind }) => name === column && kind !== 'share')?.conditions ?? [];
  const conditions = [...keys.map((key, index) => conditionFor(key, terms[index]!)), ...own];
  if (summarized === undefined || conditions.includes(undefined)) return undefined;
  const names = [...keys.map(({ name }, index) => `${spoken(name)} ${terms[index]!.label}`), ...own];
  return {
    script: conditions.length > 0 ? `${summarized} -> Where(${conditions.join(', ')})` : summarized,
    title: names.length > 0 ? `Rows behind ${names.join(', ')}` : 'Rows behind the figure',
  };
}
